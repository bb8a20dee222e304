package driver

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/packages"
)

// A node is one package's part in a run.
type node struct {
	pkg       *packages.Package
	root      bool    // its findings are wanted
	imports   []edge  // sorted by path
	plain     *node   // the plain package, if this is a variant for a test; see testcopy.go
	importers []*node // and the nodes whose plain package this is
	order     int     // its place in a depth-first walk, imports first

	// These are the scheduler's, under its lock.
	waiting int // imports that are not yet published
	users   int // importers that are not yet retired, plus one until this is finished

	// These are set before the node is published, and only read afterwards.
	inputs      Digest
	exportsID   Digest   // covers the exports of this package and of all below it
	factsID     Digest   // covers its facts, but for those about test files
	reusesPlain bool     // the plain package's exports serve as its own
	unsaved     bool     // it or a package below it has a file in the overlay
	broken      *Package // the package to blame, if this one has no exports

	result *Package

	stored   []byte // the encoded exports, if this run made them
	decode   sync.Once
	exported *exports
	err      error // of decoding
}

// An edge is an import, with the path as the source spells it.
type edge struct {
	path string
	*node
}

// plan returns nodes for the roots and all that they import, imports first.
func (r *run) plan(roots []*packages.Package) []*node {
	var nodes []*node
	byPackage := make(map[*packages.Package]*node)
	plain := r.graph.plainPackages()
	var visit func(p *packages.Package) *node
	visit = func(p *packages.Package) *node {
		if n, ok := byPackage[p]; ok {
			return n
		}
		n := &node{pkg: p, users: 1, result: r.describe(p)}
		byPackage[p] = n
		for _, path := range slices.Sorted(maps.Keys(p.Imports)) {
			imported := visit(p.Imports[path]) // go/packages has broken any cycle
			n.imports = append(n.imports, edge{path, imported})
			n.dependOn(imported)
		}
		if plain[p] != nil {
			n.plain = visit(plain[p])
			n.dependOn(n.plain)
		}
		n.order = len(nodes)
		nodes = append(nodes, n)
		return n
	}
	for _, p := range roots {
		visit(p).root = true
	}
	return nodes
}

func (n *node) dependOn(other *node) {
	n.waiting++
	other.importers = append(other.importers, n)
	other.users++
}

func (n *node) importsUnsaved() bool {
	return slices.ContainsFunc(n.imports, func(imp edge) bool { return imp.unsaved })
}

func (r *run) describe(p *packages.Package) *Package {
	editable := !within(r.graph.env.GOMODCACHE, p.Dir) && !strings.Contains("/"+p.PkgPath, "/vendor/")
	if p.Module != nil {
		editable = p.Module.Main
	}
	return &Package{ID: p.ID, Path: p.PkgPath, Dir: p.Dir, Files: p.GoFiles, Editable: editable, src: r.src}
}
