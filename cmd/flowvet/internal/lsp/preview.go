package lsp

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"reflect"
	"slices"
	"sync"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A preview shows what an edit inside a function does, before the whole package is analyzed again.
//
// It analyzes the package with no bodies but that function's and its nearest callees'. That alone would find
// more or less than a whole run, so it does the same for the text before the edit, and shows only the difference.
type preview struct {
	bench   *driver.Workbench
	path    string
	settled *report            // the file's, from the last whole run
	typed   outline            // of the text of that report
	files   map[string]outline // as that run analyzed them

	// before holds the findings in the text before the edit, for the choice of bodies that beforeKey spells.
	before    []finding
	beforeKey string
}

const (
	maxEdited      = 3        // functions
	maxCalleeBytes = 12 << 10 // of the bodies that are kept beside them
)

// preparePreview makes ready for edits to the file that was last touched.
func (w *worker) preparePreview(ctx context.Context, path string, settled *report) {
	if settled == nil || settled.doc == nil || settled.job.driver == nil || w.server.opts.Debounce == 0 {
		return
	}
	j := settled.job
	bench, err := j.driver.Workbench(ctx, j.request, path)
	if err != nil {
		return // whole runs still work
	}
	p := &preview{bench: bench, path: path, settled: settled, typed: outlineOf(settled.doc.content), files: make(map[string]outline)}
	for _, file := range bench.Files() {
		content, unsaved := j.request.Overlay[file]
		if !unsaved {
			content, _ = os.ReadFile(file) // without it, the package has errors and nothing is shown
		}
		p.files[file] = outlineOf(content)
	}
	w.preview = p
}

// showPreview publishes the findings of the touched file, if they differ from those that the editor has.
func (w *worker) showPreview(ctx context.Context, ws workspace) {
	doc := ws.documents[ws.touched]
	if doc != nil && (w.preview == nil || w.preview.path != ws.touched) { // an early key may have cancelled it
		w.preparePreview(ctx, ws.touched, w.server.report(ws.touched))
	}
	if w.preview == nil || w.preview.path != ws.touched || doc == nil || doc.text == w.preview.settled.doc.text {
		return
	}
	findings, ok := w.preview.findings(ctx, doc)
	shown := w.server.report(ws.touched)
	if shown == nil || shown.doc == nil {
		return
	} else if !ok {
		findings = newMove(ws.touched, shown.doc.text, doc.text).findings(shown.findings)
	}
	r := newLocator(ws.documents).report(doc, shown.job, findings)
	if !reflect.DeepEqual(r.publication(ws.touched).Diagnostics, shown.publication(ws.touched).Diagnostics) {
		w.send(ctx, w.server.record(ctx, map[string]*report{ws.touched: r}))
	}
}

// findings returns false if more than a few functions have changed, or they have errors.
func (p *preview) findings(ctx context.Context, doc *document) ([]finding, bool) {
	now, edited := outlineOf(doc.content), make(map[string]bool)
	for i, d := range now {
		if bytes.Equal(d.text, p.typed.find(d.key).text) {
			if analyzed := p.files[p.path].find(d.key); analyzed.text != nil {
				now[i] = analyzed
			}
		} else if edited[d.key] = true; !d.hasBody() || len(edited) > maxEdited || !d.parses() {
			return nil, false
		}
	}
	kept := p.callees(now, edited)
	key := fmt.Sprint(edited, kept)
	var earlier sync.WaitGroup
	if key != p.beforeKey {
		earlier.Go(func() {
			if before, ok := p.analyze(ctx, p.files[p.path], edited, kept); ok {
				p.before, p.beforeKey = before, key
			}
		})
	}
	after, ok := p.analyze(ctx, now, edited, kept)
	if earlier.Wait(); !ok || key != p.beforeKey {
		return nil, false
	}
	before := newMove(p.path, newText(p.files[p.path].content()), doc.text).findings(p.before)
	after = newMove(p.path, newText(now.content()), doc.text).findings(after)
	has := func(list []finding, f finding) bool {
		return slices.ContainsFunc(list, func(g finding) bool { return g.Check == f.Check && g.Start.Offset == f.Start.Offset })
	}
	findings := newMove(p.path, p.settled.doc.text, doc.text).findings(p.settled.findings)
	after = slices.DeleteFunc(after, func(f finding) bool { return has(before, f) && !has(findings, f) })
	findings = slices.DeleteFunc(findings, func(f finding) bool { return has(before, f) || has(after, f) })
	return sorted(append(findings, after...)), true
}

// callees returns the names of the functions that the edited ones may call, the nearest first, for as long as there is room.
func (p *preview) callees(now outline, edited map[string]bool) map[string]bool {
	byName := make(map[string][]declaration)
	for _, file := range p.bench.Files() {
		for _, d := range p.files[file] {
			if d.hasBody() {
				byName[d.name] = append(byName[d.name], d)
			}
		}
	}
	kept, room := make(map[string]bool), maxCalleeBytes
	queue := slices.DeleteFunc(slices.Clone(now), func(d declaration) bool { return !edited[d.key] })
	for i := 0; i < len(queue); i++ {
		for _, name := range queue[i].mentions {
			size := 0
			for _, d := range byName[name] {
				size += d.close - d.open
			}
			if byName[name] != nil && !kept[name] && size <= room {
				kept[name], room, queue = true, room-size, append(queue, byName[name]...)
			}
		}
	}
	return kept
}

// analyze returns the findings in the edited functions of one version of the file.
func (p *preview) analyze(ctx context.Context, version outline, edited, kept map[string]bool) ([]finding, bool) {
	texts := make(map[string][]byte)
	var own outline
	for path, declarations := range p.files {
		if path == p.path {
			declarations = version
		}
		declarations = slices.Clone(declarations)
		for i, d := range declarations {
			if d.hasBody() && !kept[d.name] && !(path == p.path && edited[d.key]) {
				declarations[i] = d.withoutBody()
			}
		}
		if texts[path] = declarations.content(); path == p.path {
			own = declarations
		}
	}
	found, ok := p.bench.Analyze(ctx, texts)
	var findings []finding
	for _, f := range found {
		if f.File == p.path && edited[own[own.indexAt(f.Start.Line)].key] {
			f.Related = slices.DeleteFunc(f.Related, func(r driver.Related) bool { return r.File != p.path })
			findings = append(findings, finding{Finding: f})
		}
	}
	return moveBetween(p.path, own, version).findings(findings), ok
}
