package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A function holds the tables that the fixes in one function share. Each is
// filled when first needed, so a finding costs little more than its own syntax.
type function struct {
	*buildflow.Func
	*source

	variables map[*flow.Var]*variable
	mentions  map[*types.Var][]inspector.Cursor
	gotos     jumps
	stores    *deadStores
	removals  map[ast.Node][]analysis.TextEdit
	lasting   map[ast.Node]ast.Node
	held      map[ast.Node]bool
	steady    map[token.Pos]bool
	moves     map[*flow.Step]*move
}

// tablesOf returns the tables of fn. A check is done with one function before it
// starts on the next, so only the latest are kept.
func tablesOf(fn *check.Func) *function {
	f := check.Memo[function](fn.Package)
	if f.Func != fn.Func {
		src := f.source
		if src == nil || src.file != fn.File {
			src = newSource(fn.Pass, fn.File)
		}
		*f = function{Func: fn.Func, source: src}
	}
	return f
}

// remember returns the entry of a table for key, and computes it if it is new.
func remember[K comparable, V any](table *map[K]V, key K, compute func() V) V {
	value, known := (*table)[key]
	if !known {
		if *table == nil {
			*table = make(map[K]V)
		}
		value = compute()
		(*table)[key] = value
	}
	return value
}

// suggest returns the fix that makes the edits, unless one is on a line that is to be left alone.
func (f *function) suggest(message string, edits []analysis.TextEdit) []analysis.SuggestedFix {
	if len(edits) == 0 || slices.ContainsFunc(edits, f.touchesIgnored) {
		return nil
	}
	return []analysis.SuggestedFix{{Message: message, TextEdits: slices.Clone(edits)}}
}

// A variable sums up the steps that bear on a flow.Var.
type variable struct {
	definitions []token.Pos // where it may change, sorted
	only        *flow.Step  // the one write of a variable that nothing else changes
	onlyMatched bool        // it holds regular expressions, and only to match with
}

func (f *function) variable(v *flow.Var) *variable {
	return remember(&f.variables, v, func() *variable {
		about := &variable{onlyMatched: v.Role == flow.Local && isRegexp(v.Type)}
		var changes []*flow.Step
		for _, s := range v.Root.Steps {
			if !s.Var.Overlaps(v) {
				continue
			}
			if s.Defines() {
				about.definitions = append(about.definitions, f.position(s))
			}
			if s.Defines() && s.Kind != flow.Declare {
				changes = append(changes, s)
			}
			if s.Kind != flow.Declare && s.Kind != flow.Write {
				about.onlyMatched = about.onlyMatched && s.Kind == flow.Read && onlyMatches(s)
			}
		}
		if len(changes) == 1 && changes[0].Kind == flow.Write && changes[0].Var == v {
			about.only = changes[0]
		}
		slices.Sort(about.definitions)
		return about
	})
}

// position returns where s is in the source. A step without syntax, such as the
// taking of an address, counts as part of the next one that has some.
func (f *function) position(s *flow.Step) token.Pos {
	for _, next := range f.Steps[s.Index:] {
		if next.Cursor.Valid() {
			return next.Pos()
		}
	}
	return token.NoPos
}

// anyWithin reports whether one of the sorted positions is inside n.
func anyWithin(positions []token.Pos, n ast.Node) bool {
	i, _ := slices.BinarySearch(positions, n.Pos())
	return i < len(positions) && positions[i] < n.End()
}

func within(pos token.Pos, n ast.Node) bool { return n.Pos() <= pos && pos < n.End() }

// lookup returns what name means at pos, in the innermost scope around c.
func (f *function) lookup(c inspector.Cursor, name string, pos token.Pos) types.Object {
	for outer := range c.Enclosing() {
		n := outer.Node()
		switch fn := n.(type) {
		case *ast.FuncDecl:
			n = fn.Type
		case *ast.FuncLit:
			n = fn.Type
		}
		if scope := f.Info.Scopes[n]; scope != nil {
			_, object := scope.LookupParent(name, pos)
			return object
		}
	}
	return nil
}

// withLabels returns the outermost of the labels on a statement, or the statement.
func withLabels(c inspector.Cursor) inspector.Cursor {
	for c.ParentEdgeKind() == edge.LabeledStmt_Stmt {
		c = c.Parent()
	}
	return c
}

// inList reports whether a statement is one of a block or clause, rather than
// part of a header or the subject of a label.
func inList(statement inspector.Cursor) bool {
	kind := statement.ParentEdgeKind()
	return kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body
}

// under reports whether the expression at c, or one around it, is in a set.
func under(set map[ast.Node]bool, c inspector.Cursor) bool {
	for ; len(set) > 0 && isExpr(c); c = c.Parent() {
		if set[c.Node()] {
			return true
		}
	}
	return false
}

func isExpr(c inspector.Cursor) bool {
	_, ok := c.Node().(ast.Expr)
	return ok
}

// contains reports whether match accepts root or a node inside it.
func contains(root ast.Node, match func(ast.Node) bool) bool {
	for n := range ast.Preorder(root) {
		if match(n) {
			return true
		}
	}
	return false
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && id.Name == "_"
}

func is[N ast.Node](n ast.Node) bool {
	_, ok := n.(N)
	return ok
}
