package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
)

// helpText returns the package comment in the source of a doc.go, from the
// line "NAME: summary" on and without the name.
func helpText(source string) string {
	file := Must(parser.ParseFile(token.NewFileSet(), "doc.go", source, parser.ParseComments|parser.PackageClauseOnly))
	_, text, _ := strings.Cut(file.Doc.Text(), "\n"+file.Name.Name+": ")
	return strings.TrimSpace(text)
}

// Line returns the number of the line that holds pos.
func (fn *Func) Line(pos token.Pos) int { return fn.Pass.Fset.Position(pos).Line }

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

// maxNotes keeps a finding readable when a switch has hundreds of arms.
const maxNotes = 8

// Notes returns the same related information for each of the first few steps.
func Notes(steps []*flow.Step, message string) (notes []analysis.RelatedInformation) {
	for _, s := range steps[:min(len(steps), maxNotes)] {
		notes = append(notes, Note(Keyword(s.Syntax()), "%s", message))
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

// IsError reports whether t is the error type.
func IsError(t types.Type) bool { return types.Identical(t, types.Universe.Lookup("error").Type()) }

// ZeroWord returns the name of t's zero value.
func ZeroWord(t types.Type) string {
	if _, generic := types.Unalias(t).(*types.TypeParam); generic {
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
