package suggest

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isSuspect reports whether a dead store is probably a bug that its removal would hide.
func (f *function) isSuspect(store *flow.Step) bool {
	value := store.Args[0]
	for isConversion(value) {
		value = value.Args[0]
	}
	t := cmp.Or(value.Type(), store.Var.Type)
	if f.holdsError(store.Var.Type) || f.holdsError(t) || f.missesOriginal(store) {
		return true
	}
	assigned := ast.Unparen(store.Assigned())
	if assigned == nil {
		// The last of several results, if boolean, is an ok.
		return needsRelease(t) || isBasic(t, types.IsBoolean) && isLastOfSeveral(store)
	}
	if call, ok := assigned.(*ast.CallExpr); ok && !f.Info.Types[call.Fun].IsType() {
		if needsRelease(t) || isBasic(t, types.IsBoolean) || f.builtin(call) == "append" {
			return true
		}
		// A call that does nothing else was made for its result.
		if value.Callee() != nil && !value.Clobbers && !isOverwritten(store) {
			return true
		}
	}
	return f.mentionsError(assigned)
}

func isConversion(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.ChangeType:
		return len(s.Args) == 1
	}
	return false
}

func isLastOfSeveral(store *flow.Step) bool {
	target := check.WithParens(store.Cursor)
	switch _, i := target.ParentEdge(); n := target.Parent().Node().(type) {
	case *ast.AssignStmt:
		return i > 0 && i == len(n.Lhs)-1
	case *ast.ValueSpec:
		return i > 0 && i == len(n.Names)-1
	}
	return false
}

// needsRelease reports whether to lose a result of type t is probably a leak,
// as with a file or a context's cancel function.
func needsRelease(t types.Type) bool {
	if signature, ok := t.Underlying().(*types.Signature); ok {
		return signature.Params().Len() == 0
	}
	closer, _, _ := types.LookupFieldOrMethod(t, true, nil, "Close")
	return closer != nil
}

// mentionsError reports whether e is made from an error, as err != nil and result{err} are.
func (f *function) mentionsError(e ast.Expr) bool {
	return contains(e, func(n ast.Node) bool {
		operand, _ := n.(ast.Expr)
		tv := f.Info.Types[operand]
		return tv.IsValue() && isError(tv.Type)
	})
}

// holdsError reports whether t is an error, or has one as an element or a field
// that the package can read.
func (f *function) holdsError(t types.Type) bool {
	if isError(t) {
		return true
	}
	if container, ok := t.Underlying().(interface{ Elem() types.Type }); ok {
		t = container.Elem()
	}
	if fields, ok := t.Underlying().(*types.Struct); ok {
		for field := range fields.Fields() {
			if (field.Exported() || field.Pkg() == f.pkg) && isError(field.Type()) {
				return true
			}
		}
	}
	return isError(t)
}

var errorInterface = types.Universe.Lookup("error").Type().Underlying().(*types.Interface)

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

// inBenchmark reports whether the function measures something, so that work
// which seems needless may be its whole point.
func (f *function) inBenchmark() bool {
	for fn := f.SSA; fn != nil; fn = fn.Parent() {
		for param := range fn.Signature.Params().Variables() {
			if isPointerTo(param.Type(), "testing", "B") || isPointerTo(param.Type(), "testing", "PB") {
				return true
			}
		}
	}
	return false
}
