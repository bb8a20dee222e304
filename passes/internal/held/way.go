package held

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A WayOut is how a path gets past the releases of an object, in the source's terms.
type WayOut struct {
	// Turn is the last edge of the path before which a release was still ahead.
	// It is the zero Edge if there is none.
	Turn flow.Edge
	// Jump is the continue, break or goto that Turn leads to, or the return of a
	// closure that is called on the spot. It may be nil.
	Jump ast.Stmt

	// At is that jump, or else the return, closing brace, panic or other step that ends the path.
	At analysis.Range
	// Word names what is there: "continue", "return".
	Word string
}

// WayOut describes a path on which what was acquired is not released.
func (r *Result) WayOut(p Path) WayOut {
	var way WayOut
	ahead := r.releasesAhead(p.From.Object)
	for _, e := range slices.Backward(p.Edges) {
		if e.Branch() == nil {
			continue
		}
		if len(ahead.Out(e.From)) > 0 {
			way.Turn = e
			break
		}
	}
	if i := slices.Index(p.Edges, way.Turn); i >= 0 {
		chosen := lastTest(p.Edges[i:])
		if clauseOf(chosen) != nil {
			way.Turn = chosen
		}
		way.Jump = jumpAfter(chosen)
		// A return of the function itself is the end of the path, or else not on it.
		if _, returns := way.Jump.(*ast.ReturnStmt); returns && slices.ContainsFunc(r.fn.Steps, func(s *flow.Step) bool {
			return s.Kind == flow.Return && s.Syntax() == way.Jump
		}) {
			way.Jump = nil
		}
	}
	switch syntax := p.End.Syntax(); {
	case way.Jump != nil:
		way.At, way.Word = check.Keyword(way.Jump), "return"
		if jump, ok := way.Jump.(*ast.BranchStmt); ok {
			way.Word = jump.Tok.String()
		}
	case p.End.Kind == flow.Return && syntax == nil:
		way.At, way.Word = &ast.Ident{NamePos: r.fn.Cursor.Node().End() - 1, Name: "}"}, "end of the function"
	case p.End.Kind == flow.Return:
		way.At, way.Word = check.Keyword(syntax), "return"
	case p.Next.Kind == Exit:
		way.At, way.Word = p.End, "panic"
	default:
		way.At = p.End
	}
	return way
}

// releasesAhead solves the backward problem: some path releases the object, or
// hands it on, before it is acquired again.
func (r *Result) releasesAhead(o *Object) *flow.Sets[*Object] {
	at := func(kinds ...Kind) func(*flow.Step) []*Object {
		steps := make(map[*flow.Step][]*Object)
		for _, e := range o.Events {
			if slices.Contains(kinds, e.Kind) {
				steps[e.Step] = []*Object{o}
			}
		}
		return func(s *flow.Step) []*Object { return steps[s] }
	}
	if o.ahead == nil {
		o.ahead = flow.SolveGenKill(r.fn.Graph(), flow.GenKill[*Object]{Direction: solver.Backward, Gen: at(Release, HandOn), Kill: at(Acquire)})
	}
	return o.ahead
}

// lastTest returns the edge by which a path leaves the tests of the statement that it starts in.
func lastTest(edges []flow.Edge) flow.Edge {
	statement, _ := check.Statement(edges[0].Branch())
	chosen := edges[0]
	for _, e := range edges[1:] {
		if e.Branch() == nil {
			break
		}
		if next, ok := check.Statement(e.Branch()); !ok || next != statement {
			break
		}
		chosen = e
	}
	return chosen
}

// jumpAfter returns the jump that ends the arm which e enters. The graph has no step for one.
func jumpAfter(e flow.Edge) ast.Stmt {
	statement, ok := check.Statement(e.Branch())
	if !ok {
		return nil
	}
	for _, own := range armOf(statement.Node(), e) {
		switch jump := own.(type) {
		case *ast.ReturnStmt:
			return jump
		case *ast.BranchStmt:
			if jump.Tok != token.FALLTHROUGH {
				return jump
			}
		}
	}
	return nil
}

// armOf returns the statements that the last test of a statement chooses along e.
func armOf(statement ast.Node, e flow.Edge) []ast.Stmt {
	if statement, ok := statement.(*ast.IfStmt); ok {
		if e.Outcome() != isNegated(e.Branch()) {
			return statement.Body.List
		} else if other, ok := statement.Else.(*ast.BlockStmt); ok {
			return other.List
		}
	}
	switch clause := clauseOf(e).(type) {
	case *ast.CaseClause:
		return clause.Body
	case *ast.CommClause:
		return clause.Body
	}
	return nil
}

// isNegated reports whether an odd number of ! stand between a branch and its whole condition.
func isNegated(branch *flow.Step) (negated bool) {
	for c, whole := branch.Cursor, check.WholeCondition(branch.Cursor); c != whole; {
		c = c.Parent()
		_, not := c.Node().(*ast.UnaryExpr)
		negated = negated != not
	}
	return negated
}

// clauseOf returns the case of a switch or select that e enters, or nil.
func clauseOf(e flow.Edge) ast.Node {
	statement, ok := check.Statement(e.Branch())
	if !ok || !e.Outcome() {
		return nil
	}
	switch statement := statement.Node().(type) {
	case *ast.SwitchStmt, *ast.TypeSwitchStmt:
		for clause := range e.Branch().Cursor.Enclosing((*ast.CaseClause)(nil)) {
			return clause.Node()
		}
	case *ast.SelectStmt:
		cases := slices.DeleteFunc(slices.Clone(statement.Body.List), func(c ast.Stmt) bool { return c.(*ast.CommClause).Comm == nil })
		if test, ok := e.Branch().Args[0].SSA.(*ssa.BinOp); ok {
			return cases[test.Y.(*ssa.Const).Int64()]
		}
	}
	return nil
}

// When words the branch that e takes, as "when err != nil" or "in the case on line 9".
func When(fn *check.Func, e flow.Edge) string {
	branch := e.Branch()
	switch clause := clauseOf(e); {
	case branch == nil || branch.Syntax() == nil:
		return ""
	case check.MatchesNoCase(e):
		return "when no case matches"
	case !branch.Implicit && e.Outcome():
		return "when " + check.Text(branch)
	case !branch.Implicit:
		if test, ok := branch.Syntax().(*ast.BinaryExpr); ok && (test.Op == token.EQL || test.Op == token.NEQ) {
			return "when " + check.ExprText(&ast.BinaryExpr{X: test.X, Op: token.EQL + token.NEQ - test.Op, Y: test.Y})
		}
		return "when " + check.Text(branch) + " is false"
	case clause != nil:
		return fmt.Sprintf("in the case on line %d", fn.Line(clause.Pos()))
	}
	if _, loops := branch.Syntax().(*ast.RangeStmt); loops && !e.Outcome() {
		return fmt.Sprintf("when the loop on line %d ends", fn.Line(branch.Pos()))
	}
	return ""
}

// Notes returns the note about the turn of w, if the source has one.
func (w WayOut) Notes() []claim.Note {
	if w.Turn.From == nil || w.Turn.Branch().Syntax() == nil {
		return nil
	}
	branch := w.Turn.Branch()
	return []claim.Note{{Role: claim.Waypoint, Step: branch, At: check.Keyword(branch.Syntax()), Edge: w.Turn, Text: "the path turns off here"}}
}
