package suggest

import (
	"cmp"
	"go/ast"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Move returns the fix that computes an invariant before its innermost loop, or
// nil. If the loop has the expression several times, they all get the same fix.
func Move(fn *check.Func, invariant *flow.Step) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if f.moves == nil {
		f.planMoves()
	}
	m := f.moveFor(invariant)
	// Giving all of them every edit would be quadratic.
	if m == nil || len(m.steps) > maxSharers && m.steps[0] != invariant {
		return nil
	}
	return f.suggest("Compute "+m.name+" before the loop", m.edits)
}

const maxSharers = 16

// A move takes the evaluations of one expression out of one loop.
type move struct {
	steps []*flow.Step
	name  string
	edits []analysis.TextEdit
}

// moveFor returns the move of s, of an expression around it or of one in it, or nil.
func (f *function) moveFor(s *flow.Step) (found *move) {
	for outer := s; outer != nil && found == nil; outer = outer.User {
		found = f.moves[outer]
	}
	check.Operands(s, func(operand *flow.Step) bool {
		found = cmp.Or(found, f.moves[operand])
		return found == nil
	})
	return found
}

// planMoves plans every move that either level could offer, so that their names differ.
func (f *function) planMoves() {
	type key struct {
		loop *flow.Loop
		expr *flow.Expr
		text string
	}
	f.moves = make(map[*flow.Step]*move)
	names := f.newNamer()
	calls := make(map[key]*move)
	for _, s := range f.movableSteps(names) {
		loop, e := withLabels(s.Block.Loop.Cursor), s.Syntax().(ast.Expr)
		if f.isMovableDeclaration(s, names) {
			f.moves[s] = f.moveDeclaration(s, loop)
			continue
		}
		if s.User != nil && s.User.Initializes {
			continue // one variable would only be copied to another
		}
		m := remember(&calls, key{s.Block.Loop, s.Expr, f.text(e)}, func() *move {
			name := names.fresh(e, loop)
			if name == "" {
				return nil
			}
			return &move{name: name, edits: []analysis.TextEdit{f.insertBefore(loop, name+" := "+f.text(e))}}
		})
		if m != nil {
			m.steps, m.edits = append(m.steps, s), append(m.edits, replace(check.WithParens(s.Cursor), m.name))
			f.moves[s] = m
		}
	}
}

// moveDeclaration moves all of "x := invariant", with its comments. It returns
// nil if one of them is a directive or a /* */ comment, whose place matters.
func (f *function) moveDeclaration(s *flow.Step, loop inspector.Cursor) *move {
	statement, name := s.Cursor.Parent(), s.User.Var.Name
	start, end := f.aboveComments(statement), statement.Node().End()
	var lines []string
	for _, comment := range f.commentsIn(start, end) {
		lines = append(lines, comment.Text)
	}
	declaration := name + " := " + f.text(s.Syntax().(ast.Expr))
	_, next := neighbours(statement)
	if comments := f.commentsIn(end, next); len(comments) > 0 && f.line(comments[0].Pos()) == f.line(end) {
		declaration, end = declaration+" "+comments[0].Text, comments[0].End()
	}
	if slices.ContainsFunc(f.commentsIn(start, end), func(c *ast.Comment) bool { return !isProse(c) }) {
		return nil
	}
	edits := []analysis.TextEdit{f.insertBefore(loop, append(lines, declaration)...), f.erase(statement, start, end)}
	return &move{steps: []*flow.Step{s}, name: name, edits: edits}
}

// isProse reports whether c is a // comment, and no directive.
func isProse(c *ast.Comment) bool { return c.Text == "//" || strings.HasPrefix(c.Text, "// ") }

// insertBefore inserts whole lines before a loop, so that several may come in any order.
func (f *function) insertBefore(loop inspector.Cursor, lines ...string) analysis.TextEdit {
	start := f.aboveComments(loop)
	newline, indent := f.newline(start), ""
	if _, labelled := loop.Node().(*ast.LabeledStmt); labelled && start == loop.Node().Pos() {
		indent = "\t" // a label stands one step to the left
	}
	return edit(start, start, indent+strings.Join(lines, newline+indent)+newline)
}
