package ignore

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"
)

// A span holds the positions from first to last. The zero span holds none.
type span struct{ first, last token.Pos }

func (s span) contains(pos token.Pos) bool {
	return pos.IsValid() && s.first <= pos && pos <= s.last
}

// A layout relates a file's comments to its code. Its lines are physical ones:
// //line directives do not move them.
type layout struct {
	fset      *token.FileSet
	file      *ast.File
	tokens    *token.File
	generated bool
	hasCode   []bool             // by line
	starting  map[int][]ast.Node // by first line
	comments  ast.CommentMap     // built on demand
}

func newLayout(fset *token.FileSet, file *ast.File) *layout {
	l := &layout{
		fset:      fset,
		file:      file,
		tokens:    fset.File(file.FileStart),
		generated: Generated(file),
		starting:  make(map[int][]ast.Node),
	}
	l.hasCode = make([]bool, l.tokens.LineCount()+1)
	ast.Inspect(file, func(n ast.Node) bool {
		if _, isComment := n.(*ast.CommentGroup); isComment || n == nil {
			return false
		}
		first := l.line(n.Pos())
		l.starting[first] = append(l.starting[first], n)
		l.hasCode[first], l.hasCode[l.lastLine(n)] = true, true
		return true
	})
	return l
}

// scope returns what a comment of the given dialect covers.
func (l *layout) scope(d dialect, group *ast.CommentGroup, comment *ast.Comment) span {
	switch d {
	case own:
		return l.ownScope(group, comment)
	case nolint:
		return l.nolintScope(group)
	case lintIgnore:
		return l.lintIgnoreScope(group)
	default:
		return l.lines(1, l.tokens.LineCount())
	}
}

func (l *layout) ownScope(group *ast.CommentGroup, comment *ast.Comment) span {
	line := l.line(comment.Pos())
	if l.hasCode[line] {
		last := line
		for _, n := range l.starting[line] {
			switch n.(type) {
			case *ast.FuncDecl, *ast.FuncLit:
				last = max(last, l.lastLine(n))
			}
		}
		return l.lines(line, last)
	}
	ahead := slices.Index(l.hasCode[line:], true)
	if ahead < 0 {
		return span{}
	}
	line += ahead
	for _, n := range l.starting[line] {
		if decl, ok := n.(*ast.FuncDecl); ok && decl.Doc == group {
			return l.lines(line, l.lastLine(decl))
		}
	}
	return l.lines(line, line)
}

// nolintScope follows golangci-lint: the lines of the comment's group, and all
// of any node that starts right below the group in the same column.
func (l *layout) nolintScope(group *ast.CommentGroup) span {
	// Comment.End is short by the carriage returns that the scanner drops.
	final := group.List[len(group.List)-1]
	end := l.line(final.Pos()) + strings.Count(final.Text, "\n")
	last := end
	for _, n := range l.starting[end+1] {
		if l.position(n.Pos()).Column == l.position(group.Pos()).Column {
			last = max(last, l.lastLine(n))
		}
	}
	return l.lines(l.line(group.Pos()), last)
}

// lintIgnoreScope follows staticcheck: the first line of the node that the
// comment belongs to.
func (l *layout) lintIgnoreScope(group *ast.CommentGroup) span {
	if l.comments == nil {
		l.comments = ast.NewCommentMap(l.fset, l.file, l.file.Comments)
	}
	for n, groups := range l.comments {
		if n != l.file && slices.Contains(groups, group) {
			return l.lines(l.line(n.Pos()), l.line(n.Pos()))
		}
	}
	// One that trails the last declaration is given to the file.
	return l.lines(l.line(group.Pos()), l.line(group.Pos()))
}

func (l *layout) position(pos token.Pos) token.Position { return l.tokens.PositionFor(pos, false) }

func (l *layout) line(pos token.Pos) int { return l.position(pos).Line }

func (l *layout) lastLine(n ast.Node) int { return l.line(max(n.Pos(), n.End()-1)) }

// lines returns the span of the lines from first to last.
func (l *layout) lines(first, last int) span {
	if first < 1 {
		return span{} // a node without a position, in a file that does not parse
	}
	s := span{l.tokens.LineStart(first), l.file.FileEnd}
	if last < l.tokens.LineCount() {
		s.last = l.tokens.LineStart(last+1) - 1
	}
	return s
}
