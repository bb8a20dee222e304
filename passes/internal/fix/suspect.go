package fix

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isSuspect reports whether a dead store is probably a bug that its removal would hide.
func (f *function) isSuspect(store *flow.Step) bool {
	return f.losesStatus(store) || f.missesOriginal(store) ||
		store.Assigned() != nil && f.builtin(store.Assigned()) == "append"
}

// losesStatus reports whether the value is an error, or a boolean that may tell of a failure.
func (f *function) losesStatus(store *flow.Step) bool {
	value := store.Args[0]
	for value.Kind == flow.Compute && len(value.Args) == 1 && isConversion(value) {
		value = value.Args[0]
	}
	if holdsError(store.Var.Type) || value.Type() != nil && holdsError(value.Type()) {
		return true
	}
	assigned := store.Assigned()
	if assigned == nil {
		// The ok of a lookup, receive, assertion or call.
		return isBasic(store.Var.Type, types.IsBoolean) && isLastOfSeveral(store)
	}
	if call, ok := ast.Unparen(assigned).(*ast.CallExpr); ok {
		return isBasic(f.Info.TypeOf(call), types.IsBoolean) && !f.Info.Types[call.Fun].IsType()
	}
	return holdsError(f.Info.TypeOf(assigned)) || f.wrapsError(assigned)
}

func isLastOfSeveral(store *flow.Step) bool {
	target := withParens(store.Cursor)
	switch _, i := target.ParentEdge(); n := target.Parent().Node().(type) {
	case *ast.AssignStmt:
		return i > 0 && i == len(n.Lhs)-1
	case *ast.ValueSpec:
		return i > 0 && i == len(n.Names)-1
	}
	return false
}

// wrapsError reports whether e is a composite literal with an error in it.
func (f *function) wrapsError(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return f.wrapsError(e.X)
	case *ast.KeyValueExpr:
		return f.wrapsError(e.Value)
	case *ast.CompositeLit:
		return slices.ContainsFunc(e.Elts, f.wrapsError)
	default:
		return holdsError(f.Info.TypeOf(e))
	}
}

var errorInterface = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

// holdsError reports whether t is an error, or a collection of errors.
func holdsError(t types.Type) bool {
	collection, ok := t.Underlying().(interface{ Elem() types.Type })
	return isError(t) || ok && isError(collection.Elem())
}

func isError(t types.Type) bool {
	return types.Implements(t, errorInterface) || types.Implements(types.NewPointer(t), errorInterface)
}

// missesOriginal reports whether the store may have been meant for the variable
// that this one copies or hides, or for a result.
func (f *function) missesOriginal(store *flow.Step) bool {
	root := store.Var.Root
	switch {
	case root.Role != flow.Local && root.Role != flow.Result:
		return true
	case root.Cursor.Parent().ParentEdgeKind() == edge.TypeSwitchStmt_Assign:
		return true
	case inRangeClause(store.Cursor):
		return store.Initializes // the body overwrites the copy
	case f.variable(root).ranged && (inRangeClause(root.Cursor) || !isOverwritten(store)):
		return true
	}
	return (store.Var != root || hidesVariable(root)) && !isOverwritten(store)
}

func hidesVariable(v *flow.Var) bool {
	if v.Object == nil || v.Object.Parent() == nil {
		return false
	}
	_, outer := v.Object.Parent().Parent().LookupParent(v.Name, v.Object.Pos())
	_, isVariable := outer.(*types.Var)
	return isVariable
}

// isOverwritten reports whether another assignment replaces the value on some path.
func isOverwritten(store *flow.Step) bool {
	next := check.After(store, func(s *flow.Step) bool {
		return (s.Kind == flow.Write || s.Kind == flow.Declare) && s.Var.Covers(store.Var)
	})
	return slices.ContainsFunc(next.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s != store && !s.Implicit && !inRangeClause(s.Cursor) &&
			(s.Var == store.Var || !s.Initializes)
	})
}

// usedWhereNothingRuns returns the variables that unreachable statements use, such
// as those after t.Skip. Their stores are needed again once the call is gone.
func (f *function) usedWhereNothingRuns() map[token.Pos]bool {
	var reached []token.Pos
	for _, s := range f.Steps {
		if s.Cursor.Valid() {
			reached = append(reached, s.Pos())
		}
	}
	slices.Sort(reached)
	used := make(map[token.Pos]bool)
	ast.Inspect(f.Cursor.Node(), func(n ast.Node) bool {
		_, isStatement := n.(ast.Stmt)
		if isStatement && !anyWithin(reached, n) {
			f.eachUse(n, nil, func(declared token.Pos, _ *ast.Ident, _ []ast.Node) { used[declared] = true })
			return false
		}
		// A closure with no step beyond its start has a graph of its own.
		literal, isLiteral := n.(*ast.FuncLit)
		return !isLiteral || anyWithin(reached, literal.Body)
	})
	return used
}
