package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/passes/internal/check"
)

// Replace returns the unsafe fix that puts text in place of each node.
func Replace(fn *check.Func, message, text string, nodes ...ast.Node) []analysis.SuggestedFix {
	var edits []analysis.TextEdit
	for _, n := range nodes {
		edits = append(edits, edit(n.Pos(), n.End(), text))
	}
	return tablesOf(fn).suggest(message, edits)
}

// statementAt returns the innermost statement of a list around c, within its function.
func statementAt(c inspector.Cursor) (inspector.Cursor, bool) {
	if c.Valid() {
		for outer := range c.Enclosing() {
			if inList(outer) {
				return outer, true
			} else if outer != c && is[*ast.FuncLit](outer.Node()) {
				break
			}
		}
	}
	return inspector.Cursor{}, false
}

// functionAround returns the innermost function that c is in, with its type.
func functionAround(c inspector.Cursor) (inspector.Cursor, *ast.FuncType) {
	for outer := range c.Parent().Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		if decl, ok := outer.Node().(*ast.FuncDecl); ok {
			return outer, decl.Type
		}
		return outer, outer.Node().(*ast.FuncLit).Type
	}
	return inspector.Cursor{}, nil
}

// loopAround returns the innermost loop of c's own function around it, or nil.
func loopAround(c inspector.Cursor) ast.Node {
	for outer := range c.Enclosing((*ast.ForStmt)(nil), (*ast.RangeStmt)(nil), (*ast.FuncLit)(nil)) {
		if is[*ast.FuncLit](outer.Node()) {
			break
		}
		return outer.Node()
	}
	return nil
}

// indented continues each line of text as far in as a statement is.
func (src *source) indented(statement ast.Node, text string) string {
	return strings.ReplaceAll(text, "\n", src.newline(statement.Pos()))
}

// insertAfter puts statements after one of a list, and after the comment beside it.
func (src *source) insertAfter(statement inspector.Cursor, text string) analysis.TextEdit {
	end := statement.Node().End()
	_, next := neighbours(statement)
	for _, comment := range src.commentsIn(end, next) {
		if src.line(comment.Pos()) == src.line(end) {
			end = comment.End()
		}
	}
	if !src.standsAlone(statement) {
		return edit(end, end, "; "+text)
	}
	return edit(end, end, src.indented(statement.Node(), "\n"+text))
}

func (src *source) insertLines(statement ast.Node, text string) analysis.TextEdit {
	return edit(statement.Pos(), statement.Pos(), src.indented(statement, text+"\n"))
}

// usesOf returns the mentions of an object under root, but for its declaration.
func (f *function) usesOf(root inspector.Cursor, object types.Object) (uses []inspector.Cursor) {
	for c := range root.Preorder((*ast.Ident)(nil)) {
		if f.Info.Uses[c.Node().(*ast.Ident)] == object {
			uses = append(uses, c)
		}
	}
	return uses
}

// fileCursor returns the cursor of the function's file.
func (f *function) fileCursor() (file inspector.Cursor) {
	for file = range f.Cursor.Enclosing((*ast.File)(nil)) {
		break
	}
	return file
}

// leavesUnused reports whether deleting nodes takes the last read of a local or an import that is declared outside them.
func (f *function) leavesUnused(deleted ...ast.Node) bool {
	isDeleted := func(pos token.Pos) bool {
		return slices.ContainsFunc(deleted, func(n ast.Node) bool { return within(pos, n) })
	}
	isLost := func(n ast.Node) bool {
		id, _ := n.(*ast.Ident)
		object := f.Info.Uses[id]
		_, isImport := object.(*types.PkgName)
		if v, ok := object.(*types.Var); !isImport && (!ok || v.Kind() != types.LocalVar || isDeleted(v.Pos())) {
			return false
		}
		return !slices.ContainsFunc(f.usesOf(f.fileCursor(), object), func(use inspector.Cursor) bool {
			return !isDeleted(use.Node().Pos()) && use.ParentEdgeKind() != edge.AssignStmt_Lhs
		})
	}
	return slices.ContainsFunc(deleted, func(n ast.Node) bool { return contains(n, isLost) })
}

// meansSameAt reports whether the names in n stand for the same things at a statement.
func (f *function) meansSameAt(n ast.Node, at inspector.Cursor) bool {
	return !contains(n, func(n ast.Node) bool {
		id, _ := n.(*ast.Ident)
		object := f.Info.Uses[id]
		if id != nil && object == nil {
			object = f.Info.Defs[id]
		}
		return object != nil && object.Parent() != nil && (object.Pkg() == nil || object.Pkg() == f.pkg) && f.lookup(at, id.Name, at.Node().End()) != object
	})
}
