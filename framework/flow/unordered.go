package flow

import (
	"go/ast"
	"go/token"
	"math"
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// The language orders the calls, receives and logical operations of a
// statement, but not the reads between them. go/ssa reads from left to right,
// and the compiler often reads last.

// A span is a range of positions.
type span struct{ from, to token.Pos }

func spanOf(n ast.Node) span { return span{n.Pos(), n.End()} }

func (s span) holds(pos token.Pos) bool { return s.from <= pos && pos < s.to }

// A statementFinder remembers its answers, since a long chain of operators
// would be climbed again for each operand.
type statementFinder struct {
	known   map[ast.Node]span
	climbed []ast.Node
}

// around returns the largest piece of syntax around c whose operands the
// compiler may evaluate in an order of its own.
func (x *statementFinder) around(c inspector.Cursor) span {
	x.climbed = x.climbed[:0]
	found, known := x.known[c.Node()]
	for !known && isExpr(c) && isExpr(c.Parent()) {
		x.climbed, c = append(x.climbed, c.Node()), c.Parent()
		found, known = x.known[c.Node()]
	}
	if !known {
		n := c.Node()
		switch parent := c.Parent().Node().(type) {
		case *ast.AssignStmt, *ast.IncDecStmt, *ast.ReturnStmt, *ast.SendStmt, *ast.ValueSpec:
			n = parent
		}
		found = spanOf(n)
	}
	const shallow = 4
	for _, n := range x.climbed[min(shallow, len(x.climbed)):] {
		x.known[n] = found
	}
	return found
}

// markUnorderedReads gives up on x in "return x, fill(&x)".
func (f *Func) markUnorderedReads(statements *statementFinder) {
	// A change makes the earlier reads of its statement uncertain, up to a position.
	type change struct {
		statement span
		before    token.Pos
	}
	var changes []change // by cell: the widest among the later steps of the statement
	var beside *Step     // the next step of the block that has syntax
	var block *Block
	for _, s := range slices.Backward(f.Steps) {
		if s.Block != block {
			block, beside = s.Block, nil
		}
		if s.Cursor.Valid() {
			beside = s // an address has no position of its own, but the step that takes it in does
		}
		switch {
		case s.Implicit && beside != nil && (s.Kind == Modify || s.Kind == Escape && s.Aliased):
			if changes == nil {
				changes = make([]change, len(f.Cells))
			}
			next := change{statements.around(beside.Cursor), math.MaxInt}
			if beside.Kind == Modify {
				next.before = beside.Pos() // the call's own arguments come first
			}
			for cell := s.Var.Lo; cell < s.Var.Hi; cell++ {
				if changes[cell].statement != next.statement || changes[cell].before < next.before {
					changes[cell] = next
				}
			}
		case s.Kind == Read && changes != nil && beside != nil:
			pos := beside.Pos()
			s.Aliased = s.Aliased || slices.ContainsFunc(changes[s.Var.Lo:s.Var.Hi], func(c change) bool {
				return c.statement.holds(pos) && pos < c.before
			})
		}
	}
}

// unorderedLoads gives up on p.x+1 in "f(p.x+1, ok && g())", which the compiler
// may evaluate after g has changed it.
type unorderedLoads struct {
	statements *statementFinder
	pending    []placedStep // they read memory, and nothing has forced them to be done yet
	last       *Step        // the latest that has syntax
}

type placedStep struct {
	step *Step
	at   token.Pos
}

// visit takes the steps in order, once each has its Expr.
func (u *unorderedLoads) visit(s *Step) {
	if s.Cursor.Valid() {
		u.last = s
	}
	_, isLogical := s.SSA.(*ssa.Phi)
	switch {
	case s.Expr != nil && s.Expr.ReadsMemory && u.last != nil:
		u.pending = append(u.pending, placedStep{s, u.last.anchor()})
	case len(u.pending) == 0 || s.Implicit || !isExpr(s.Cursor):
	case s.Kind == Branch || isLogical:
		u.take(spanOf(s.Syntax()))
	case s.Clobbers && (s.Kind == Call || s.Kind == Effect && s.Type() != nil):
		u.take(spanOf(s.Syntax())) // its own operands
		for _, load := range u.take(u.statements.around(s.Cursor)) {
			load.step.Expr = nil
		}
	}
}

// take removes and returns the latest pending steps that are within a span.
func (u *unorderedLoads) take(within span) (taken []placedStep) {
	i := len(u.pending)
	for i > 0 && within.holds(u.pending[i-1].at) {
		i--
	}
	u.pending, taken = u.pending[:i], u.pending[i:]
	return taken
}

// anchor returns a position within the syntax of s. Pos would descend a chain of operators.
func (s *Step) anchor() token.Pos {
	if s.SSA != nil && s.SSA.Pos().IsValid() {
		return s.SSA.Pos()
	}
	return s.Pos()
}
