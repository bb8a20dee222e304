package suggest

import (
	"cmp"
	"go/ast"
	"go/token"
	"slices"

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
	m := f.moves[invariant]
	// Giving all of them every edit would be quadratic.
	if m == nil || len(m.steps) > maxSharers && m.steps[0] != invariant {
		return nil
	}
	return suggest("Compute "+m.name+" before the loop", m.edits)
}

const maxSharers = 16

// A move takes the evaluations of one expression out of one loop.
type move struct {
	loop  inspector.Cursor // at the statement, or its labels
	steps []*flow.Step
	value string // the text that computes it before the loop
	name  string
	edits []analysis.TextEdit
}

// planMoves plans every move that either level could offer, so that their names differ.
func (f *function) planMoves() {
	f.moves = make(map[*flow.Step]*move)
	moves := f.groupMoves(f.movableSteps())
	if len(moves) == 0 {
		return
	}
	// The default level offers only the costly ones, so they choose first.
	slices.SortStableFunc(moves, func(a, b *move) int { return cmp.Compare(a.rank(), b.rank()) })
	names := f.newNamer()
	for _, m := range moves {
		if !f.moveDeclaration(m, names) {
			f.moveExpression(m, names)
		}
	}
}

func (m *move) rank() int {
	if m.steps[0].Expr.Costly {
		return 0
	}
	return 1
}

func (f *function) groupMoves(steps []*flow.Step) (moves []*move) {
	type key struct {
		loop  *flow.Loop
		expr  *flow.Expr
		value string
	}
	groups := make(map[key]*move)
	for _, s := range steps {
		loop := withLabels(s.Block.Loop.Cursor)
		value := f.valueBefore(loop, s.Syntax().(ast.Expr))
		if value == "" {
			continue
		}
		m := remember(&groups, key{s.Block.Loop, s.Expr, value}, func() *move {
			moves = append(moves, &move{loop: loop, value: value})
			return moves[len(moves)-1]
		})
		m.steps = append(m.steps, s)
		f.moves[s] = m
	}
	return moves
}

// valueBefore returns text that gives the value and type of e before the loop, or "".
func (f *function) valueBefore(loop inspector.Cursor, e ast.Expr) string {
	if f.keepsType(e) {
		return f.text(e)
	}
	spelling := speller{function: f, at: loop.Parent(), pos: loop.Node().Pos()}
	if typeText := spelling.spell(f.Info.TypeOf(e)); typeText != "" {
		return typeText + "(" + f.text(e) + ")"
	}
	return ""
}

func (f *function) moveExpression(m *move, names *namer) {
	m.name = names.fresh(m.steps[0].Syntax().(ast.Expr), m.loop)
	m.edits = []analysis.TextEdit{f.declareBefore(m, "")}
	for _, s := range m.steps {
		m.edits = append(m.edits, replace(check.WithParens(s.Cursor), m.name))
	}
}

// moveDeclaration moves all of "x := invariant", if x never changes and its name
// is free outside the loop, and reports whether it did.
func (f *function) moveDeclaration(m *move, names *namer) bool {
	s := m.steps[0]
	statement := check.WithParens(s.Cursor).Parent()
	assign, ok := statement.Node().(*ast.AssignStmt)
	if !ok || len(m.steps) > 1 || len(assign.Lhs) > 1 || assign.Tok != token.DEFINE ||
		!inList(statement) || withLabels(statement) != statement || f.hasComment(assign) {
		return false
	}
	store := s.User
	if store == nil || !store.Initializes || f.removable().byTarget[assign.Lhs[0]] != nil {
		return false
	}
	const declareAndWrite = 2
	if len(f.variable(store.Var).definitions) != declareAndWrite || !names.isFreeFor(store.Var.Object, m.loop) {
		return false
	}
	_, next := neighbours(statement)
	end, remark := assign.End(), ""
	if comment := f.lineComment(end, next); comment != nil {
		end, remark = comment.End(), " "+comment.Text
	}
	m.name = store.Var.Name
	m.edits = []analysis.TextEdit{f.declareBefore(m, remark), f.erase(statement, end)}
	return true
}

// declareBefore inserts a whole statement, so that several may come in any order.
func (f *function) declareBefore(m *move, remark string) analysis.TextEdit {
	start := f.aboveComments(m.loop)
	text := m.name + " := " + m.value + remark + f.newline(start)
	if _, labelled := m.loop.Node().(*ast.LabeledStmt); labelled && start == m.loop.Node().Pos() {
		text = "\t" + text // a label stands one step to the left
	}
	return edit(start, start, text)
}
