package driver

import (
	"go/ast"
	"go/build/constraint"
	"slices"
	"strings"
)

// Nearly every program imports net or os/user, and running cgo on them would
// be a fifth of a first run. Their importers have no need of it: the standard
// library also builds without cgo, so no C type is in its API, or in the files
// that are the same for both builds. The other files count for their
// declarations only, as if their functions were written in assembly.

// skipsCgo reports whether n has cgo files that are type-checked as they are written.
func (r *run) skipsCgo(n *node) bool {
	l := r.graph.cgo[n.pkg]
	return l != nil && l.Standard && !n.root
}

// skipsInternals reports whether n is only imported, and is the runtime or the arithmetic behind crypto. These are
// most of a small program's first run, and their own functions end in assembly, which says nothing to a summary.
func (n *node) skipsInternals() bool {
	path := n.pkg.PkgPath
	isInternal := path == "runtime" || strings.HasPrefix(path, "internal/runtime/") || strings.HasPrefix(path, "crypto/internal/")
	return isInternal && n.pkg.Module == nil && !n.root
}

// dropUnexportedBodies leaves the bodies that an importer can call.
func dropUnexportedBodies(files []*ast.File) {
	for _, file := range files {
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok && !fn.Name.IsExported() {
				fn.Body = nil
			}
		}
	}
}

// dropCgoBodies removes the function bodies that may use a C type.
func dropCgoBodies(files []*ast.File) {
	for _, file := range files {
		if !dependsOnCgo(file) {
			continue
		}
		for _, decl := range file.Decls {
			if fn, ok := decl.(*ast.FuncDecl); ok {
				fn.Body = nil
			}
		}
	}
}

// dependsOnCgo reports whether file imports C, or names cgo in its build constraint.
func dependsOnCgo(file *ast.File) bool {
	for _, group := range file.Comments {
		if group.Pos() > file.Package {
			break
		}
		for _, comment := range group.List {
			if expr, err := constraint.Parse(comment.Text); err == nil && namesCgo(expr) {
				return true
			}
		}
	}
	return slices.ContainsFunc(file.Imports, func(spec *ast.ImportSpec) bool { return spec.Path.Value == `"C"` })
}

func namesCgo(expr constraint.Expr) (found bool) {
	// Eval visits every tag, whatever the earlier ones give.
	expr.Eval(func(tag string) bool {
		found = found || tag == "cgo"
		return true
	})
	return found
}
