package driver

import (
	"path/filepath"
	"slices"
)

// storedFindings are a package's, with the folder that it was in. Keys hold no
// folder, so that a cache also serves a checkout at another path.
type storedFindings struct {
	Dir      string
	Findings []Finding
}

// in returns the findings for the same package in dir. It returns false if they name a file elsewhere, which may have moved too.
func (s storedFindings) in(dir string) (_ []Finding, ok bool) {
	if s.Dir == dir {
		return s.Findings, true
	}
	ok = true
	move := func(paths ...*string) {
		for _, path := range paths {
			if rel, err := filepath.Rel(s.Dir, *path); err == nil && filepath.IsLocal(rel) {
				*path = filepath.Join(dir, rel)
			} else if *path != "" {
				ok = false
			}
		}
	}
	for i := range s.Findings {
		f := &s.Findings[i]
		move(&f.File, &f.Shown.File)
		for i := range f.Related {
			move(&f.Related[i].File, &f.Related[i].Shown.File)
		}
		for _, fix := range append(slices.Clip(f.UnsafeFixes), f.Fix) {
			for i := 0; fix != nil && i < len(fix.Edits); i++ {
				move(&fix.Edits[i].File)
			}
		}
	}
	return s.Findings, ok
}

// namesIn returns the paths as seen from dir.
func namesIn(dir string, paths []string) []string {
	names := slices.Clone(paths)
	for i, path := range names {
		if filepath.Dir(path) == dir {
			names[i] = filepath.Base(path)
		}
	}
	return names
}
