package summary

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

func (w *walker) read(p place)  { w.access(p, uses{reads: flow.AllFields}) }
func (w *walker) write(p place) { w.access(p, uses{writes: flow.AllFields}) }

func (w *walker) access(p place, u uses) {
	p.lend(u)
	if p.shared {
		w.accessShared(u)
	}
}

func (w *walker) accessShared(u uses) {
	if u.reads != 0 {
		w.effects |= loads
	}
	if u.writes != 0 {
		w.effects |= mutates
	}
}

// value evaluates e, which may be nil, for a use that is not followed.
func (w *walker) value(e ast.Expr) { w.referent(e).escape() }

func (w *walker) values(list ...ast.Expr) {
	for _, e := range list {
		w.value(e)
	}
}

// referent evaluates e and, if it is a reference, returns what it refers to.
// The caller must account for what becomes of the reference.
func (w *walker) referent(e ast.Expr) place {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return w.referent(e.X)
	case *ast.Ident, *ast.SelectorExpr, *ast.IndexExpr, *ast.StarExpr:
		return w.load(e)
	case *ast.CallExpr:
		return w.call(e)
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			return w.address(w.place(e.X))
		}
		if e.Op == token.ARROW {
			w.effects |= anything
		}
		w.value(e.X)
	case *ast.BinaryExpr:
		w.binary(e)
	case *ast.SliceExpr:
		return w.slice(e)
	case *ast.TypeAssertExpr:
		w.value(e.X)
		if assertionCanPanic(w.info, e) {
			w.effects |= mayFail
		}
	case *ast.CompositeLit:
		w.composite(e)
		return place{}
	case *ast.KeyValueExpr:
		w.values(e.Key, e.Value)
	case *ast.FuncLit:
		w.effects |= anything // there is no telling how it is called
		return w.funcLit(e)
	}
	return sharedPlace
}

func assertionCanPanic(info *types.Info, e *ast.TypeAssertExpr) bool {
	return e.Type != nil && !typesx.Is[*types.Tuple](info.TypeOf(e))
}

// load is referent for expressions that may denote a place.
func (w *walker) load(e ast.Expr) place {
	p := w.place(e)
	if p.holder != nil {
		return place{via: p.holder}
	}
	w.read(p)
	if id, ok := e.(*ast.Ident); ok && id.Name == "nil" && w.info.Types[id].IsNil() {
		return place{}
	}
	return sharedPlace
}

// place evaluates the operands of e and returns where its value is kept.
func (w *walker) place(e ast.Expr) place {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return w.place(e.X)
	case *ast.Ident:
		return w.ident(e)
	case *ast.StarExpr:
		return w.deref(e.X)
	case *ast.IndexExpr:
		return w.index(e)
	case *ast.SelectorExpr:
		switch sel := w.info.Selections[e]; {
		case sel == nil:
			return w.ident(e.Sel)
		case sel.Kind() == types.FieldVal:
			p, _ := w.selectField(e.X, sel.Index())
			return p
		case sel.Kind() == types.MethodVal:
			w.effects |= allocates | mayFail
			w.receiver(e).escape()
		}
	default:
		w.value(e)
	}
	return place{}
}

func (w *walker) ident(id *ast.Ident) place {
	obj, used := w.info.Uses[id]
	if !used {
		obj = w.info.Defs[id]
	}
	v, ok := obj.(*types.Var)
	if !ok || v.IsField() {
		return place{}
	}
	if v.Parent() == v.Pkg().Scope() {
		return sharedPlace
	}
	holder := w.vars[v]
	if holder == nil {
		if !isReference(v.Type()) {
			return place{}
		}
		holder = &variable{obj: v, declared: !used, uses: uses{escapes: v.Kind() == types.ResultVar}}
		w.vars[v] = holder
	}
	// What a closure captures escapes if the closure does.
	for _, c := range w.closures {
		if v.Pos() < c.lit.Pos() {
			place{via: holder}.narrow(0).copyTo(c.value)
		}
	}
	return place{holder: holder}
}

func (w *walker) deref(pointer ast.Expr) place {
	w.effects |= mayFail
	return w.referent(pointer)
}

// address takes the address of p.
func (w *walker) address(p place) place {
	if v := p.holder; v != nil {
		v.escapes, v.foreign, v.unstable = true, true, true
		p.holder = nil
	}
	if !p.shared && p.via == nil {
		w.effects |= allocates
	}
	return p
}

