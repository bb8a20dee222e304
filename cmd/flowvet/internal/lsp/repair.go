package lsp

import (
	"bytes"
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// maxRepairs bounds the runs for one state of the editor. Each can bring out errors that the last one hid.
const maxRepairs = 6

// A repair is a file in which each broken declaration gives way to its last sound version, or
// failing that loses its body, or goes. With the last version, the findings elsewhere stay as they are.
type repair struct {
	now, sound outline
	reverted   map[string]bool
}

// weaken takes one of those steps for the i'th declaration, and reports whether there was any left.
func (r *repair) weaken(i int) bool {
	d, sound := r.now[i], r.sound.find(r.now[i].key)
	switch {
	case !r.reverted[d.key] && sound.text != nil && !bytes.Equal(sound.text, d.text):
		r.now[i], r.reverted[d.key] = sound, true
	case d.hasBody():
		r.now[i] = d.withoutBody()
	case i > 0 && len(bytes.TrimSpace(d.text)) > 0:
		r.now[i] = d.removed()
	default:
		return false
	}
	return true
}

// mendSyntax judges each declaration alone, since a parser blames the next one for a brace that is missing.
func (r *repair) mendSyntax() (changed bool) {
	if parses(r.now.content()) {
		return false
	}
	for i := range r.now {
		for !r.now[i].parses() && r.weaken(i) {
			changed = true
		}
	}
	return changed
}

// analyzeRepaired runs j until its packages have no errors, and leaves the texts
// that it came to in j's overlay. It returns the first result too, whose errors are the user's.
func (w *worker) analyzeRepaired(ctx context.Context, j *job) (first, last *driver.Result, err error) {
	repairs := make(map[string]*repair)
	for range maxRepairs {
		if last, err = w.analyze(ctx, j); first == nil {
			first = last
		}
		if err != nil || !w.repairErrors(ctx, j, last, repairs) {
			break
		}
	}
	for _, p := range last.Packages {
		for _, path := range p.Files {
			if content, has := j.request.Overlay[path]; has && p.Analyzed() {
				w.sound[path] = content
			}
		}
	}
	return first, last, err
}

// repairErrors reports whether it has changed anything for the errors of a result.
func (w *worker) repairErrors(ctx context.Context, j *job, result *driver.Result, repairs map[string]*repair) (changed bool) {
	lines := make(map[string][]int)
	for _, err := range result.Errors() {
		if at := err.Place; err.Kind == driver.InputError && at.Line > 0 && filepath.Ext(at.File) == ".go" && !w.isForeign(ctx, at.File, w.config.folderOf(at.File)) {
			lines[at.File] = append(lines[at.File], at.Line)
		}
	}
	overlay := maps.Clone(j.request.Overlay)
	for path, broken := range lines {
		if repairs[path] == nil {
			repairs[path] = w.newRepair(path, overlay[path])
		}
		r := repairs[path]
		if r.mendSyntax() {
			changed = true
		} else {
			for i, line := range broken {
				broken[i] = r.now.indexAt(line)
			}
			for _, i := range slices.Compact(broken) {
				changed = r.weaken(i) || changed
			}
		}
		overlay[path] = r.now.content()
	}
	if changed {
		j.request.Overlay = overlay
	}
	return changed
}

func (w *worker) newRepair(path string, content []byte) *repair {
	sound := w.sound[path]
	if content == nil {
		content, _ = os.ReadFile(path) // if it has gone, another round follows
	}
	return &repair{outlineOf(content), outlineOf(sound), make(map[string]bool)}
}

// keepInRepaired returns the last findings in the declarations that were not analyzed as they are typed, and the fresh ones elsewhere.
func keepInRepaired(typed *text, analyzed outline, fresh, last []finding) []finding {
	declarations := outlineOf(typed.content)
	isRepaired := func(f finding) bool {
		d := declarations[declarations.indexAt(typed.position(f.Start.Offset).Line+1)]
		return !bytes.Equal(d.text, analyzed.find(d.key).text)
	}
	return sorted(append(slices.DeleteFunc(fresh, isRepaired), slices.DeleteFunc(last, func(f finding) bool { return !isRepaired(f) })...))
}
