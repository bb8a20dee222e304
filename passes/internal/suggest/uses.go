package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
)

// Go rejects a local variable or an import that is not used, and linters any
// other private name. Fixes that each leave a use may together leave none, so
// all agree on one use in the file, the last resort, that is deleted only by a
// fix that knows of a use that nothing deletes.
//
// A name is known by the position of its declaration, which the variables of a
// type switch's clauses share.

// mayDelete reports whether a fix may delete n, if it keeps one part (or nil)
// and adds uses of the given names.
func (f *function) mayDelete(n, kept ast.Node, added ...token.Pos) bool {
	ok := true
	f.eachUse(n, func(part ast.Node) bool { return part == kept }, func(declared token.Pos, use *ast.Ident, _ []ast.Node) {
		ok = ok && (f.lastResort(declared) != use || slices.Contains(added, declared) || f.isSteady(declared))
	})
	return ok
}

// lastResort picks a use outside assignments if it can, since that is seldom in a fix's way.
func (f *function) lastResort(declared token.Pos) *ast.Ident {
	if f.lastResorts == nil {
		f.lastResorts = make(map[token.Pos]*ast.Ident)
		settled := make(map[token.Pos]bool)
		f.eachUse(f.file, nil, func(declared token.Pos, use *ast.Ident, stack []ast.Node) {
			if !settled[declared] {
				f.lastResorts[declared], settled[declared] = use, !inAssignment(stack)
			}
		})
	}
	return f.lastResorts[declared]
}

func inAssignment(stack []ast.Node) bool {
	for _, n := range slices.Backward(stack) {
		switch n.(type) {
		case *ast.AssignStmt, *ast.IncDecStmt, *ast.DeclStmt:
			return true
		case ast.Stmt:
			return false
		}
	}
	return false
}

// isSteady reports whether the function has a use that no fix deletes.
func (f *function) isSteady(declared token.Pos) bool {
	if f.steady == nil {
		f.steady = make(map[token.Pos]bool)
		root, stores, held := f.Cursor.Node(), f.deadStores(), f.heldExprs()
		atRisk := func(n ast.Node) bool {
			return stores.statements[n] || held[n] || n != root && is[*ast.FuncLit](n)
		}
		f.eachUse(root, atRisk, func(declared token.Pos, _ *ast.Ident, _ []ast.Node) { f.steady[declared] = true })
	}
	return f.steady[declared]
}

// eachUse visits the uses in root of names that must be used, outside the
// nodes that skip, if not nil, picks.
func (f *function) eachUse(root ast.Node, skip func(ast.Node) bool, visit func(declared token.Pos, use *ast.Ident, stack []ast.Node)) {
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		if skip != nil && skip(n) {
			return false
		}
		if id, ok := n.(*ast.Ident); ok {
			if declared := f.needsUse(id, stack); declared.IsValid() && !isAssigned(id, stack) {
				visit(declared, id, stack)
			}
		}
		return true
	})
}

// needsUse returns the declaration that id refers to, if that must be used.
func (f *function) needsUse(id *ast.Ident, stack []ast.Node) token.Pos {
	switch object := f.Info.Uses[id].(type) {
	case nil:
	case *types.PkgName:
		return object.Pos()
	default:
		if v, ok := object.(*types.Var); ok && v.Kind() != types.LocalVar && v.Kind() != types.PackageVar {
			break // a parameter, a result or a field
		}
		if object.Pkg() == f.pkg && (!object.Exported() || object.Parent() != f.pkg.Scope()) {
			return object.Pos()
		}
		if pkg := object.Pkg(); pkg != nil && pkg != f.pkg && object.Parent() == pkg.Scope() && !isSelected(id, stack) {
			return f.dotImport(pkg)
		}
	}
	return token.NoPos
}

func (f *function) dotImport(pkg *types.Package) token.Pos {
	for _, spec := range f.file.Imports {
		if name := f.Info.PkgNameOf(spec); name != nil && name.Imported() == pkg && name.Name() == "." {
			return name.Pos()
		}
	}
	return token.NoPos
}

func isSelected(id *ast.Ident, stack []ast.Node) bool {
	if len(stack) == 0 {
		return false
	}
	selector, ok := stack[len(stack)-1].(*ast.SelectorExpr)
	return ok && selector.Sel == id
}

// isAssigned reports whether id is all of a plain assignment's target, which is no use.
func isAssigned(id *ast.Ident, stack []ast.Node) bool {
	for _, n := range slices.Backward(stack) {
		switch n := n.(type) {
		case *ast.ParenExpr:
			continue
		case *ast.AssignStmt:
			return id.Pos() < n.TokPos && (n.Tok == token.ASSIGN || n.Tok == token.DEFINE)
		case *ast.RangeStmt:
			return id.Pos() < n.Range
		}
		break
	}
	return false
}
