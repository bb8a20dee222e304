package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/claim"
)

// stores holds the additions to an assignment, or to a var with values.
type stores struct {
	filters map[int][]string // the openings of calls that each stored value goes through
	finally []string         // boolean calls to make once all operands are evaluated
}

// An assignee is something that is given a value.
type assignee struct {
	expr  ast.Expr
	stmt  ast.Node // the assignment, if it can be rewritten
	index int
	body  ast.Node // otherwise the statement or function whose body starts with the value in place
}

// assigneeAt reports whether the expression at c is given a value there.
func assigneeAt(c inspector.Cursor) (assignee, bool) {
	expr, ok := c.Node().(ast.Expr)
	for ok && c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	parent := c.Parent()
	switch kind, index := c.ParentEdge(); kind {
	case edge.AssignStmt_Lhs:
		if k := parent.ParentEdgeKind(); k == edge.CommClause_Comm || k == edge.TypeSwitchStmt_Assign {
			return assignee{expr: expr, body: parent.Parent().Node()}, true
		}
		return assignee{expr: expr, stmt: parent.Node(), index: index}, true
	case edge.IncDecStmt_X:
		return assignee{expr: expr, stmt: parent.Node()}, true
	case edge.ValueSpec_Names:
		return assignee{expr: expr, stmt: parent.Node(), index: index}, parent.Node().(*ast.ValueSpec).Values != nil
	case edge.RangeStmt_Key, edge.RangeStmt_Value:
		return assignee{expr: expr, body: parent.Node()}, true
	case edge.Field_Names:
		fn := enclosingFunc(c)
		return assignee{expr: expr, body: fn.Node()}, parent.Parent().ParentEdgeKind() != edge.FuncType_Results
	}
	return assignee{}, false
}

func enclosingFunc(c inspector.Cursor) inspector.Cursor {
	for fn := range c.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
		return fn
	}
	return c
}

// splitUpdate spells out "x += y" if c is its x, so that a probe can wrap the read alone.
func (r *Rewriter) splitUpdate(c inspector.Cursor) {
	if a, ok := assigneeAt(c); ok && isUpdate(a.stmt) {
		r.storesOf(a.stmt)
	}
}

func (r *Rewriter) storesOf(stmt ast.Node) *stores {
	if r.stores[stmt] == nil {
		r.stores[stmt] = &stores{filters: map[int][]string{}}
	}
	return r.stores[stmt]
}

// neverRead lets a run store another value.
func (x experiment) neverRead(p claim.NeverRead) error {
	at, err := x.find(p.Store.Syntax())
	if err != nil {
		return err
	}
	a, ok := assigneeAt(at)
	if !ok {
		return errors.New("nothing is assigned there")
	}
	if a.stmt == nil {
		x.spoilInBody(x.id, a)
		return nil
	}
	s := x.storesOf(a.stmt)
	s.filters[a.index] = append(s.filters[a.index], fmt.Sprintf("probe.Spoil[%s](%d, ", x.typeOf(a.expr), x.id))
	if assign, ok := a.stmt.(*ast.AssignStmt); ok && p.FeedsItself && len(assign.Lhs) == len(assign.Rhs) {
		x.spoilAppend(x.id, assign.Rhs[a.index])
	}
	return nil
}

func (r *Rewriter) spoilInBody(id int, a assignee) {
	spoil := fmt.Sprintf("%s = probe.Spoil(%d, %[1]s)", r.printPlain(a.expr), id)
	if typeSwitch, ok := a.body.(*ast.TypeSwitchStmt); ok {
		for _, clause := range typeSwitch.Body.List {
			r.open(clause, spoil)
		}
		return
	}
	if loop, ok := a.body.(*ast.RangeStmt); ok && loop.Key == a.expr && loop.Value != nil && r.Text(loop.Value) != "_" {
		// The value is assigned second, and may cover the key.
		spoil = fmt.Sprintf("{ second := %s; %s; %[1]s = second }", r.printPlain(loop.Value), spoil)
	}
	r.open(a.body, spoil)
}

