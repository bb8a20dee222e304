package suggest

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// RemoveStore returns the fix that removes a dead store but keeps its effects
// and panics, or nil. The dead stores of one statement all get the same fix.
func RemoveStore(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if !store.Cursor.Valid() || f.inBenchmark() {
		return nil
	}
	target := check.WithParens(store.Cursor)
	if f.removable().byTarget[target.Node()] != store {
		return nil
	}
	statement := target.Parent()
	return suggest("Remove the unused assignment", remember(&f.removals, statement.Node(), func() []analysis.TextEdit {
		return f.sparing(f.removeFrom(statement)...)
	}))
}

// removableStores holds the dead stores that a fix may remove, at either level.
type removableStores struct {
	byTarget map[ast.Node]*flow.Step
	values   map[ast.Node]bool // the expressions that may go with them
	holdings map[available.Holding]bool
}

func (f *function) removable() *removableStores {
	if f.stores != nil {
		return f.stores
	}
	f.stores = &removableStores{
		byTarget: make(map[ast.Node]*flow.Step),
		values:   make(map[ast.Node]bool),
		holdings: make(map[available.Holding]bool),
	}
	var awaited map[token.Pos]bool
	for _, store := range f.Liveness().DeadStores() {
		if !f.isPlainStore(store) || f.isSuspect(store) {
			continue
		}
		if awaited == nil {
			awaited = f.usedWhereNothingRuns()
		}
		if !awaited[store.Var.Cursor.Node().Pos()] {
			f.addRemovable(store)
		}
	}
	return f.stores
}

// isPlainStore reports whether the source spells out the store, to a target that cannot panic.
func (f *function) isPlainStore(store *flow.Step) bool {
	if store.Kind != flow.Write || store.Implicit || !store.Cursor.Valid() {
		return false
	}
	switch check.WithParens(store.Cursor).ParentEdgeKind() {
	case edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.ValueSpec_Names, edge.RangeStmt_Key, edge.RangeStmt_Value:
		target := store.Syntax().(ast.Expr)
		return types.Identical(f.Info.TypeOf(target), store.Var.Type) && f.isInert(target)
	}
	return false
}

func (f *function) addRemovable(store *flow.Step) {
	target := check.WithParens(store.Cursor)
	f.stores.byTarget[target.Node()] = store
	f.stores.holdings[available.Holding{Var: store.Var, Expr: store.Args[0].Expr}] = true
	value := store.Assigned()
	if update, ok := target.Parent().Node().(*ast.AssignStmt); ok && isUpdate(update) {
		value = update.Rhs[0]
	}
	if value != nil && f.isInert(value) {
		f.stores.values[value] = true
	}
}

func isUpdate(assign *ast.AssignStmt) bool {
	return assign.Tok != token.ASSIGN && assign.Tok != token.DEFINE
}

func (f *function) removeFrom(statement inspector.Cursor) []analysis.TextEdit {
	switch n := statement.Node().(type) {
	case *ast.IncDecStmt:
		if f.mayDelete(n.X) {
			return f.deleteStatement(statement)
		}
	case *ast.RangeStmt:
		return f.removeFromRange(statement, n)
	case *ast.ValueSpec:
		return f.removeFromSpec(statement, n)
	case *ast.AssignStmt:
		if isUpdate(n) {
			return f.removeUpdate(statement, n)
		}
		return f.removeFromAssignment(statement, n)
	}
	return nil
}

// mayDropTarget reports whether e is the target of a store that can go. The t
// in t.f = 1 is a use, unlike that in t = u.
func (f *function) mayDropTarget(e ast.Expr) bool {
	if e == nil || f.stores.byTarget[e] == nil {
		return false
	}
	_, isName := ast.Unparen(e).(*ast.Ident)
	return isName || f.mayDelete(e)
}

func (f *function) mayDropValue(e ast.Expr, added ...token.Pos) bool {
	return f.stores.values[e] && !f.hasComment(e) && f.mayDelete(e, added...)
}

// removeUpdate handles x op= y.
func (f *function) removeUpdate(statement inspector.Cursor, n *ast.AssignStmt) []analysis.TextEdit {
	x, op, y := n.Lhs[0], n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0]
	tokenEnd := n.TokPos + token.Pos(len(n.Tok.String()))
	switch {
	case f.operatorMayPanic(x, op, y):
		discard := edit(n.Pos(), n.Pos(), gap(statement)+"_ = ")
		if _, needsParens := y.(*ast.BinaryExpr); needsParens {
			return []analysis.TextEdit{discard, edit(n.TokPos, y.Pos(), op.String()+" ("), edit(n.End(), n.End(), ")")}
		}
		return []analysis.TextEdit{discard, edit(n.TokPos, y.Pos(), op.String()+" ")}
	case !f.mayDelete(x):
		return nil
	case f.mayDropValue(y):
		return f.deleteStatement(statement)
	case f.mayDiscard(y):
		return []analysis.TextEdit{edit(n.Pos(), tokenEnd, gap(statement)+"_ =")}
	}
	return nil
}

// removeFromRange handles for k, v = range x.
func (f *function) removeFromRange(statement inspector.Cursor, n *ast.RangeStmt) []analysis.TextEdit {
	// Without a value, an array is not evaluated, and a nil pointer to one does not panic.
	dropsValue := f.mayDropTarget(n.Value) && !mayBeArray(f.Info.TypeOf(n.X))
	dropsKey := f.mayDropTarget(n.Key) && f.mayDiscard(n.X)
	if !dropsKey && f.stores.byTarget[n.Key] != nil || !dropsValue && f.stores.byTarget[n.Value] != nil {
		return nil
	}
	key := statement.ChildAt(edge.RangeStmt_Key, -1)
	switch keyGoes := dropsKey || isBlank(n.Key); {
	case keyGoes && (dropsValue || n.Value == nil || isBlank(n.Value)):
		return []analysis.TextEdit{edit(n.Key.Pos(), n.Range, gap(key))}
	case dropsValue:
		return []analysis.TextEdit{edit(n.Key.End(), n.Value.End(), "")}
	}
	return []analysis.TextEdit{replace(key, "_")}
}

// mayBeArray reports whether t may be an array or a pointer to one.
func mayBeArray(t types.Type) bool {
	switch t.Underlying().(type) {
	case *types.Array, *types.Pointer, *types.Interface:
		return true
	}
	return false
}

// deleteStatement deletes a simple statement from a list or a header.
func (f *function) deleteStatement(statement inspector.Cursor) []analysis.TextEdit {
	n := statement.Node()
	if inList(statement) {
		return []analysis.TextEdit{f.erase(statement, n.End())}
	}
	end := n.End()
	if _, inLoop := statement.Parent().Node().(*ast.ForStmt); !inLoop {
		// The semicolon goes too.
		if next, _ := statement.NextSibling(); len(f.commentsIn(end, next.Node().Pos())) == 0 {
			end = next.Node().Pos()
		}
	}
	return []analysis.TextEdit{edit(n.Pos(), end, gap(statement))}
}
