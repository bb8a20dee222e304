package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/typesx"
)

// Line returns the number of the line that holds pos.
func (fn *Func) Line(pos token.Pos) int { return fn.Pass.Fset.Position(pos).Line }

// LineFrom words where pos is for a reader at here: "line 9", or "line 9 of other.go".
func (fn *Func) LineFrom(here, pos token.Pos) string {
	there := fn.Pass.Fset.Position(pos)
	if there.Filename == fn.Pass.Fset.Position(here).Filename {
		return "line " + strconv.Itoa(there.Line)
	}
	return "line " + strconv.Itoa(there.Line) + " of " + filepath.Base(there.Filename)
}

// Lines words where some steps are, as "line 9" or "lines 9, 12 and 15", and
// reports whether that is a plural.
func (fn *Func) Lines(steps []*flow.Step) (words string, plural bool) {
	var lines []int
	for _, s := range steps {
		lines = append(lines, fn.Line(s.Pos()))
	}
	slices.Sort(lines)
	var names []string
	for _, line := range slices.Compact(lines) {
		names = append(names, strconv.Itoa(line))
	}
	switch {
	case len(names) == 1:
		return "line " + names[0], false
	case len(names) > 4:
		names = append(names[:3:3], strconv.Itoa(len(names)-3)+" more")
	}
	return "lines " + List(names), true
}

// List joins words as "a, b and c".
func List(words []string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " and " + words[len(words)-1]
}

// Notes returns the same note for each of the steps.
func Notes(role claim.Role, steps []*flow.Step, text string) (notes []claim.Note) {
	for _, s := range steps {
		notes = append(notes, claim.Note{Role: role, Step: s, At: Keyword(s.Syntax()), Text: text})
	}
	return notes
}

// Text returns the source text of a step, fit for a message.
func Text(s *flow.Step) string { return shorten(s.Text()) }

// ExprText returns the source text of e, fit for a message.
func ExprText(e ast.Expr) string { return shorten(types.ExprString(e)) }

func shorten(text string) string {
	const limit = 60
	text, _, cut := strings.Cut(text, "\n")
	if runes := []rune(text); len(runes) > limit {
		text, cut = string(runes[:limit-3]), true
	}
	if cut {
		text += "..."
	}
	return text
}

// ZeroWord returns the name of t's zero value.
func ZeroWord(t types.Type) string {
	if typesx.IsGeneric(t) {
		return "zero"
	}
	switch t := t.Underlying().(type) {
	case *types.Basic:
		switch {
		case t.Info()&types.IsBoolean != 0:
			return "false"
		case t.Info()&types.IsString != 0:
			return "empty"
		case t.Info()&types.IsNumeric != 0:
			return "0"
		}
	case *types.Struct, *types.Array:
		return "zero"
	}
	return "nil"
}

// Missed returns a note for each step that assigns v after its declaration, apart from those that reach.
func Missed(fn *Func, v *flow.Var, reach []*flow.Step) (notes []claim.Note) {
	for _, s := range Assignments(v) {
		if _, byReturn := s.Syntax().(*ast.ReturnStmt); byReturn || slices.Contains(reach, s) {
			continue
		}
		note := claim.Note{Role: claim.Missed, Step: s}
		if !fn.Constants().Runs(s) {
			note.Text = "this never runs"
		}
		notes = append(notes, note)
	}
	return notes
}

// OperandNames lists all that the value of e depends on.
func OperandNames(e *flow.Expr) string {
	var names []string
	for _, v := range e.Vars {
		names = append(names, v.Name)
	}
	if e.ReadsMemory {
		names = append(names, "the memory that it reads")
	}
	return cmp.Or(List(names), "its operands")
}
