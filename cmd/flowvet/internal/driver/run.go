package driver

import (
	"context"
	"crypto/sha256"
	"go/token"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"golang.org/x/tools/go/packages"
)

// A run is the work of one request.
type run struct {
	*Driver
	graph   *graph
	src     *sources
	visit   func(*Unit) // nil unless inspecting
	lenient bool

	fset    *token.FileSet
	exports sync.Map // *types.Package to *exports, for the packages in use

	cEnv    func() (*cEnv, error)
	cgoRuns sync.Map // a cgoKey to a func() ([]cgoFile, error)

	filesChanged atomic.Bool // some unit was analyzed on other text than its key says
}

// analyzeAll returns the results of the graph's roots.
func (r *run) analyzeAll(ctx context.Context, progress func(done, total int)) []*Package {
	results := r.analyzeRoots(ctx, slices.DeleteFunc(slices.Clone(r.graph.roots), r.excludesPackage), progress)

	// A broken test file need not hide the findings in the package that it tests.
	var untested []*packages.Package
	for _, result := range results {
		if p := r.graph.byID[result.ID]; !result.Analyzed() && isTestVariant(p) && r.graph.byID[p.PkgPath] != nil {
			untested = append(untested, r.graph.byID[p.PkgPath])
		}
	}
	for _, result := range r.analyzeRoots(ctx, untested, nil) {
		if result.Analyzed() {
			results = append(results, result)
		}
	}
	slices.SortFunc(results, func(a, b *Package) int { return strings.Compare(a.ID, b.ID) })
	return results
}

func (r *run) analyzeRoots(ctx context.Context, roots []*packages.Package, progress func(done, total int)) []*Package {
	nodes := r.plan(roots)
	if key, keyed := r.wholeRunKey(nodes); !keyed || !r.restoreWholeRun(key, nodes) {
		schedule(ctx, nodes, func(n *node, publish func()) { r.process(ctx, n, publish) }, r.retire, progress)
		if keyed && ctx.Err() == nil {
			r.saveWholeRun(key, nodes)
		}
	}
	var results []*Package
	for _, n := range nodes {
		if n.root {
			n.result.separateMisfits(r.cfg.Models)
			n.result.Findings = slices.DeleteFunc(n.result.Findings, r.omits)
			n.result.separateIncomplete()
			n.result.withholdFixes()
			results = append(results, n.result)
		}
	}
	return results
}

func (r *run) omits(f Finding) bool {
	return r.excludes(f.File) || r.excludes(f.Shown.File) || r.cfg.ExcludeFor != nil && !f.Failure() && r.cfg.ExcludeFor(f.Check, f.File)
}

func (r *run) excludes(path string) bool { return r.cfg.Exclude != nil && r.cfg.Exclude(path) }

func (r *run) excludesPackage(p *packages.Package) bool {
	if len(p.GoFiles) == 0 {
		return r.excludes(p.Dir)
	}
	return !slices.ContainsFunc(p.GoFiles, func(path string) bool { return !r.excludes(path) })
}

// process gets n's exports and findings, from the cache if it can.
func (r *run) process(ctx context.Context, n *node, publish func()) {
	if n.pkg.PkgPath == "unsafe" || n.reusePlainExports() || !r.prepare(n) {
		return
	}
	needExports := len(n.importers) > 0 && !r.cachedExports(n)
	needFindings := n.root && !r.cachedFindings(n)
	if !needExports {
		publish()
		if !needFindings {
			return
		}
	}

	u, errs := r.start(ctx, n)
	defer r.discard(u)
	if errs == nil && needExports {
		errs = r.export(n, u)
	}
	if errs != nil {
		n.result.Errors = errs
		if needExports {
			n.broken = n.result
		}
		return
	}
	publish()
	if needFindings {
		r.finish(ctx, n, u)
	}
}

// prepare works out n's key, and reports whether n can be analyzed at all.
func (r *run) prepare(n *node) bool {
	n.result.Errors = r.listErrors(n.pkg)
	for _, imp := range n.imports {
		if imp.broken != nil && n.result.Errors == nil {
			n.broken, n.result.BlockedBy = imp.broken, imp.broken
			return false
		}
	}
	if n.result.Errors == nil {
		var err error
		if n.inputs, err = r.inputKey(n); err != nil {
			r.Invalidate() // the list of files is out of date
			n.result.Errors = []Error{{Message: err.Error()}}
		}
	}
	if n.result.Errors != nil {
		n.broken = n.result
		return false
	}
	n.unsaved = n.importsUnsaved() || slices.ContainsFunc(n.pkg.GoFiles, func(path string) bool {
		_, ok := r.src.overlay[path]
		return ok
	})
	return true
}

// cachedExports reports whether the cache has n's exports. It leaves them
// there, since they are needed only if an importer has to be analyzed.
func (r *run) cachedExports(n *node) bool {
	data, ok := r.store.get(n, &r.suite.facts)
	if ok {
		n.noteExports(data)
	}
	return ok
}

func (n *node) noteExports(data []byte) {
	n.factsID, _, _ = splitExports(data)
	n.identifyExports(sha256.Sum256(data))
}

func (n *node) identifyExports(own Digest) {
	h := newHasher()
	h.digest(own)
	for _, imp := range n.imports {
		h.digest(imp.exportsID)
	}
	n.exportsID = h.sum()
}

func (r *run) cachedFindings(n *node) bool {
	if r.visit != nil {
		return false
	}
	data, ok := r.store.get(n, &r.suite.checks)
	if ok {
		n.result.Findings, ok = decodeFindings(data, n.pkg.Dir)
	}
	return ok
}

// start type-checks n and runs the analyzers that have facts.
func (r *run) start(ctx context.Context, n *node) (*unit, []Error) {
	u := r.newUnit(n, r.src)
	errs := u.check(ctx)
	if errs == nil {
		errs = u.analyze(ctx, &r.suite.facts)
	}
	return u, errs
}

func (r *run) export(n *node, u *unit) []Error {
	data, err := u.encodeExports()
	if err != nil {
		return []Error{internalError("internal error: exporting %s: %v", n.pkg.PkgPath, err)}
	}
	n.stored = data
	n.noteExports(data)
	if u.isCacheable() {
		r.store.put(n, &r.suite.facts, data)
	}
	return nil
}

// finish runs the rest of the analyzers.
func (r *run) finish(ctx context.Context, n *node, u *unit) {
	n.result.Errors = u.analyze(ctx, &r.suite.checks)
	n.result.Findings = u.findings()
	if n.result.Errors != nil {
		return
	}
	if u.isCacheable() {
		r.store.put(n, &r.suite.checks, encodeFindings(n.result.Findings, n.pkg.Dir))
	}
	if r.visit != nil {
		r.visit(&u.Unit)
	}
}

// discard lets go of u's line tables, which the shared file set would keep.
func (r *run) discard(u *unit) {
	if r.visit != nil && u.node.root {
		return
	}
	for file := range u.texts {
		r.fset.RemoveFile(file)
	}
}

// retire lets go of n's types and facts.
func (r *run) retire(n *node) {
	if r.visit != nil {
		return // a Unit may still ask for facts
	}
	if n.exported != nil {
		r.exports.Delete(n.exported.pkg)
	}
	n.stored, n.exported = nil, nil
}
