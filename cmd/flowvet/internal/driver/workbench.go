package driver

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"golang.org/x/tools/go/packages"
)

// A Workbench analyzes one package again and again, with its imports kept in memory as they
// were when it was made. It lists nothing and caches nothing, and is always lenient.
type Workbench struct {
	run  *run
	node *node
}

// Workbench prepares the smallest package of req that has the file at path.
func (d *Driver) Workbench(ctx context.Context, req Request, path string) (*Workbench, error) {
	req.Lenient = true
	r, err := d.newRun(ctx, req, nil)
	if err != nil {
		return nil, err
	}
	i := slices.IndexFunc(r.graph.roots, func(p *packages.Package) bool { return slices.Contains(p.CompiledGoFiles, path) })
	if i < 0 || r.graph.cgo[r.graph.roots[i]] != nil {
		return nil, fmt.Errorf("no package without cgo has %s", path)
	}
	root := r.graph.roots[i]
	if plain := r.graph.byID[root.PkgPath]; plain != nil && slices.Contains(plain.CompiledGoFiles, path) {
		root = plain
	}
	nodes := r.plan([]*packages.Package{root})
	own := nodes[len(nodes)-1]
	schedule(ctx, nodes, func(n *node, publish func()) {
		if n != own {
			r.process(ctx, n, publish)
		}
	}, func(*node) {}, nil)
	if ctx.Err() != nil || !r.prepare(own) {
		return nil, errors.New("the package or one of its imports cannot be analyzed")
	}
	for _, imp := range own.imports {
		if _, err := r.exportsOf(ctx, imp.node); err != nil {
			return nil, err
		}
	}
	return &Workbench{r, own}, nil
}

// Files returns the paths of the package's Go files.
func (w *Workbench) Files() []string { return w.node.pkg.CompiledGoFiles }

// Analyze returns the findings with other texts for the files, and false if those have errors.
func (w *Workbench) Analyze(ctx context.Context, texts map[string][]byte) ([]Finding, bool) {
	u := w.run.newUnit(w.node, &sources{overlay: texts, memo: w.run.files})
	defer w.run.discard(u)
	if u.check(ctx) != nil || u.analyze(ctx, &w.run.suite.facts) != nil || u.analyze(ctx, &w.run.suite.checks) != nil {
		return nil, false
	}
	result := Package{Findings: u.findings()}
	result.separateIncomplete()
	return slices.DeleteFunc(result.Findings, w.run.omits), true
}
