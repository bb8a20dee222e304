package instrument

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/typesx"
)

// This file tests that uninit misses nothing. Beside each variable that is
// declared without a value, a run keeps the set of its parts that were assigned.

// A mention is a variable with the fields and constant elements selected from it.
type mention struct {
	inspector.Cursor
	typ   types.Type
	first int // the index of its first part among the variable's
}

func (m mention) parts() uint64 { return (1<<countParts(m.typ) - 1) << m.first }

func countParts(t types.Type) (n int) {
	switch t := t.Underlying().(type) {
	case *types.Struct:
		for field := range t.Fields() {
			n += countParts(field.Type())
		}
		return n
	case *types.Array:
		return int(t.Len()) * countParts(t.Elem())
	}
	return 1
}

// A watcher adds the claims about reads.
type watcher struct {
	*Rewriter
	findings []analysis.Diagnostic
}

// WatchReads adds a claim for each read of a tracked variable: if a run makes
// it before any assignment, it is among the findings.
func (r *Rewriter) WatchReads(findings []analysis.Diagnostic) {
	w := &watcher{r, findings}
	uses := map[types.Object][]inspector.Cursor{}
	var declarations []inspector.Cursor
	for c := range r.root.Preorder((*ast.Ident)(nil)) {
		if obj := r.Info.Uses[c.Node().(*ast.Ident)]; obj != nil {
			uses[obj] = append(uses[obj], c)
		} else if declaresZero(c) {
			declarations = append(declarations, c)
		}
	}
	for _, decl := range declarations {
		v := r.Info.Defs[decl.Node().(*ast.Ident)].(*types.Var)
		escapes := func(use inspector.Cursor) bool { return r.escapes(decl, r.mentionAt(use, v)) }
		if v.Name() != "_" && countParts(v.Type()) <= 64 && !slices.ContainsFunc(uses[v], escapes) {
			w.watch(decl, v, uses[v])
		}
	}
}

// declaresZero reports whether c is the name in a local "var x T" or of a result.
func declaresZero(c inspector.Cursor) bool {
	switch c.ParentEdgeKind() {
	case edge.ValueSpec_Names:
		gen := c.Parent().Parent()
		return c.Parent().Node().(*ast.ValueSpec).Values == nil &&
			gen.Node().(*ast.GenDecl).Tok == token.VAR && gen.ParentEdgeKind() == edge.DeclStmt_Decl
	case edge.Field_Names:
		list := c.Parent().Parent()
		return list.ParentEdgeKind() == edge.FuncType_Results && list.Parent().Parent() == enclosingFunc(c)
	}
	return false
}

// mentionAt extends a use of v as far as it stays within one known part of v.
func (r *Rewriter) mentionAt(use inspector.Cursor, v *types.Var) mention {
	m := mention{Cursor: use, typ: v.Type()}
	for {
		switch parent := m.Parent().Node().(type) {
		case *ast.ParenExpr:
		case *ast.SelectorExpr:
			selection := r.Info.Selections[parent]
			if selection.Kind() != types.FieldVal || selection.Indirect() {
				return m
			}
			for _, index := range selection.Index() {
				m.selectField(index)
			}
		case *ast.IndexExpr:
			array, ok := m.typ.Underlying().(*types.Array)
			value := r.Info.Types[parent.Index].Value
			if !ok || value == nil {
				return m
			}
			index, _ := constant.Int64Val(value)
			m.typ, m.first = array.Elem(), m.first+int(index)*countParts(array.Elem())
		default:
			return m
		}
		m.Cursor = m.Parent()
	}
}

func (m *mention) selectField(index int) {
	fields := m.typ.Underlying().(*types.Struct)
	for i := range index {
		m.first += countParts(fields.Field(i).Type())
	}
	m.typ = fields.Field(index).Type()
}

