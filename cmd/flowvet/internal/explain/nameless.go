package explain

import (
	"go/ast"
	"go/constant"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// placeConstants finds the syntax of tests such as "if debug", to which go/ssa
// gives no position: the last such test before the code that follows.
func (fn *function) placeConstants(branches []*flow.Step) {
	if len(branches) == 0 {
		return
	}
	candidates := fn.constantTests()
	for _, branch := range slices.Backward(branches) {
		next := fn.firstPosAfter(branch.Block)
		value, isConstant := branch.Args[0].SSA.(*ssa.Const)
		for i, c := range slices.Backward(candidates) {
			if isConstant && c.Node().Pos() < next && constant.Compare(fn.Info.Types[c.Node().(ast.Expr)].Value, token.EQL, value.Value) {
				fn.conditions[branch], candidates = fn.boolCondition(c), slices.Delete(candidates, i, i+1)
				break
			}
		}
		if fn.conditions[branch] == nil {
			fn.conditions[branch] = &condition{
				phrase: phrase{"if …", next, next},
				labels: [2]string{"true", "false"}, outcomes: [2]string{"a test before this is true", "a test before this is false"},
			}
		}
	}
}

// constantTests returns the boolean constants that fn branches on, in order.
func (fn *function) constantTests() (tests []inspector.Cursor) {
	var visit func(c inspector.Cursor)
	visit = func(c inspector.Cursor) {
		binary, _ := c.Node().(*ast.BinaryExpr)
		unary, _ := c.Node().(*ast.UnaryExpr)
		_, inParens := c.Node().(*ast.ParenExpr)
		if inParens || unary != nil && unary.Op == token.NOT || binary != nil && (binary.Op == token.LAND || binary.Op == token.LOR) {
			for operand := range c.Children() {
				visit(operand)
			}
		} else if value := fn.Info.Types[c.Node().(ast.Expr)].Value; value != nil && value.Kind() == constant.Bool {
			tests = append(tests, c)
		}
	}
	fn.Cursor.Inspect(nil, func(c inspector.Cursor) bool {
		binary, _ := c.Node().(*ast.BinaryExpr)
		switch kind := c.ParentEdgeKind(); {
		case kind == edge.IfStmt_Cond, kind == edge.ForStmt_Cond, kind == edge.CaseClause_List:
			visit(c)
			return false
		case binary != nil && (binary.Op == token.LAND || binary.Op == token.LOR):
			if fn.Info.Types[binary].Value == nil {
				visit(c.ChildAt(edge.BinaryExpr_X, -1))
			}
			return false
		}
		return true
	})
	return tests
}

// firstPosAfter returns the earliest place in the source where a successor of b
// goes on, leaving out the way back to the top of a loop.
func (fn *function) firstPosAfter(b *flow.Block) token.Pos {
	first := fn.body().Rbrace
	for _, succ := range b.Succs {
		if succ.Index <= b.Index {
			continue
		}
		if i := slices.IndexFunc(succ.Steps, func(s *flow.Step) bool { return s.Cursor.Valid() }); i >= 0 {
			first = min(first, resumesAt(succ.Steps[i], first))
		} else if c := fn.conditions[succ.Branch()]; c != nil {
			first = min(first, c.pos)
		} else {
			first = min(first, fn.firstPosAfter(succ))
		}
	}
	return first
}

// resumesAt returns the position of s, as code that follows a test. A loop's post
// statement stands before the tests that it follows, and so gives otherwise.
func resumesAt(s *flow.Step, otherwise token.Pos) token.Pos {
	if _, joinsOperands := s.SSA.(*ssa.Phi); joinsOperands {
		return s.End()
	}
	for outer := range s.Cursor.Enclosing() {
		if _, ok := outer.Node().(ast.Stmt); ok {
			if outer.ParentEdgeKind() == edge.ForStmt_Post {
				return otherwise
			}
			break
		}
	}
	return s.Pos()
}