// spoilAppend sends the new element elsewhere, which a slice that shares the array would notice.
func (r *Rewriter) spoilAppend(id int, value ast.Expr) {
	if call, ok := ast.Unparen(value).(*ast.CallExpr); ok && r.isBuiltin(call.Fun, "append") {
		r.around(call.Args[0], "probe.Spoil(%d, ", id)
	}
}

func (r *Rewriter) isBuiltin(e ast.Expr, name string) bool {
	id, ok := e.(*ast.Ident)
	return ok && r.Info.Uses[id] == types.Universe.Lookup(name)
}

// printStores prints an assignment in the form "left = right", with its additions.
func (r *Rewriter) printStores(stmt ast.Node, s *stores) string {
	left, operator, right := r.splitAssignment(stmt)
	if len(right) < len(left) {
		return strings.Join(left, ", ") + operator + r.printTuple(stmt, right[0], s)
	}
	for i := range right {
		right[i] = s.filter(i, right[i])
	}
	for _, call := range s.finally {
		left, right = append(left, "_"), append(right, call)
	}
	return strings.Join(left, ", ") + operator + strings.Join(right, ", ")
}

func (s *stores) filter(index int, value string) string {
	for _, call := range s.filters[index] {
		value = call + value + ")"
	}
	return value
}

func (r *Rewriter) splitAssignment(stmt ast.Node) (left []string, operator string, right []string) {
	update := func(place ast.Expr, op token.Token, operand string) ([]string, string, []string) {
		return []string{r.printPlain(place)}, " = ", []string{fmt.Sprintf("%s %s (%s)", r.print(place), op, operand)}
	}
	switch stmt := stmt.(type) {
	case *ast.ValueSpec:
		operator = " = "
		if stmt.Type != nil {
			operator = " " + r.print(stmt.Type) + operator
		}
		return printAll(r, stmt.Names), operator, printAll(r, stmt.Values)
	case *ast.IncDecStmt:
		return update(stmt.X, token.ADD+(stmt.Tok-token.INC), "1")
	}
	assign := stmt.(*ast.AssignStmt)
	if assign.Tok != token.ASSIGN && assign.Tok != token.DEFINE {
		return update(assign.Lhs[0], token.ADD+(assign.Tok-token.ADD_ASSIGN), r.print(assign.Rhs[0]))
	}
	return printAll(r, assign.Lhs), " " + assign.Tok.String() + " ", printAll(r, assign.Rhs)
}

// printTuple prints a call or a comma-ok expression that gives all of a statement's values.
func (r *Rewriter) printTuple(stmt ast.Node, value string, s *stores) string {
	var source ast.Expr
	if spec, ok := stmt.(*ast.ValueSpec); ok {
		source = spec.Values[0]
	} else {
		source = stmt.(*ast.AssignStmt).Rhs[0]
	}
	return r.unpack(r.Info.TypeOf(source).(*types.Tuple), value, func(parts []string) (stmts []string) {
		for i, part := range parts {
			stmts = append(stmts, part+" = "+s.filter(i, part))
		}
		return append(stmts, s.finally...)
	})
}

// unpack returns a call that evaluates a tuple, runs statements on its parts, and yields them.
func (r *Rewriter) unpack(tuple *types.Tuple, value string, statements func(parts []string) []string) string {
	var results, parts []string
	for v := range tuple.Variables() {
		results, parts = append(results, r.spell(v.Type())), append(parts, fmt.Sprint("part", len(parts)))
	}
	return fmt.Sprintf("func() (%s) { %s := %s; %s; return %[2]s }()",
		strings.Join(results, ", "), strings.Join(parts, ", "), value, strings.Join(statements(parts), "; "))
}

func printAll[N ast.Node](r *Rewriter, nodes []N) []string {
	texts := make([]string, len(nodes))
	for i, n := range nodes {
		texts[i] = r.print(n)
	}
	return texts
}
