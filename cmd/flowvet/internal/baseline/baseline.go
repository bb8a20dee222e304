// Package baseline tells new findings from those that a git revision has too.
//
// It analyzes the revision, since a change can bring a finding to a line that it
// does not touch. Nothing is checked out: the files that differ are given to the
// driver as an overlay, so that the unchanged packages come from its cache.
package baseline

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A Revision is a commit, as compared with the work tree when it was opened.
// All its paths are without symbolic links, as git's are.
type Revision struct {
	*snapshot

	// These parse a file once, as it was and as it is.
	former, current func(path string) *fingerprint.File
}

// Open finds a revision in the repository that holds dir.
func Open(ctx context.Context, dir, revision string) (*Revision, error) {
	repo, err := findRepository(ctx, dir)
	if err != nil {
		return nil, err
	}
	commit, err := repo.resolve(ctx, revision)
	if err != nil {
		return nil, err
	}
	s := &snapshot{top: string(repo), overlay: make(map[string][]byte), tracked: make(map[string]bool)}
	if err := repo.readChanges(ctx, commit, s); err != nil {
		return nil, err
	}
	return &Revision{snapshot: s, former: parser(s.readTracked), current: parser(os.ReadFile)}, nil
}

func parser(read func(path string) ([]byte, error)) func(path string) *fingerprint.File {
	files := make(map[string]*fingerprint.File)
	return func(path string) *fingerprint.File {
		if files[path] == nil {
			text, _ := read(path) // a file that is not there declares nothing
			files[path] = fingerprint.Parse(text)
		}
		return files[path]
	}
}

// A Gap is a folder whose findings all count as new, because it could not be analyzed at the revision.
type Gap struct {
	Dir   string
	Cause driver.Error
}

// DropOld takes out of the packages the findings that the revision has too, when
// analyzed with cfg. Those which say that code was not analyzed always stay.
func (r *Revision) DropOld(ctx context.Context, cfg driver.Config, packages []*driver.Package) ([]Gap, error) {
	var current []*entry
	for _, site := range fingerprint.Sites(packages) {
		if !site.Failure() {
			path := paths.Real(site.File)
			current = append(current, newEntry(site, path, r.former(path)))
		}
	}
	analyzed, causes := r.analyze(ctx, cfg, r.packagesToCompare(packages, current))
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var former []*entry
	for _, site := range fingerprint.Sites(analyzed) {
		if !site.Failure() && r.has(site.File) {
			former = append(former, newEntry(site, site.File, r.current(site.File)))
		}
	}
	match(former, current)

	var gaps []Gap
	old := make(map[*driver.Finding]bool)
	for _, e := range current {
		old[e.Finding] = e.matched
		dir := filepath.Dir(e.path)
		if cause, ok := causes[dir]; ok && !e.matched {
			gaps = append(gaps, Gap{dir, cause})
			delete(causes, dir)
		}
	}
	for _, p := range packages {
		var kept []driver.Finding
		for i := range p.Findings {
			if !old[&p.Findings[i]] {
				kept = append(kept, p.Findings[i])
			}
		}
		p.Findings = kept
	}
	return gaps, nil
}

// packagesToCompare returns where the revision could have the current findings:
// in the same folders, or in a changed file that their function came from.
func (r *Revision) packagesToCompare(packages []*driver.Package, current []*entry) []target {
	dirs := make(map[string]bool)
	var targets []target
	for _, p := range packages {
		var files []string
		for _, file := range p.Files {
			if path := paths.Real(file); len(p.Findings) > 0 && r.has(path) {
				files = append(files, path)
			}
		}
		switch {
		case len(files) == 0:
		case p.Path == driver.NamedFiles:
			targets = append(targets, target{filepath.Dir(files[0]), files})
		default:
			dirs[filepath.Dir(files[0])] = true
		}
	}
	moved := make(map[string]bool)
	for _, e := range current {
		if e.moved {
			moved[e.Identity.Code] = true
		}
	}
	for path, text := range r.overlay {
		if len(moved) > 0 && text != nil && filepath.Ext(path) == ".go" && !r.isVendored(path) && r.former(path).HasAny(moved) {
			dirs[filepath.Dir(path)] = true
		}
	}
	for _, dir := range slices.Sorted(maps.Keys(dirs)) {
		targets = append(targets, target{dir: dir})
	}
	return targets
}
