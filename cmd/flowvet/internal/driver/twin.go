package driver

import (
	"slices"

	"golang.org/x/tools/go/packages"
)

// If the external tests of p import q, which imports p, the go command lists a
// copy of q that imports p with its test files. Three in four packages of the
// standard library's graph are such copies.
//
// A copy has the same source as its twin, the plain q. So long as the test files
// change no fact about the rest of p, the twin's exports serve for it, and are
// merely decoded again so that they refer to the right p.

// isCopy reports whether p is listed only because a package below it is under test.
func isCopy(p *packages.Package) bool {
	return p.ForTest != "" && p.PkgPath != p.ForTest && p.PkgPath != p.ForTest+"_test"
}

// twins maps each copy, and each test variant below one, to the plain package.
func (g *graph) twins() map[*packages.Package]*packages.Package {
	twins := make(map[*packages.Package]*packages.Package)
	for _, p := range g.byID {
		if !isCopy(p) || g.byID[p.PkgPath] == nil {
			continue
		}
		twins[p] = g.byID[p.PkgPath]
		for _, imported := range p.Imports {
			if isTestVariant(imported) && g.byID[imported.PkgPath] != nil {
				twins[imported] = g.byID[imported.PkgPath]
			}
		}
	}
	return twins
}

// likeTwin reports whether importers would learn the same facts from the
// published n, and from all below it, as from the plain package.
func (n *node) likeTwin() bool {
	switch {
	case n.broken != nil:
		return false
	case isTestVariant(n.pkg):
		return n.twin != nil && n.twin.broken == nil && n.factsID == n.twin.factsID
	}
	return n.borrows || !isCopy(n.pkg)
}

// borrowExports lets a copy use its twin's exports, and reports whether it can.
func (n *node) borrowExports() bool {
	if n.twin == nil || n.twin.broken != nil || !isCopy(n.pkg) || len(n.pkg.Errors) > 0 {
		return false
	}
	if slices.ContainsFunc(n.imports, func(imp edge) bool { return !imp.likeTwin() }) {
		return false
	}
	n.borrows = true
	n.unsaved = n.twin.unsaved || n.importsUnsaved()
	n.identifyExports(n.twin.exportsID)
	return true
}
