package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isClutter reports whether a dead store can go without hiding a bug: it gives a
// whole variable a value that nobody can miss, and the code below assigns it again.
func (f *function) isClutter(store *flow.Step) bool {
	if store.Kind != flow.Write || store.Implicit || store.Var != store.Var.Root ||
		store.Var.Role != flow.Local && store.Var.Role != flow.Result || !store.Cursor.Valid() {
		return false
	}
	targets, values := sides(store.Cursor.Parent().Node())
	switch {
	case targets == nil:
		return false
	case len(targets) > 1:
		return len(values) == 1 && f.isSpareResult(store) && f.isOverwrittenBelow(store)
	case check.IsZero(f.Info, values[0]):
		// p = nil tells the reader, or the garbage collector, that a reference is given up.
		givesUp := f.Info.Types[ast.Unparen(values[0])].IsNil() && !store.Initializes && !typesx.IsError(store.Var.Type)
		return !givesUp && f.isOverwrittenBelow(store)
	}
	return !isTelling(store.Var.Type) && !isTelling(f.Info.TypeOf(values[0])) &&
		(f.isPlain(values[0]) || isSkippedInput(store)) && f.isOverwrittenBelow(store)
}

// sides returns the two sides of =, := or a var declaration that stands alone.
func sides(n ast.Node) (targets, values []ast.Expr) {
	switch n := n.(type) {
	case *ast.AssignStmt:
		if n.Tok == token.ASSIGN || n.Tok == token.DEFINE {
			return n.Lhs, n.Rhs
		}
	case *ast.ValueSpec:
		if len(n.Names) == 1 && len(n.Values) == 1 {
			return []ast.Expr{n.Names[0]}, n.Values
		}
	}
	return nil, nil
}

// isOverwrittenBelow reports whether the store's own block goes on to assign the
// variable again, and nothing else does. If the variable is never assigned again,
// a use is missing; if it is assigned after the block, the choice to enter the
// block was meant to matter.
func (f *function) isOverwrittenBelow(store *flow.Step) bool {
	next := search.After(store, func(s *flow.Step) bool {
		return (s.Kind == flow.Write || s.Kind == flow.Declare) && s.Var == store.Var
	})
	overwrites := slices.DeleteFunc(next.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Declare || s.Implicit || s == store
	})
	block := listedStatement(store.Cursor).Parent().Node()
	return len(overwrites) > 0 && !next.Partial && !slices.ContainsFunc(overwrites, func(s *flow.Step) bool {
		return s.Pos() < store.Cursor.Parent().Node().End() || !within(s.Pos(), block)
	})
}

// listedStatement returns the statement of a block or clause that holds c.
func listedStatement(c inspector.Cursor) inspector.Cursor {
	for !inList(c) {
		c = c.Parent()
	}
	return c
}

// isPlain reports whether e takes no work: it computes nothing, fills nothing in,
// and can neither have an effect nor panic.
func (f *function) isPlain(e ast.Expr) bool {
	if f.isConstant(e) {
		return true
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return true
	case *ast.SelectorExpr:
		selection := f.Info.Selections[e]
		return selection == nil || selection.Kind() == types.FieldVal && !selection.Indirect() && f.isPlain(e.X)
	case *ast.CompositeLit:
		return len(e.Elts) == 0
	case *ast.UnaryExpr:
		_, ofLiteral := e.X.(*ast.CompositeLit)
		return e.Op == token.AND && ofLiteral && f.isPlain(e.X)
	case *ast.CallExpr:
		name := f.builtin(e)
		return name == "new" && f.Info.Types[e.Args[0]].IsType() ||
			name == "make" && !slices.ContainsFunc(e.Args[1:], func(size ast.Expr) bool { return !check.IsZero(f.Info, size) })
	}
	return false
}

// isSkippedInput reports whether store keeps an integer from a call such as
// r.next(), which is given nothing to work on and is made for its effect.
func isSkippedInput(store *flow.Step) bool {
	call, ok := store.Assigned().(*ast.CallExpr)
	return ok && len(call.Args) == 0 && isCount(store, store.Args[0])
}

// isSpareResult reports whether store keeps one result of several that a caller
// may well do without: the count from a call that is made for its effect, or the
// value from a comma-ok form.
func (f *function) isSpareResult(store *flow.Step) bool {
	assign := store.Cursor.Parent().Node().(*ast.AssignStmt)
	if _, isCall := ast.Unparen(assign.Rhs[0]).(*ast.CallExpr); !isCall {
		return assign.Lhs[0] == store.Syntax() && !isTelling(store.Var.Type)
	}
	result := store.Args[0]
	return len(result.Args) == 1 && isCount(store, result.Args[0])
}

func isCount(store, call *flow.Step) bool {
	t, ok := types.Unalias(store.Var.Type).(*types.Basic)
	return ok && t.Info()&types.IsInteger != 0 && call.Kind == flow.Call && call.Clobbers
}

// isTelling reports whether a lost value of type t is a bug more often than not:
// a flag, an error, a context, or something to call or to close.
func isTelling(t types.Type) bool {
	if _, isFunc := t.Underlying().(*types.Signature); isFunc || typesx.IsBasic(t, types.IsBoolean) {
		return true
	}
	return slices.ContainsFunc([]string{"Error", "Deadline", "Close"}, func(name string) bool {
		method, _, _ := types.LookupFieldOrMethod(t, true, nil, name)
		return method != nil
	})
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
