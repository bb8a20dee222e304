package driver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"sync"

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

	cgo        map[*packages.Package]*listedPackage // those that cgo has yet to run on
	cToolchain func() Digest
}

// load runs the go command.
func (d *Driver) load(ctx context.Context, patterns []string, overlay map[string][]byte) (*graph, error) {
	g := &graph{byID: make(map[string]*packages.Package), cgo: make(map[*packages.Package]*listedPackage)}
	g.cToolchain = sync.OnceValue(func() Digest { return d.identifyCToolchain(g.env) })
	if len(patterns) == 0 {
		patterns = []string{"."}
	}
	var group errgroup.Group
	group.Go(func() error { return d.readConfiguration(ctx, g) })
	go d.executableID() // ready by the time that the list is

	var named []*packages.Package
	var listErr error
	switch {
	case d.needsGoPackages(patterns):
		named, listErr = d.listByGoPackages(ctx, patterns, overlay)
	case len(overlay) == 0 || group.Wait() == nil: // only an overlay's flags depend on the configuration
		listErr = g.withOverlay(overlay, func(flags []string) (err error) {
			named, err = d.list(ctx, g, flags, patterns)
			return err
		})
	}
	if err := group.Wait(); err != nil || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	if err := g.env.missingModule(named); err != nil && (listErr == nil || !slices.ContainsFunc(patterns, isGoFile)) {
		return nil, err
	}
	if listErr != nil {
		return nil, cmp.Or(d.wideFileAmong(patterns), listErr)
	}
	if len(named) == 0 {
		g.unmatched = patterns
	}
	for p := range packages.Postorder(named) {
		g.byID[p.ID] = p
	}
	g.roots = g.chooseRoots(named)
	return g, nil
}

func isGoFile(path string) bool { return strings.HasSuffix(path, ".go") }

func (d *Driver) readConfiguration(ctx context.Context, g *graph) (err error) {
	if g.env, err = readEnv[goEnv](ctx, d); err != nil {
		return err
	}
	if g.env.sizes() == nil {
		return fmt.Errorf("unsupported GOARCH %s", g.env.GOARCH)
	}
	g.replaced, err = d.readReplacements(g.env)
	return err
}

// needsGoPackages reports whether another build system stands in for the go
// command, as Bazel can, or the patterns have queries beyond a lone file=.
func (d *Driver) needsGoPackages(patterns []string) bool {
	tool := ""
	for _, variable := range d.environ() {
		if value, ok := strings.CutPrefix(variable, "GOPACKAGESDRIVER="); ok {
			tool = value
		}
	}
	if tool == "" {
		tool, _ = exec.LookPath("gopackagesdriver") // go/packages' default, if there is one
	}
	return tool != "" && tool != "off" || slices.ContainsFunc(patterns, func(p string) bool {
		return strings.HasPrefix(p, "pattern=") || strings.HasPrefix(p, "file=") && len(patterns) > 1
	})
}

func (d *Driver) listByGoPackages(ctx context.Context, patterns []string, overlay map[string][]byte) ([]*packages.Package, error) {
	// Asking for types or export data here would compile every dependency.
	const mode = packages.NeedName | packages.NeedFiles | packages.NeedCompiledGoFiles |
		packages.NeedImports | packages.NeedDeps | packages.NeedModule | packages.NeedForTest
	named, err := packages.Load(&packages.Config{
		Mode: mode, Context: ctx, Overlay: overlay,
		Dir: d.cfg.Dir, Env: d.cfg.Env, BuildFlags: d.cfg.BuildFlags, Tests: d.cfg.Tests,
	}, patterns...)
	if err != nil {
		return nil, errors.New(goCommandMessage(err.Error()))
	}
	return named, nil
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
