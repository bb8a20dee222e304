package flow

import (
	"go/ast"
	"go/token"
	"sort"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// noSyntax is the Cursor of what the source does not spell out.
var noSyntax inspector.Cursor

// A syntaxIndex finds the node that an SSA position stands for. This is much
// cheaper than having go/ssa emit a DebugRef for every expression.
type syntaxIndex struct {
	root inspector.Cursor

	// The index covers one outermost function at a time.
	outermost *ssa.Function
	base      token.Pos
	nodes     []int32 // the cursor index for each position from base on, or 0
	hasGoto   bool

	tops []inspector.Cursor // the outermost functions, by position
}

func newSyntaxIndex(files []*ast.File) *syntaxIndex {
	x := &syntaxIndex{root: inspector.New(files).Root()}
	x.root.Inspect([]ast.Node{(*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)}, func(c inspector.Cursor) bool {
		x.tops = append(x.tops, c)
		return false
	})
	sort.Slice(x.tops, func(i, j int) bool { return x.tops[i].Node().Pos() < x.tops[j].Node().Pos() })
	return x
}

// focus makes the index cover fn.
func (x *syntaxIndex) focus(fn *ssa.Function) {
	for fn.Parent() != nil && fn.Parent().Syntax() != nil {
		fn = fn.Parent()
	}
	if fn == x.outermost {
		return
	}
	syntax := fn.Syntax()
	size := int(syntax.End() - syntax.Pos())
	if cap(x.nodes) < size {
		x.nodes = make([]int32, 2*size)
	}
	x.outermost, x.base, x.nodes, x.hasGoto = fn, syntax.Pos(), x.nodes[:size], false
	clear(x.nodes)
	for c := range x.top(syntax.Pos()).Preorder() {
		if offset := int(x.anchor(c.Node()) - x.base); 0 <= offset && offset < size {
			x.nodes[offset] = c.Index()
		}
	}
}

// top returns the outermost function that starts at pos.
func (x *syntaxIndex) top(pos token.Pos) inspector.Cursor { return x.tops[x.firstTop(pos)] }

func (x *syntaxIndex) firstTop(from token.Pos) int {
	return sort.Search(len(x.tops), func(i int) bool { return x.tops[i].Node().Pos() >= from })
}

// hasFunction reports whether e, which is outside any function, has a function literal.
func (x *syntaxIndex) hasFunction(e ast.Expr) bool {
	i := x.firstTop(e.Pos())
	return i < len(x.tops) && x.tops[i].Node().Pos() < e.End()
}

// anchor returns the position that go/ssa gives the instructions for n.
func (x *syntaxIndex) anchor(n ast.Node) token.Pos {
	switch n := n.(type) {
	case *ast.Ident:
		return n.NamePos
	case *ast.CallExpr:
		return n.Lparen
	case *ast.BinaryExpr:
		return n.OpPos
	case *ast.IndexExpr:
		return n.Lbrack
	case *ast.SliceExpr:
		return n.Lbrack
	case *ast.TypeAssertExpr:
		return n.Lparen
	case *ast.CompositeLit:
		return n.Lbrace
	case *ast.SendStmt:
		return n.Arrow
	case *ast.BranchStmt:
		x.hasGoto = x.hasGoto || n.Tok == token.GOTO
	case *ast.BasicLit, *ast.UnaryExpr, *ast.StarExpr, *ast.ParenExpr, *ast.FuncLit, *ast.FuncDecl,
		*ast.ReturnStmt, *ast.RangeStmt, *ast.DeferStmt, *ast.GoStmt, *ast.SelectStmt, *ast.CaseClause:
		return n.Pos()
	}
	return token.NoPos
}

// at returns the node anchored at pos, or the zero Cursor.
// The name after a dot stands for the whole selection.
func (x *syntaxIndex) at(pos token.Pos) inspector.Cursor {
	offset := int(pos - x.base)
	if offset < 0 || offset >= len(x.nodes) || x.nodes[offset] == 0 {
		return noSyntax
	}
	c := x.root.Inspector().At(x.nodes[offset])
	if c.ParentEdgeKind() == edge.SelectorExpr_Sel {
		return c.Parent()
	}
	return c
}

// function returns the syntax of fn: a declaration, a literal or a range statement.
func (x *syntaxIndex) function(fn *ssa.Function) inspector.Cursor { return x.at(fn.Syntax().Pos()) }

// operation returns the syntax of op: a binary expression, the statement of
// x += y or x++, or the case expression that a switch compares with its tag.
func (x *syntaxIndex) operation(op *ssa.BinOp) (c inspector.Cursor, isCase bool) {
	c = x.at(op.Pos())
	if !c.Valid() {
		return c, false
	}
	if binary, ok := c.Node().(*ast.BinaryExpr); ok && binary.OpPos == op.Pos() {
		return c, false
	}
	// The others have the position of their first token.
	for isExpr(c) {
		if c.ParentEdgeKind() == edge.CaseClause_List {
			return c, true
		}
		c = c.Parent()
	}
	return c, false
}

// repeats reports whether the statement at c may run twice in one call of its function.
func (x *syntaxIndex) repeats(c inspector.Cursor) bool {
	for outer := range c.Enclosing() {
		switch outer.Node().(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			return true
		case *ast.FuncLit:
			return x.hasGoto
		}
	}
	return x.hasGoto
}

func isExpr(c inspector.Cursor) bool {
	_, ok := c.Node().(ast.Expr)
	return ok
}

// outermostParen returns the last of the parentheses around c, or c.
func outermostParen(c inspector.Cursor) inspector.Cursor {
	for c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c
}

// Assigned returns the expression whose value the Write or Modify s stores. It
// is nil if there is no such expression, as in x++ or x, err := f().
func (s *Step) Assigned() ast.Expr {
	if !s.Cursor.Valid() {
		return nil
	}
	return assignedTo(s.Cursor)
}

func assignedTo(target inspector.Cursor) ast.Expr {
	target = outermostParen(target)
	switch kind, i := target.ParentEdge(); kind {
	case edge.AssignStmt_Lhs:
		assign := target.Parent().Node().(*ast.AssignStmt)
		if len(assign.Lhs) == len(assign.Rhs) && (assign.Tok == token.ASSIGN || assign.Tok == token.DEFINE) {
			return assign.Rhs[i]
		}
	case edge.ValueSpec_Names:
		if spec := target.Parent().Node().(*ast.ValueSpec); len(spec.Names) == len(spec.Values) {
			return spec.Values[i]
		}
	}
	return nil
}
