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
	stores    *removableStores
	removals  map[ast.Node][]analysis.TextEdit
	held      map[ast.Node]bool
	alike     map[*flow.Expr]bool
	steady    map[token.Pos]bool
	moves     map[*flow.Step]*move
}

// tablesOf returns the tables of fn. A check is done with one function before it
// starts on the next, so only the latest are kept.
func tablesOf(fn *check.Func) *function {
	f := check.Memo[function](fn)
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

func suggest(message string, edits []analysis.TextEdit) []analysis.SuggestedFix {
	if len(edits) == 0 {
		return nil
	}
	return []analysis.SuggestedFix{{Message: message, TextEdits: slices.Clone(edits)}}
}

// A variable sums up the steps that bear on a flow.Var.
type variable struct {
	definitions []token.Pos  // where it may change, sorted
	loans       []*flow.Step // where other code may change it, in order
	ranged      bool         // a range clause assigns it
	onlyMatched bool         // it holds regular expressions, and only to match with
}

func (f *function) variable(v *flow.Var) *variable {
	return remember(&f.variables, v, func() *variable {
		about := &variable{onlyMatched: v.Role == flow.Local && isRegexp(v.Type)}
		for _, s := range v.Root.Steps {
			if !s.Var.Overlaps(v) {
				continue
			}
			if s.Defines() {
				about.definitions = append(about.definitions, f.position(s))
			}
			switch s.Kind {
			case flow.Declare:
			case flow.Write:
				about.ranged = about.ranged || s.Cursor.Valid() && inRangeClause(s.Cursor)
			default:
				about.onlyMatched = about.onlyMatched && s.Kind == flow.Read && onlyMatches(s)
				if s.Defines() && s.Implicit {
					about.loans = append(about.loans, s)
				}
			}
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

func inRangeClause(target inspector.Cursor) bool {
	kind := check.WithParens(target).ParentEdgeKind()
	return kind == edge.RangeStmt_Key || kind == edge.RangeStmt_Value
}

// inList reports whether a statement is one of a block or clause, rather than
// part of a header.
func inList(statement inspector.Cursor) bool {
	kind := withLabels(statement).ParentEdgeKind()
	return kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body
}

// under reports whether the expression at c, or one around it, is in a set.
func under[V comparable](set map[ast.Node]V, c inspector.Cursor) bool {
	var absent V
	for ; len(set) > 0 && isExpr(c); c = c.Parent() {
		if set[c.Node()] != absent {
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

func isFuncLit(n ast.Node) bool {
	_, ok := n.(*ast.FuncLit)
	return ok
}

func isBlank(e ast.Expr) bool {
	id, ok := ast.Unparen(e).(*ast.Ident)
	return ok && id.Name == "_"
}
