package driver

import (
	"slices"

	"golang.org/x/tools/go/packages"
)

// If the external tests of p import q, which imports p, the go command lists a
// copy of q that imports p with its test files. Three in four packages of the
// standard library's graph are such copies.
//
// A copy has the same source as the plain q. So long as the test files change no
// fact about the rest of p, the plain package's exports serve for it, and are
// merely decoded again so that they refer to the right p.

// isCopy reports whether p is listed only because a package below it is under test.
func isCopy(p *packages.Package) bool {
	return p.ForTest != "" && p.PkgPath != p.ForTest && p.PkgPath != p.ForTest+"_test"
}

// plainPackages maps each copy, and each test variant below one, to the plain package.
func (g *graph) plainPackages() map[*packages.Package]*packages.Package {
	plain := make(map[*packages.Package]*packages.Package)
	for _, p := range g.byID {
		if !isCopy(p) || g.byID[p.PkgPath] == nil {
			continue
		}
		plain[p] = g.byID[p.PkgPath]
		for _, imported := range p.Imports {
			if isTestVariant(imported) && g.byID[imported.PkgPath] != nil {
				plain[imported] = g.byID[imported.PkgPath]
			}
		}
	}
	return plain
}

// sameFactsAsPlain reports whether importers would learn the same facts from the
// published n, and from all below it, as from the plain package.
func (n *node) sameFactsAsPlain() bool {
	switch {
	case n.broken != nil:
		return false
	case isTestVariant(n.pkg):
		return n.plain != nil && n.plain.broken == nil && n.factsID == n.plain.factsID
	}
	return n.reusesPlain || !isCopy(n.pkg)
}

// reusePlainExports lets a copy use the plain package's exports, and reports whether it can.
func (n *node) reusePlainExports() bool {
	if n.plain == nil || n.plain.broken != nil || !isCopy(n.pkg) || len(n.pkg.Errors) > 0 {
		return false
	}
	if slices.ContainsFunc(n.imports, func(imp edge) bool { return !imp.sameFactsAsPlain() }) {
		return false
	}
	n.reusesPlain = true
	n.unsaved = n.plain.unsaved || n.importsUnsaved()
	n.identifyExports(n.plain.exportsID)
	return true
}
