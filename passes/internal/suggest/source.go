package suggest

import (
	"go/ast"
	"go/format"
	"go/token"
	"go/types"
	"sort"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A source is the layout of a file, as far as its positions tell.
type source struct {
	fset     *token.FileSet
	pkg      *types.Package
	file     *ast.File
	lines    *token.File
	comments []*ast.Comment
	ignored  *ignore.Set

	lastResorts map[token.Pos]*ast.Ident
}

func newSource(pass *analysis.Pass, file *ast.File) *source {
	src := &source{fset: pass.Fset, pkg: pass.Pkg, file: file, lines: pass.Fset.File(file.Package)}
	src.ignored = ignore.Scan(pass.Fset, []*ast.File{file})
	for _, group := range file.Comments {
		src.comments = append(src.comments, group.List...)
	}
	return src
}

// line ignores line directives, as edits must.
func (src *source) line(pos token.Pos) int { return src.lines.PositionFor(pos, false).Line }

// endLine counts lines, since a comment's End falls short if it held carriage returns.
func (src *source) endLine(c *ast.Comment) int {
	return src.line(c.Pos()) + strings.Count(c.Text, "\n")
}

// newline returns a line break, and the indentation of a line that starts at pos.
func (src *source) newline(pos token.Pos) string {
	return "\n" + strings.Repeat("\t", src.lines.PositionFor(pos, false).Column-1)
}

func (src *source) text(e ast.Node) string {
	var text strings.Builder
	if err := format.Node(&text, src.fset, e); err != nil {
		panic(err) // the parser has made e
	}
	return text.String()
}

// commentsIn returns the comments that start between two positions.
func (src *source) commentsIn(from, to token.Pos) []*ast.Comment {
	index := func(pos token.Pos) int {
		return sort.Search(len(src.comments), func(i int) bool { return src.comments[i].Pos() >= pos })
	}
	return src.comments[index(from):index(to)]
}

func (src *source) hasComment(n ast.Node) bool { return len(src.commentsIn(n.Pos(), n.End())) > 0 }

// touchesIgnored reports whether e changes text that an ignore comment covers,
// for whichever check. An insertion goes before such text, and changes none.
func (src *source) touchesIgnored(e analysis.TextEdit) bool {
	return e.Pos < e.End && src.ignored.Touches(e.Pos, e.End)
}

func edit(from, to token.Pos, text string) analysis.TextEdit {
	return analysis.TextEdit{Pos: from, End: to, NewText: []byte(text)}
}

// replace returns the edit that puts text in place of the node at c.
func replace(c inspector.Cursor, text string) analysis.TextEdit {
	return edit(c.Node().Pos(), c.Node().End(), gap(c)+text)
}

// gap returns a space if c touches a keyword, as in "return(a+b)".
func gap(c inspector.Cursor) string {
	start := c.Node().Pos()
	for c.Node().Pos() == start {
		c = c.Parent()
	}
	keyword, word := c.Node().Pos(), token.ILLEGAL
	switch n := c.Node().(type) {
	case *ast.ReturnStmt:
		word = token.RETURN
	case *ast.IfStmt:
		word = token.IF
	case *ast.ForStmt:
		word = token.FOR
	case *ast.SwitchStmt, *ast.TypeSwitchStmt:
		word = token.SWITCH
	case *ast.CaseClause, *ast.CommClause:
		word = token.CASE
	case *ast.GoStmt:
		word = token.GO
	case *ast.DeferStmt:
		word = token.DEFER
	case *ast.RangeStmt:
		if word = token.FOR; start > n.Range {
			keyword, word = n.Range, token.RANGE
		}
	default:
		return ""
	}
	if keyword+token.Pos(len(word.String())) == start {
		return " "
	}
	return ""
}

// neighbours returns the end of the code before a statement of a list, and the
// start of the code after it.
func neighbours(statement inspector.Cursor) (before, after token.Pos) {
	parent := statement.Parent()
	switch n := parent.Node().(type) {
	case *ast.BlockStmt:
		before, after = n.Lbrace, n.Rbrace
	case *ast.CaseClause:
		before = n.Colon
	case *ast.CommClause:
		before = n.Colon
	}
	if previous, ok := statement.PrevSibling(); ok {
		before = max(before, previous.Node().End())
	}
	if next, ok := statement.NextSibling(); ok {
		after = next.Node().Pos()
	} else if !after.IsValid() {
		_, after = neighbours(parent)
	}
	return before, after
}

// aboveComments returns the start of the comments on the lines directly above a
// statement of a list, or else of the statement.
func (src *source) aboveComments(statement inspector.Cursor) token.Pos {
	before, _ := neighbours(statement)
	start := statement.Node().Pos()
	comments := src.commentsIn(before, start)
	for i := len(comments) - 1; i >= 0; i-- {
		if src.line(comments[i].Pos()) == src.line(before) || src.endLine(comments[i]) < src.line(start)-1 {
			break
		}
		start = comments[i].Pos()
	}
	return start
}

// standsAlone reports whether a statement of a list shares its lines with no other code.
func (src *source) standsAlone(statement inspector.Cursor) bool {
	before, after := neighbours(statement)
	return src.line(before) < src.line(statement.Node().Pos()) && src.line(statement.Node().End()) < src.line(after)
}

// isCommented reports whether a comment is about a statement of a list: beside it, or directly above.
func (src *source) isCommented(statement inspector.Cursor) bool {
	n := statement.Node()
	_, next := neighbours(statement)
	following := src.commentsIn(n.End(), next)
	return src.aboveComments(statement) < n.Pos() || len(following) > 0 && src.line(following[0].Pos()) == src.line(n.End())
}

// erase returns the edit that deletes the lines from start to end, which hold a
// statement that stands alone. If it is a paragraph or starts its block, the
// blank lines after it go too.
func (src *source) erase(statement inspector.Cursor, start, end token.Pos) analysis.TextEdit {
	before, after := neighbours(statement)
	above := src.line(before)
	if comments := src.commentsIn(before, start); len(comments) > 0 {
		above = src.endLine(comments[len(comments)-1])
	}
	if comments := src.commentsIn(end, after); len(comments) > 0 {
		after = comments[0].Pos()
	}
	resume := src.line(end) + 1
	if above < src.line(start)-1 || statement.ParentEdgeIndex() == 0 {
		resume = src.line(after)
	}
	return edit(src.lines.LineStart(src.line(start)), src.lines.LineStart(resume), "")
}
