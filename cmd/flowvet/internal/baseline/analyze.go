package baseline

import (
	"cmp"
	"context"
	"maps"
	"os"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A target is the package in a folder, or the one that some of its files form by themselves.
type target struct {
	dir   string
	files []string
}

// analyze returns the targets' packages at the revision, and by folder why any is missing.
func (r *Revision) analyze(ctx context.Context, cfg driver.Config, targets []target) ([]*driver.Package, map[string]driver.Error) {
	packages, causes := r.snapshot.analyze(ctx, cfg, targets)
	retry, differs := r.withCurrentDependencies()
	if len(causes) == 0 || !differs {
		return packages, causes
	}
	// The old dependencies may be out of reach: never downloaded, or at odds with a vendor folder that git ignores.
	second, remaining := retry.analyze(ctx, cfg, slices.DeleteFunc(slices.Clone(targets), func(t target) bool {
		_, failed := causes[t.dir]
		return !failed
	}))
	mended := func(dir string) bool {
		_, failed := causes[dir]
		_, failedAgain := remaining[dir]
		return failed && !failedAgain
	}
	packages = slices.DeleteFunc(packages, func(p *driver.Package) bool { return mended(p.Dir) })
	packages = append(packages, slices.DeleteFunc(second, func(p *driver.Package) bool { return !mended(p.Dir) })...)
	maps.DeleteFunc(causes, func(dir string, _ driver.Error) bool { return mended(dir) })
	return packages, causes
}

// maxPatterns keeps a command line within what Windows allows.
const maxPatterns = 200

func (s *snapshot) analyze(ctx context.Context, cfg driver.Config, targets []target) ([]*driver.Package, map[string]driver.Error) {
	var batches [][]target
	byModule := make(map[string][]target)
	for _, t := range targets {
		if root := modules.Files(s.read).Root(t.dir); root != "" && t.files == nil {
			byModule[root] = append(byModule[root], t)
		} else {
			batches = append(batches, []target{t})
		}
	}
	for _, root := range slices.Sorted(maps.Keys(byModule)) {
		batches = slices.AppendSeq(batches, slices.Chunk(byModule[root], maxPatterns))
	}

	var packages []*driver.Package
	causes := make(map[string]driver.Error)
	for _, batch := range batches {
		result, err := s.run(ctx, cfg, batch)
		if err != nil {
			for _, t := range batch {
				causes[t.dir] = driver.Error{Message: err.Error()}
			}
			continue
		}
		packages = append(packages, result.Packages...)
		for _, p := range result.Packages {
			if !p.Analyzed() {
				causes[p.Dir] = cmp.Or(p.BlockedBy, p).Errors[0]
			}
		}
	}
	return packages, causes
}

// run analyzes targets of one module.
func (s *snapshot) run(ctx context.Context, cfg driver.Config, targets []target) (*driver.Result, error) {
	files := modules.Files(s.read)
	root := cmp.Or(files.Root(targets[0].dir), targets[0].dir)
	work := files.WorkFile(root)
	request := driver.Request{Overlay: maps.Clone(s.overlay)}
	cfg.Dir = paths.Nearest(root, ".")
	if work == "off" && s.replaceVendored(request.Overlay, root) {
		cfg.BuildFlags = append(slices.Clip(cfg.BuildFlags), "-mod=readonly")
	}
	if work == "off" && cfg.Dir != root {
		work = s.addWorkspace(request.Overlay, root)
	}
	for _, t := range targets {
		if request.Patterns = append(request.Patterns, t.files...); t.files == nil {
			request.Patterns = append(request.Patterns, modules.Pattern(cfg.Dir, t.dir))
		}
	}
	// A finding that has moved out of excluded code is not new either.
	cfg.Env, cfg.Exclude, cfg.LongLived = append(os.Environ(), "GOWORK="+work), nil, false
	d, err := driver.New(cfg)
	if err != nil {
		return nil, err
	}
	return d.Run(ctx, request)
}