// outermost extends a mention through elements with variable indices, and their fields.
func (r *Rewriter) outermost(m mention) inspector.Cursor {
	c := m.Cursor
	for {
		switch t := r.Info.TypeOf(c.Node().(ast.Expr)).Underlying(); c.ParentEdgeKind() {
		case edge.ParenExpr_X:
		case edge.IndexExpr_X:
			if _, ok := t.(*types.Array); !ok {
				return c
			}
		case edge.SelectorExpr_X:
			if s := r.Info.Selections[c.Parent().Node().(*ast.SelectorExpr)]; s.Kind() != types.FieldVal || s.Indirect() {
				return c
			}
		default:
			return c
		}
		c = c.Parent()
	}
}

// escapes reports whether a mention captures the variable or takes an address within it.
func (r *Rewriter) escapes(decl inspector.Cursor, m mention) bool {
	if enclosingFunc(m.Cursor) != enclosingFunc(decl) {
		return true
	}
	c := r.outermost(m)
	t := r.Info.TypeOf(c.Node().(ast.Expr)).Underlying()
	switch parent := c.Parent().Node().(type) {
	case *ast.UnaryExpr:
		return parent.Op == token.AND
	case *ast.SliceExpr:
		_, isArray := t.(*types.Array)
		return isArray
	case *ast.SelectorExpr:
		method, ok := r.Info.Selections[parent].Obj().(*types.Func)
		return ok && typesx.IsPointer(method.Signature().Recv().Type()) && !typesx.IsPointer(t)
	}
	return false
}

func (w *watcher) watch(decl inspector.Cursor, v *types.Var, uses []inspector.Cursor) {
	assigned := w.local("Parts", decl)
	if decl.ParentEdgeKind() == edge.ValueSpec_Names {
		w.after(decl.Parent().Parent().Parent().Node(), assigned+" = 0")
	} else {
		w.watchReturns(enclosingFunc(decl), v, assigned)
	}
	for _, use := range uses {
		m := w.mentionAt(use, v)
		a, written := assigneeAt(w.outermost(m))
		if mark := fmt.Sprintf("%s.Assign(%#x)", assigned, m.parts()); written && a.stmt == nil {
			w.open(a.body, mark)
		} else if written {
			w.storesOf(a.stmt).finally = append(w.storesOf(a.stmt).finally, mark)
		}
		if written && isUpdate(a.stmt) || !written && w.isEvaluated(m.Cursor) {
			w.aroundPlace(m.Node(), "%s", w.read(use.Node().Pos(), w.Text(m.Node()), assigned, m.parts()))
		}
	}
}

func isUpdate(stmt ast.Node) bool {
	if assign, ok := stmt.(*ast.AssignStmt); ok {
		return assign.Tok != token.ASSIGN && assign.Tok != token.DEFINE
	}
	_, ok := stmt.(*ast.IncDecStmt)
	return ok
}

// watchReturns treats each naked return as a read of the result v.
func (w *watcher) watchReturns(fn inspector.Cursor, v *types.Var, assigned string) {
	for c := range fn.Preorder((*ast.ReturnStmt)(nil)) {
		if ret := c.Node().(*ast.ReturnStmt); ret.Results == nil && enclosingFunc(c) == fn {
			whole := mention{typ: v.Type()}
			w.before(ret, w.read(ret.Pos(), v.Name(), assigned, whole.parts())+"&"+v.Name()+")")
		}
	}
}

// read adds the claim about one read, and returns the opening of its probe.
func (w *watcher) read(pos token.Pos, text, assigned string, parts uint64) string {
	reported := slices.ContainsFunc(w.findings, func(d analysis.Diagnostic) bool { return d.Category == "uninit" && d.Pos == pos })
	w.Claims = append(w.Claims, Claim{Kind: Unreported, Pos: pos, Message: text + " is assigned before this read, or else reported"})
	return fmt.Sprintf("probe.Read(%d, %t, &%s, %#x, ", len(w.Claims)-1, reported, assigned, parts)
}
