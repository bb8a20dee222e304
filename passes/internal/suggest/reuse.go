package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Reuse returns the fix that puts holder, which has the value of repeat, in its place, or nil.
func Reuse(fn *check.Func, repeat *flow.Step, holder *flow.Var) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if !f.isReplaceable(repeat) || !f.canStandIn(holder, repeat) || !f.roundsAlike(repeat) {
		return nil
	}
	// The other fixes give way only to what is in this table.
	if held := f.heldExprs(); !held[repeat.Syntax()] || under(held, repeat.Cursor.Parent()) || !f.mayDelete(repeat.Syntax()) {
		return nil
	}
	return suggest("Use "+holder.Name, []analysis.TextEdit{replace(check.WithParens(repeat.Cursor), holder.Name)})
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
	held := check.Must(available.AnalyzeHeld(f.Func.Func, f.Repeated()))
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

func (f *function) canStandIn(holder *flow.Var, repeat *flow.Step) bool {
	switch user := repeat.User; {
	case user != nil && user.Kind == flow.Write && user.Var == holder && !user.Implicit:
		return false // it would become x = x
	case f.removable().holdings[available.Holding{Var: holder, Expr: repeat.Expr}]:
		return false
	case repeat.Expr.Costly && mayPoint(holder.Type) && !f.variable(holder).onlyMatched:
		return false
	}
	return types.Identical(holder.Type, types.Default(f.Info.TypeOf(repeat.Syntax().(ast.Expr)))) &&
		f.isVisible(holder, repeat) && f.canSelect(holder) && !f.isLentBeside(holder, repeat)
}

// canSelect reports whether the name of a part leads through no field that is
// another package's secret, as the way to a promoted field may.
func (f *function) canSelect(part *flow.Var) bool {
	t := part.Root.Type
	for _, name := range strings.FieldsFunc(part.Name, func(r rune) bool { return r == '.' || r == '[' })[1:] {
		if array, ok := t.Underlying().(*types.Array); ok {
			t = array.Elem()
			continue
		}
		field, path, _ := types.LookupFieldOrMethod(t, true, f.pkg, name)
		if _, ok := field.(*types.Var); !ok || len(path) != 1 {
			return false
		}
		t = field.Type()
	}
	return true
}

// isLentBeside reports whether a later call in the same statement may change v.
// In f(v, g(&v)) the compiler is free to read v last.
func (f *function) isLentBeside(v *flow.Var, s *flow.Step) bool {
	loans := f.variable(v).loans
	i := sort.Search(len(loans), func(i int) bool { return loans[i].Index > s.Index })
	return i < len(loans) && within(f.position(loans[i]), evaluatedWith(s.Cursor))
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

// roundsAlike reports whether every evaluation of the expression rounds as s does.
// Which product is fused with a sum depends on their order and on conversions,
// and a flow.Expr heeds neither.
func (f *function) roundsAlike(s *flow.Step) bool {
	return remember(&f.alike, s.Expr, func() bool {
		sums := contains(s.Syntax(), func(n ast.Node) bool {
			sum, ok := n.(*ast.BinaryExpr)
			return ok && (sum.Op == token.ADD || sum.Op == token.SUB) && contains(sum, func(n ast.Node) bool {
				e, ok := n.(ast.Expr)
				return ok && f.isFloatProduct(e)
			})
		})
		return !sums || !slices.ContainsFunc(s.Expr.Steps, func(other *flow.Step) bool { return other.Text() != s.Text() })
	})
}
