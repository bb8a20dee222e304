package explain

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
)

// A block is one of the graph's, with its steps gathered into rows.
type block struct {
	*flow.Block
	number int
	rows   []row
}

// start returns where in Steps a row starts. The one after the last starts at their end.
func (b *block) start(row int) int {
	if row == len(b.rows) {
		return len(b.Steps)
	}
	return b.rows[row].first
}

// A row holds the steps of one phrase, up to the next row's.
type row struct {
	phrase
	first int // in Block.Steps
}

// A phrase is a simple statement, or a part of the header of another.
type phrase struct {
	text     string
	pos, end token.Pos
}

func (f *file) phrase(keyword string, pos, end token.Pos) phrase {
	return phrase{keyword + f.quoteBetween(pos, end), pos, end}
}

// outline picks the blocks to show: not those that only pass control on.
func (fn *function) outline() {
	fn.shownAs = make(map[*flow.Block]*block)
	for _, b := range fn.Blocks {
		rows := fn.rowsOf(b)
		if len(rows) == 0 && (isImpossible(b) || len(b.Succs) == 1 && !fn.spins(b)) {
			continue
		}
		fn.shownAs[b] = &block{b, len(fn.blocks), rows}
		fn.blocks = append(fn.blocks, fn.shownAs[b])
	}
}

// spins reports whether b is the top of a loop with no branch in it.
func (fn *function) spins(b *flow.Block) bool {
	if !slices.ContainsFunc(b.Preds, func(pred *flow.Block) bool { return pred.Index >= b.Index }) {
		return false
	}
	for next, left := b, len(fn.Blocks); len(next.Succs) == 1 && left > 0; left-- {
		if next = next.Succs[0]; next == b {
			return true
		}
	}
	return false
}

// isImpossible reports whether b is the panic that go/ssa puts after the last case of a select.
func isImpossible(b *flow.Block) bool {
	if len(b.Succs) > 0 || len(b.Steps) == 0 {
		return false
	}
	_, panics := b.Steps[len(b.Steps)-1].SSA.(*ssa.Panic)
	return panics && !slices.ContainsFunc(b.Steps, func(s *flow.Step) bool { return s.Cursor.Valid() })
}

func (fn *function) edges(b *block) []report.Edge {
	edges := []report.Edge{}
	for i, succ := range b.Succs {
		for fn.shownAs[succ] == nil && len(succ.Succs) == 1 {
			succ = succ.Succs[0]
		}
		if fn.shownAs[succ] == nil {
			continue
		}
		e := report.Edge{To: fn.shownAs[succ].number}
		if c := fn.conditions[b.Branch()]; c != nil {
			e.Label = c.labels[i]
		}
		edges = append(edges, e)
	}
	if len(edges) == 2 && edges[0].Label == "false" {
		slices.Reverse(edges)
	}
	return edges
}

// rowsOf gives a step that has no phrase to the row after it, or else to the last.
func (fn *function) rowsOf(b *flow.Block) (rows []row) {
	if b.Index == 0 {
		rows = append(rows, row{phrase: fn.header(fn.node)})
	}
	unclaimed := 0
	for i, s := range b.Steps {
		p, ok := fn.phraseOf(s)
		if !ok {
			continue
		}
		if len(rows) == 0 || rows[len(rows)-1].phrase != p {
			rows = append(rows, row{p, unclaimed})
		}
		unclaimed = i + 1
	}
	return rows
}

func (fn *function) header(function ast.Node) phrase {
	if decl, ok := function.(*ast.FuncDecl); ok {
		return fn.phrase("", decl.Pos(), decl.Type.End())
	}
	return fn.phrase("", function.Pos(), function.(*ast.FuncLit).Type.End())
}

