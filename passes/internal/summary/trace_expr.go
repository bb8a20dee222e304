package summary

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// eval traces expressions that are certainly evaluated. They may be nil.
func (t *tracer) eval(list ...ast.Expr) { t.dereference(t.exprs(list...)) }

// evalMaybe traces an expression that may not be evaluated.
func (t *tracer) evalMaybe(e ast.Expr) {
	before := t.here
	t.eval(e)
	t.here = before
}

// param returns the set that holds the parameter that e names, if any.
func (t *tracer) param(e ast.Expr) paramSet {
	if id, ok := ast.Unparen(e).(*ast.Ident); ok && t.here.pending != 0 {
		if i := t.fn.paramIndex(t.info.Uses[id]); i >= 0 {
			return 1 << i
		}
	}
	return 0
}

// pointerParam is param for pointers only.
func (t *tracer) pointerParam(e ast.Expr) paramSet {
	if set := t.param(e); set != 0 && typesx.IsPointer(t.info.TypeOf(e)) {
		return set
	}
	return 0
}

// exprs traces the calls in some expressions, and returns the parameters that
// are dereferenced outside calls. The language lets that happen after the calls.
func (t *tracer) exprs(list ...ast.Expr) (derefs paramSet) {
	for _, e := range list {
		derefs |= t.expr(e)
	}
	return derefs
}

func (t *tracer) expr(e ast.Expr) paramSet {
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.expr(e.X)
	case *ast.UnaryExpr:
		return t.expr(e.X)
	case *ast.StarExpr:
		return t.expr(e.X) | t.param(e.X)
	case *ast.SelectorExpr:
		return t.expr(e.X) | t.selection(e)
	case *ast.IndexExpr:
		return t.exprs(e.X, e.Index) | t.pointerParam(e.X)
	case *ast.SliceExpr:
		return t.exprs(e.X, e.Low, e.High, e.Max) | t.pointerParam(e.X)
	case *ast.TypeAssertExpr:
		if assertionCanPanic(t.info, e) {
			return t.expr(e.X) | t.param(e.X)
		}
		return t.expr(e.X)
	case *ast.BinaryExpr:
		if e.Op != token.LAND && e.Op != token.LOR {
			return t.exprs(e.X, e.Y)
		}
		t.eval(e.X)
		t.evalMaybe(e.Y)
	case *ast.CompositeLit:
		return t.exprs(e.Elts...)
	case *ast.KeyValueExpr:
		return t.exprs(e.Key, e.Value)
	case *ast.CallExpr:
		t.call(e)
	}
	return 0
}

// selection returns the parameter that selecting a field or method dereferences.
func (t *tracer) selection(e *ast.SelectorExpr) paramSet {
	set := t.param(e.X)
	if set == 0 || typesx.IsInterface(t.info.TypeOf(e.X)) {
		return set
	}
	sel := t.info.Selections[e]
	if sel.Kind() == types.MethodVal && len(sel.Index()) == 1 && hasPointerReceiver(sel.Obj()) {
		return 0
	}
	return t.pointerParam(e.X)
}

// operands traces what is evaluated before a call starts.
func (t *tracer) operands(call *ast.CallExpr) paramSet {
	return t.expr(call.Fun) | t.exprs(call.Args...)
}

func (t *tracer) call(call *ast.CallExpr) {
	target := targetOf(t.info, call)
	if target.builtin != nil && t.skipsOperand(target, call) {
		return
	}
	callee := t.callee(target)
	if target.fn == nil && target.builtin == nil && t.seemsToStop(call) {
		callee = override(models.NoReturn).apply(unknownFunc)
	}
	t.dereference(t.operands(call) | t.param(call.Fun) | t.passed(call, target, callee))
	t.metAssumption = t.metAssumption || callee.Return == assumedNotToReturn
	if callee.Return != mayReturn || callee.Effects&mayExit != 0 {
		t.mayStop()
	}
	if callee.Return >= t.trusted || target.isBuiltin("panic") {
		t.here = path{}
	}
}

// seemsToStop judges the call of a function value: by what a variable starts out with, or by the name of a field such as l.exit.
func (t *tracer) seemsToStop(call *ast.CallExpr) bool {
	if initial := t.initialCallee(call); initial != nil {
		return t.factOf(initial).Return != mayReturn
	}
	v, ok := objectNamed(t.info, call.Fun).(*types.Var)
	return ok && v.IsField() && t.info.Types[call].IsVoid() && names.FatalField.Matches(v.Name())
}

// skipsOperand reports whether a builtin may need only its operand's type.
func (t *tracer) skipsOperand(target target, call *ast.CallExpr) bool {
	switch target.builtin.Name() {
	case "Sizeof", "Alignof", "Offsetof":
		return true
	case "len", "cap":
		switch t.info.TypeOf(call.Args[0]).Underlying().(type) {
		case *types.Array, *types.Pointer, *types.Interface:
			t.evalMaybe(call.Args[0])
			return true
		}
	}
	return false
}

var exitingFunc = &funcFact{Effects: anything | mayExit}

func (t *tracer) callee(target target) *funcFact {
	switch {
	case target.fn != nil:
		return t.factOf(target.fn)
	case target.builtin == nil && t.fn.hasClosure && t.fn.fact.Effects&mayExit != 0:
		return exitingFunc // it may be the closure that exits
	}
	return unknownFunc
}

// passed returns the parameters that the callee is given and dereferences.
func (t *tracer) passed(call *ast.CallExpr, target target, callee *funcFact) (derefs paramSet) {
	if len(callee.Params) == 0 {
		return 0
	}
	if target.selector != nil && callee.param(0).Dereferenced {
		derefs = t.param(target.selector.X)
	}
	for i, arg := range call.Args {
		if index := target.paramIndex(call, i); index >= 0 && callee.param(index).Dereferenced {
			// An interface that holds a nil pointer is not nil.
			if typesx.IsInterface(t.info.TypeOf(arg)) == typesx.IsInterface(target.fn.Signature().Params().At(i).Type()) {
				derefs |= t.param(arg)
			}
		}
	}
	return derefs
}
