package driver

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"
	"golang.org/x/tools/go/packages"
)

// A graph is what the go command says of some patterns. It never changes.
type graph struct {
	env       *goEnv
	roots     []*packages.Package // the packages to report on, sorted by ID
	byID      map[string]*packages.Package
	unmatched []string
	replaced  map[string]string // files that GOFLAGS=-overlay puts in the place of others
}

// Asking for types or export data here would compile every dependency.
const loadMode = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles |
	packages.NeedImports | packages.NeedDeps | packages.NeedModule | packages.NeedForTest

// load runs the go command.
func (d *Driver) load(ctx context.Context, patterns []string, overlay map[string][]byte) (*graph, error) {
	var (
		g      = &graph{byID: make(map[string]*packages.Package)}
		listed []*packages.Package
		group  errgroup.Group
	)
	group.Go(func() (err error) {
		if g.env, err = d.readGoEnv(ctx); err == nil {
			g.replaced, err = d.readReplacements(g.env)
		}
		return err
	})
	group.Go(func() error {
		g.unmatched = d.unmatchedAmong(ctx, patterns)
		executableID() // ready by the time that the list is
		return nil
	})
	listed, listErr := packages.Load(&packages.Config{
		Mode: loadMode, Context: ctx, Overlay: overlay,
		Dir: d.cfg.Dir, Env: d.cfg.Env, BuildFlags: d.cfg.BuildFlags, Tests: d.cfg.Tests,
	}, patterns...)
	envErr := group.Wait()
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case envErr != nil:
		return nil, envErr
	case listErr != nil:
		return nil, errors.New(goCommandMessage(listErr.Error()))
	}
	if len(listed) == 0 {
		// go/packages hides the go command's failure when files are named.
		if _, err := d.goCommand(ctx, d.findArgs(patterns)...); err != nil {
			return nil, cmp.Or(d.wideFileAmong(patterns), err)
		}
		g.unmatched = patterns
	}
	if err := g.env.missingModule(listed); err != nil {
		return nil, err
	}
	for p := range packages.Postorder(listed) {
		g.byID[p.ID] = p
	}
	g.roots = g.chooseRoots(listed)
	return g, nil
}

// chooseRoots picks packages as go vet does, so that each file is analyzed once.
func (g *graph) chooseRoots(listed []*packages.Package) []*packages.Package {
	superseded := make(map[string]bool)
	for _, p := range listed {
		if p.ForTest != "" {
			superseded[p.ForTest+".test"] = true // the generated main package
		}
		if isTestVariant(p) {
			superseded[p.PkgPath] = true
		}
	}
	roots := slices.DeleteFunc(slices.Clone(listed), func(p *packages.Package) bool { return superseded[p.ID] })
	slices.SortFunc(roots, func(a, b *packages.Package) int { return strings.Compare(a.ID, b.ID) })
	return roots
}

// isTestVariant reports whether p is a package together with its own test files.
func isTestVariant(p *packages.Package) bool { return p.ForTest != "" && p.ForTest == p.PkgPath }

// goCommandMessage strips what go/packages puts around the go command's words.
func goCommandMessage(message string) string {
	if _, stderr, ok := strings.Cut(message, "stderr: "); ok {
		message = stderr
	}
	return strings.TrimPrefix(strings.TrimSpace(message), "go: ")
}