// phraseOf reports false for a step that is only a part of how Go does things.
func (fn *function) phraseOf(s *flow.Step) (phrase, bool) {
	test := fn.conditions[s.Block.Branch()]
	switch {
	case s.Kind == flow.Branch:
		return test.phrase, true
	case s.Var != nil && s.Var.Role == flow.Captured && s.Block.Index == 0 && (!s.Cursor.Valid() || !fn.Cursor.Contains(s.Cursor)):
		return fn.header(fn.node), true
	case s.Kind == flow.Return && !s.Cursor.Valid():
		return phrase{"}", fn.body().Rbrace, fn.body().Rbrace}, true
	case !s.Cursor.Valid(), s.Kind == flow.Compute && (s.Expr == nil || s.Expr.Operations == 0):
		return phrase{}, false
	case s.Var != nil && s.Var.Root.Object == nil:
		return phrase{}, false
	case test == nil:
		return fn.statementOf(s)
	}
	switch statement := test.statement.(type) {
	case *ast.SelectStmt:
		// The operands of all the cases are evaluated before one is chosen.
		if statement.Pos() <= s.Pos() && s.End() <= statement.End() {
			return phrase{"select", statement.Pos(), statement.Body.Lbrace}, true
		}
	case *ast.RangeStmt:
		if s.Syntax() == statement {
			return test.phrase, true
		}
	default:
		if test.pos <= s.Pos() && s.End() <= test.end {
			return test.phrase, true
		}
	}
	return fn.statementOf(s)
}

func (fn *function) statementOf(s *flow.Step) (phrase, bool) {
	var part inspector.Cursor // the child of c that holds the step
	for c := range fn.written(s.Cursor).Enclosing() {
		switch n := c.Node().(type) {
		case *ast.FuncDecl, *ast.FuncLit:
			if part.Valid() {
				return fn.header(n), true
			}
		case *ast.ValueSpec:
			return fn.phrase("var ", n.Pos(), n.End()), true
		case *ast.RangeStmt:
			if part.Valid() && part.ParentEdgeKind() != edge.RangeStmt_X {
				return fn.phrase("", n.Key.Pos(), n.X.End()), true
			}
			if s.Kind == flow.Effect && s.SSA == nil { // an iterator runs on after a break
				return fn.phrase("end of range ", n.X.Pos(), n.X.End()), true
			}
			return fn.phrase("range ", n.X.Pos(), n.X.End()), s.Var != nil || s.Clobbers || s.Expr != nil
		case *ast.SelectStmt:
			return phrase{"select", n.Pos(), n.Body.Lbrace}, true
		case *ast.SwitchStmt:
			// The tag is read again for each case, and the source does not say so.
			return fn.phrase("switch ", n.Tag.Pos(), n.Tag.End()), !s.Implicit || s.Kind != flow.Read
		case *ast.IfStmt, *ast.ForStmt, *ast.CaseClause:
			if !part.Valid() {
				return phrase{}, false
			}
			return fn.phrase("", part.Node().Pos(), part.Node().End()), true
		case ast.Stmt:
			return fn.phrase("", n.Pos(), n.End()), true
		}
		part = c
	}
	return phrase{}, false
}

// written returns c, or the literal around it that cgo has made of a call.
func (fn *function) written(c inspector.Cursor) inspector.Cursor {
	if fn.rewritten {
		for literal := range c.Enclosing((*ast.FuncLit)(nil)) {
			if fn.isAdded(literal.Node()) {
				c = literal
			}
		}
	}
	return c
}

// posOf returns where s is, or else where its row is.
func (fn *function) posOf(s *flow.Step) token.Pos {
	if c := fn.conditions[s]; c != nil {
		return c.pos
	}
	if s.Cursor.Valid() {
		return s.Pos()
	}
	if b := fn.shownAs[s.Block]; b != nil {
		for _, r := range slices.Backward(b.rows) {
			if r.first <= offset(s) {
				return r.pos
			}
		}
	}
	return fn.node.Pos()
}

func (fn *function) pointOf(s *flow.Step) point { return fn.point(fn.posOf(s)) }

func (fn *function) inSourceOrder(a, b *flow.Step) int {
	return cmp.Or(cmp.Compare(fn.posOf(a), fn.posOf(b)), cmp.Compare(a.Index, b.Index))
}

func offset(s *flow.Step) int { return s.Index - s.Block.Steps[0].Index }
