package check

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

// FindsOwnEntry reports whether lookup is an m[k] or an m.Load(k) for a key that the
// function stores further up, as a cache is filled and then read.
func FindsOwnEntry(fn *Func, lookup *flow.Step) bool {
	wanted, ok := entryOf(lookup.Syntax(), "Load")
	if !ok {
		return false
	}
	isWanted := func(n ast.Node) bool {
		stored, ok := entryOf(n, "Store")
		return ok && stored == wanted
	}
	for c := range fn.Cursor.Preorder((*ast.AssignStmt)(nil), (*ast.ExprStmt)(nil)) {
		if c.Node().End() > lookup.Pos() {
			continue
		}
		switch statement := c.Node().(type) {
		case *ast.AssignStmt:
			if slices.ContainsFunc(statement.Lhs, func(target ast.Expr) bool { return isWanted(target) }) {
				return true
			}
		case *ast.ExprStmt:
			if isWanted(statement.X) {
				return true
			}
		}
	}
	return false
}

// An entry is a map and a key, as the source spells them.
type entry struct{ container, key string }

// entryOf returns the entry that n names by an index, or by a call of the given method.
func entryOf(n ast.Node, method string) (entry, bool) {
	switch n := n.(type) {
	case *ast.IndexExpr:
		return entry{types.ExprString(n.X), types.ExprString(n.Index)}, true
	case *ast.CallExpr:
		if callee, ok := n.Fun.(*ast.SelectorExpr); ok && callee.Sel.Name == method && len(n.Args) > 0 {
			return entry{types.ExprString(callee.X), types.ExprString(n.Args[0])}, true
		}
	}
	return entry{}, false
}
