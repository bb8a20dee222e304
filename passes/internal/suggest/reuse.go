package suggest

import (
	"go/ast"
	"go/types"
	"slices"
	"sort"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Reuse returns the fix that puts holder, which has the value of repeat, in its place, or nil.
func Reuse(fn *check.Func, repeat *flow.Step, holder *flow.Var) []analysis.SuggestedFix {
	f := tablesOf(fn)
	// Tests spell out what they expect.
	if fn.InTest() || !f.isReplaceable(repeat) || !f.isNameFor(holder, repeat) || f.mayBeSlip(holder, repeat) {
		return nil
	}
	// The other fixes give way only to what is in this table.
	if held := f.heldExprs(); !held[repeat.Syntax()] || under(held, repeat.Cursor.Parent()) || !f.mayDelete(repeat.Syntax(), nil) {
		return nil
	}
	return f.suggest("Use "+holder.Name, []analysis.TextEdit{replace(check.WithParens(repeat.Cursor), holder.Name)})
}

// heldExprs returns the expressions whose value a variable in scope already has.
func (f *function) heldExprs() map[ast.Node]bool {
	if f.held != nil {
		return f.held
	}
	f.held = make(map[ast.Node]bool)
	if len(f.Repeated().Exprs) == 0 {
		return f.held
	}
	held := must.Get(available.AnalyzeHeld(f.Func.Func, f.Repeated()))
	for s, facts := range held.All() {
		if s.Expr != nil && s.Cursor.Valid() &&
			slices.ContainsFunc(held.Holders(s.Expr, facts), func(v *flow.Var) bool { return f.isVisible(v, s) }) {
			f.held[s.Syntax()] = true
		}
	}
	return f.held
}

func (f *function) isVisible(v *flow.Var, at *flow.Step) bool {
	return v.Root.Object != nil && f.lookup(at.Cursor, v.Root.Name, at.Pos()) == v.Root.Object
}

// isNameFor reports whether holder is a variable whose one assignment is spelled
// as repeat is. Any other has the same value only by chance, may name other
// constants, or may round otherwise.
func (f *function) isNameFor(holder *flow.Var, repeat *flow.Step) bool {
	about, e := f.variable(holder), repeat.Syntax().(ast.Expr)
	switch {
	case holder != holder.Root || about.only == nil || about.only.Assigned() == nil:
		return false
	case typesx.IsBasic(holder.Type, types.IsBoolean):
		return false // a flag is named for what follows from its test, as in found := err == nil
	case repeat.Expr.Costly && mayPoint(holder.Type) && !about.onlyMatched:
		return false
	}
	return f.text(ast.Unparen(about.only.Assigned())) == f.text(e) &&
		types.Identical(holder.Type, types.Default(f.Info.TypeOf(e))) && f.isVisible(holder, repeat)
}

// mayBeSlip reports whether a repeat was probably meant to differ: it gets a
// name of its own, or is used side by side with the holder.
func (f *function) mayBeSlip(holder *flow.Var, repeat *flow.Step) bool {
	if user := repeat.User; user != nil && user.Kind == flow.Write && user.Var == user.Var.Root && !user.Implicit {
		return true
	}
	around := evaluatedWith(repeat.Cursor)
	mentions := f.mentionsOf(holder.Object)
	i := sort.Search(len(mentions), func(i int) bool { return mentions[i].Node().Pos() >= around.Pos() })
	return i < len(mentions) && within(mentions[i].Node().Pos(), around)
}

// evaluatedWith returns the simple statement around c, or its part of a header.
func evaluatedWith(c inspector.Cursor) ast.Node {
	for isExpr(c.Parent()) {
		c = c.Parent()
	}
	switch n := c.Parent().Node().(type) {
	case *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.SwitchStmt, *ast.CaseClause:
		return c.Node()
	default:
		return n
	}
}
