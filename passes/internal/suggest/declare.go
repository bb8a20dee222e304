package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// declareLater returns the edits that make the next assignment to v its
// declaration, in place of the given statement. It reports false if that
// assignment would not declare the same variable.
func (f *function) declareLater(declaration inspector.Cursor, v *types.Var) ([]analysis.TextEdit, bool) {
	mentions := f.mentionsOf(v)
	if len(mentions) == 0 || mentions[0].ParentEdgeKind() != edge.AssignStmt_Lhs || !inList(declaration) {
		return nil, false
	}
	statement := mentions[0].Parent()
	assign := statement.Node().(*ast.AssignStmt)
	switch {
	case statement.Parent() != declaration.Parent() || f.stores.statements[assign]:
		return nil, false
	case len(mentions) > 1 && within(mentions[1].Node().Pos(), assign):
		return nil, false
	case f.jumps().bypass(statement) || f.jumps().landBetween(declaration, statement):
		return nil, false
	case !f.infers(assign, mentions[0].ParentEdgeIndex(), v.Type()):
		return nil, false
	case assign.Tok == token.DEFINE:
		return nil, true
	}
	return []analysis.TextEdit{replaceToken(assign, token.DEFINE)}, assign.Tok == token.ASSIGN && f.assignsOnlyIn(assign, v.Parent())
}

// mentionsOf returns where the function names v, apart from its declaration.
func (f *function) mentionsOf(v *types.Var) []inspector.Cursor {
	if f.mentions == nil {
		f.mentions = make(map[*types.Var][]inspector.Cursor)
		for c := range f.Cursor.Preorder((*ast.Ident)(nil)) {
			if used, ok := f.Info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok {
				f.mentions[used] = append(f.mentions[used], c)
			}
		}
	}
	return f.mentions[v]
}

// assignsOnlyIn reports whether each target is blank or a variable of scope,
// so that := would hide none of them.
func (f *function) assignsOnlyIn(assign *ast.AssignStmt, scope *types.Scope) bool {
	seen := make(map[types.Object]bool)
	return !slices.ContainsFunc(assign.Lhs, func(target ast.Expr) bool {
		name, ok := target.(*ast.Ident)
		if !ok || name.Name == "_" {
			return !ok
		}
		v := f.Info.Uses[name]
		repeated := seen[v]
		seen[v] = true
		return repeated || v.Parent() != scope
	})
}

// infers reports whether := would give the i'th target of assign the type t.
func (f *function) infers(assign *ast.AssignStmt, i int, t types.Type) bool {
	if _, isFunc := t.Underlying().(*types.Signature); isFunc {
		return false // a generic function may take its type arguments from the target
	}
	if len(assign.Lhs) == len(assign.Rhs) {
		return types.Identical(f.Info.TypeOf(assign.Rhs[i]), t) && f.keepsType(assign.Rhs[i])
	}
	if _, isCall := ast.Unparen(assign.Rhs[0]).(*ast.CallExpr); !isCall && i == 1 {
		return types.Identical(t, types.Typ[types.Bool]) // an ok is untyped
	}
	results, ok := f.Info.TypeOf(assign.Rhs[0]).(*types.Tuple)
	return ok && types.Identical(results.At(i).Type(), t)
}
