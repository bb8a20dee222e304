package mutexes

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
)

// A Path names a mutex, or an object on the way to one.
type Path struct {
	Key
	// Name is the path as the source spells it.
	Name string
	// Vars holds the local variables that it depends on.
	Vars []*types.Var
	// Inexact says that it has a call or an index in it. Two evaluations may then
	// give two mutexes, and two such paths may give one.
	Inexact bool
}

// A Key identifies a path.
type Key struct {
	Root *types.Var // a local variable; or nil, and then Fields starts with what is at the root
	// Fields has every selection, the implicit ones too: ".hub.RWMutex".
	Fields string
}

// HasPrefix reports whether k goes through other, or is it.
func (k Key) HasPrefix(other Key) bool {
	rest, ok := strings.CutPrefix(k.Fields, other.Fields)
	return ok && k.Root == other.Root && (rest == "" || strings.ContainsAny(rest[:1], ".[("))
}

// A Scope resolves the paths in one outermost function. It is not safe for concurrent use.
type Scope struct {
	*Result
	body ast.Node
	// summarized is the function's body while the Result is being made, and may be changed.
	summarized *ast.BlockStmt

	// These are filled on demand.
	copies   map[*types.Var]ast.Expr // what a variable is declared with
	assigned []ast.Expr              // all that is assigned later, or has its address taken
	changed  map[*types.Var]bool
	literals map[*ast.FuncLit][]Op
}

// Scope returns the scope of an outermost function.
func (r *Result) Scope(function ast.Node) *Scope { return &Scope{Result: r, body: function} }

func (s *Scope) findAssignments() {
	if s.copies != nil {
		return
	}
	s.copies, s.changed = make(map[*types.Var]ast.Expr), make(map[*types.Var]bool)
	assign := func(target, value ast.Expr) {
		id, isName := ast.Unparen(target).(*ast.Ident)
		if v, declares := s.info.Defs[id].(*types.Var); declares {
			s.copies[v] = value
		} else if v, ok := s.info.Uses[id].(*types.Var); ok && isLocal(v) {
			s.changed[v] = true
		} else if target != nil && (ok || !isName) {
			s.assigned = append(s.assigned, target)
		}
	}
	for n := range ast.Preorder(s.body) {
		switch n := n.(type) {
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if len(n.Lhs) == len(n.Rhs) {
					assign(target, n.Rhs[i])
				} else {
					assign(target, nil)
				}
			}
		case *ast.RangeStmt:
			assign(n.Key, nil)
			assign(n.Value, nil)
		case *ast.IncDecStmt:
			assign(n.X, nil)
		}
	}
}

// Path returns the path of e. A variable that only ever is a copy of a pointer stands for its original.
func (s *Scope) Path(e ast.Expr) Path {
	p := s.resolve(e, true)
	p.Name = types.ExprString(withoutAddress(e))
	return p
}

func withoutAddress(e ast.Expr) ast.Expr {
	if address, ok := ast.Unparen(e).(*ast.UnaryExpr); ok && address.Op == token.AND {
		return address.X
	}
	return ast.Unparen(e)
}

func (s *Scope) resolve(e ast.Expr, throughCopies bool) Path {
	switch e := withoutAddress(e).(type) {
	case *ast.StarExpr:
		return s.resolve(e.X, throughCopies)
	case *ast.Ident:
		if v, ok := s.info.ObjectOf(e).(*types.Var); ok {
			return s.variable(v, throughCopies)
		}
	case *ast.SelectorExpr:
		selection := s.info.Selections[e]
		if selection == nil {
			return s.resolve(e.Sel, throughCopies)
		}
		if selection.Kind() == types.FieldVal {
			p, _ := selectFields(s.resolve(e.X, throughCopies), selection.Recv(), selection.Index())
			return p
		}
	case *ast.IndexExpr:
		return s.withOperands(s.resolve(e.X, throughCopies), "[%s]", e.Index)
	}
	return s.withOperands(Path{}, "(%s)", e)
}

func (s *Scope) variable(v *types.Var, throughCopies bool) Path {
	if !isLocal(v) {
		return Path{Key: Key{Fields: v.Pkg().Path() + ":" + v.Name()}}
	}
	if throughCopies && v.Kind() == types.LocalVar && isReference(v.Type()) {
		if s.findAssignments(); s.copies[v] != nil && !s.changed[v] {
			if original := s.resolve(s.copies[v], true); !original.Inexact && s.IsFixed(original) {
				return original
			}
		}
	}
	return Path{Key: Key{Root: v}, Vars: []*types.Var{v}}
}

// IsFixed reports whether the function assigns nothing that p depends on.
func (s *Scope) IsFixed(p Path) bool {
	s.findAssignments()
	return !slices.ContainsFunc(p.Vars, func(v *types.Var) bool { return s.changed[v] }) &&
		!slices.ContainsFunc(s.assigned, func(target ast.Expr) bool { return p.HasPrefix(s.resolve(target, false).Key) })
}

// withOperands adds the text of some expressions to p.
func (s *Scope) withOperands(p Path, format string, operands ...ast.Expr) Path {
	p.Inexact, p.Vars = true, slices.Clip(p.Vars)
	for _, operand := range operands {
		text := types.ExprString(operand)
		for n := range ast.Preorder(operand) {
			id, _ := n.(*ast.Ident)
			if v, ok := s.info.Uses[id].(*types.Var); ok && isLocal(v) {
				p.Vars, text = append(p.Vars, v), fmt.Sprint(text, "@", v.Pos()) // another may have its name
			}
		}
		p.Fields += fmt.Sprintf(format, text)
	}
	return p
}

// selectFields follows a selection's indexes from a value of type t, and returns the last field too.
func selectFields(p Path, t types.Type, indexes []int) (_ Path, last *types.Var) {
	for _, i := range indexes {
		if pointer, ok := t.Underlying().(*types.Pointer); ok {
			t = pointer.Elem()
		}
		last = t.Underlying().(*types.Struct).Field(i)
		p.Fields, t = p.Fields+"."+last.Name(), last.Type()
	}
	return p, last
}

func isLocal(v *types.Var) bool { return v.Kind() != types.PackageVar && v.Kind() != types.FieldVar }

func isReference(t types.Type) bool {
	_, pointer := t.Underlying().(*types.Pointer)
	return pointer || types.IsInterface(t)
}