// selectField follows a path of fields from x, through any pointers on the way.
func (w *walker) selectField(x ast.Expr, path []int) (place, types.Type) {
	var p place
	t := w.info.TypeOf(x)
	for depth, index := range path {
		pointer, indirect := t.Underlying().(*types.Pointer)
		switch {
		case indirect && depth == 0:
			p, t = w.deref(x), pointer.Elem()
		case indirect:
			w.read(p)
			w.effects |= mayFail
			p, t = sharedPlace, pointer.Elem()
		case depth == 0:
			p = w.place(x)
			p.holder = nil // a struct is not a reference
		}
		p, t = p.field(index), t.Underlying().(*types.Struct).Field(index).Type()
	}
	return p, t
}

func (w *walker) index(e *ast.IndexExpr) place {
	if w.info.Types[e.Index].IsType() {
		return place{} // an instance of a generic function
	}
	w.value(e.Index)
	switch t := w.info.TypeOf(e.X).Underlying().(type) {
	case *types.Map:
		if !comparesSafely(t.Key()) {
			w.effects |= mayFail
		}
	case *types.Array:
		if !w.isConstant(e.Index) {
			w.effects |= mayFail
		}
	default:
		w.effects |= mayFail
	}
	return w.elements(e.X)
}

func (w *walker) slice(e *ast.SliceExpr) place {
	w.values(e.Low, e.High, e.Max)
	w.effects |= mayFail
	elements := w.elements(e.X)
	if typesx.IsBasic(w.info.TypeOf(e.X), types.IsString) {
		return elements
	}
	return w.address(elements)
}

// elements returns the place of the elements of x, which is indexed or sliced.
func (w *walker) elements(x ast.Expr) place {
	switch w.info.TypeOf(x).Underlying().(type) {
	case *types.Array:
		p := w.place(x)
		p.holder = nil // an array is not a reference
		return p.element()
	case *types.Pointer, *types.Slice, *types.Map:
		return w.referent(x).element()
	case *types.Basic:
		w.value(x)
		return place{} // the bytes of a string cannot change
	}
	// A type parameter may stand for any of those.
	p := w.address(w.place(x))
	w.read(p)
	p.escape()
	return sharedPlace
}

func (w *walker) binary(e *ast.BinaryExpr) {
	// No operator keeps its operands.
	w.referent(e.X)
	w.referent(e.Y)
	if e.Op != token.EQL && e.Op != token.NEQ {
		w.arithmetic(e.Op, e.Y)
	} else if w.effects&mayFail == 0 && w.isRiskyToCompare(e.X) && w.isRiskyToCompare(e.Y) {
		w.effects |= mayFail
	}
}

func (w *walker) isRiskyToCompare(e ast.Expr) bool {
	return !w.info.Types[e].IsNil() && !comparesSafely(w.info.TypeOf(e))
}

// arithmetic notes whether op can panic on its right operand.
func (w *walker) arithmetic(op token.Token, right ast.Expr) {
	var safe types.BasicInfo
	switch op {
	case token.QUO, token.REM, token.QUO_ASSIGN, token.REM_ASSIGN:
		safe = types.IsFloat | types.IsComplex
	case token.SHL, token.SHR, token.SHL_ASSIGN, token.SHR_ASSIGN:
		safe = types.IsUnsigned
	default:
		return
	}
	if !w.isConstant(right) && !typesx.IsBasic(w.info.TypeOf(right), safe) {
		w.effects |= mayFail
	}
}

func (w *walker) composite(e *ast.CompositeLit) {
	w.values(e.Elts...)
	switch w.info.TypeOf(e).Underlying().(type) {
	case *types.Struct, *types.Array:
	case *types.Slice:
		w.effects |= allocates
	default:
		w.effects |= allocates | mayFail // a map's key may not be hashable
	}
}

// funcLit walks a literal's body and returns a place that stands for all that
// it captures.
func (w *walker) funcLit(lit *ast.FuncLit) place {
	w.fn.hasClosure = true
	value := new(variable)
	w.closures = append(w.closures, closure{lit, value})
	w.stmts(lit.Body.List)
	w.closures = w.closures[:len(w.closures)-1]
	return place{via: value}
}
