package summary

import (
	"go/ast"
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// call is referent for calls and conversions.
func (w *walker) call(call *ast.CallExpr) place {
	switch t := targetOf(w.info, call); {
	case t.builtin != nil:
		if !w.isConstant(call) { // or its operands are not evaluated
			return w.builtin(t.builtin.Name(), call)
		}
	case t.fn != nil:
		w.namedCall(t, call)
	case w.info.Types[call.Fun].IsType():
		return w.convert(call.Args[0], w.info.TypeOf(call.Fun))
	default:
		if lit, ok := ast.Unparen(call.Fun).(*ast.FuncLit); ok {
			w.funcLit(lit)
			w.effects |= allocates // it may be variadic
		} else {
			w.referent(call.Fun) // calling a function does not keep it
			w.effects |= unknownFunc.Effects
			if callee := w.local[w.initialCallee(call)]; callee != nil {
				w.fn.callees = append(w.fn.callees, callee)
			}
		}
		w.values(call.Args...)
	}
	return sharedPlace
}

func (w *walker) namedCall(t target, call *ast.CallExpr) {
	if t.selector != nil {
		receiver := w.receiver(t.selector)
		if models.Is(t.fn, models.BuildsText) {
			w.builderCall(t.fn, receiver, call.Args)
			return
		}
		w.pass(receiver, t.fn, 0)
	}
	for i, arg := range call.Args {
		w.pass(w.referent(arg), t.fn, t.paramIndex(call, i))
	}
	if t.fn.Signature().Variadic() && !call.Ellipsis.IsValid() {
		w.effects |= allocates
	}
	if callee := w.local[t.fn]; callee != nil {
		w.fn.callees = append(w.fn.callees, callee)
		return
	}
	fact := w.factOf(t.fn)
	w.effects, w.stores = w.effects|effectsOfCall(w.pkg, t.fn, fact), withStores(w.stores, fact.Stores...)
}

// effectsOfCall returns the effects that a function has from its callee. To its importers,
// the standard library returns, unless it is known not to, and so do its interfaces.
func effectsOfCall(caller *types.Package, callee *types.Func, fact *funcFact) effects {
	switch {
	case fact.Return != mayReturn:
		return fact.Effects | mayThrow
	case callee.Pkg() == nil || callee.Pkg() != caller && isStandard(callee.Pkg().Path(), nil):
		return fact.Effects &^ mayThrow
	}
	return fact.Effects
}

// pass hands a reference to referent to the i'th parameter of fn, if i >= 0.
func (w *walker) pass(referent place, fn *types.Func, i int) {
	if referent.via == nil {
		return
	}
	callee := w.local[fn]
	switch {
	case i >= 0 && callee != nil && isReference(callee.params[i].obj.Type()):
		referent.copyTo(callee.params[i])
	case i >= 0 && callee == nil:
		param := w.factOf(fn).param(i)
		// The callee's effects say whether this touches older memory.
		referent.copyTo(&variable{uses: uses{param.Reads, param.Writes, !param.Borrowed}})
	default:
		referent.escape()
	}
}

// receiver evaluates the receiver of the method that e selects, and returns
// what it refers to.
func (w *walker) receiver(e *ast.SelectorExpr) place {
	sel := w.info.Selections[e]
	wantsPointer := hasPointerReceiver(sel.Obj())
	embedded := sel.Index()[:len(sel.Index())-1]
	if len(embedded) == 0 {
		switch {
		case typesx.IsPointer(w.info.TypeOf(e.X)) == wantsPointer:
			return w.referent(e.X)
		case wantsPointer:
			return w.address(w.place(e.X))
		}
		w.read(w.deref(e.X))
		return sharedPlace
	}
	p, t := w.selectField(e.X, embedded)
	if wantsPointer && !typesx.IsPointer(t) {
		return w.address(p)
	}
	w.read(p)
	if !wantsPointer && typesx.IsPointer(t) {
		w.effects |= loads | mayFail
	}
	return sharedPlace
}

// builderCall models a method of strings.Builder as an access of the builder
// alone, so that a function that builds a string in a local one is pure. No
// other builder can share its buffer and write to it.
func (w *walker) builderCall(method *types.Func, builder place, args []ast.Expr) {
	w.effects |= mayFail
	w.read(builder)
	if name := method.Name(); name != "String" && name != "Len" && name != "Cap" {
		w.write(builder)
		w.stores = withStores(w.stores, builderStores...)
	}
	for _, arg := range args {
		w.readElements(arg)
	}
}

var builderStores = []flow.Location{{Name: "addr", Type: "pointer"}, {Name: "buf", Type: "slice"}, {Name: flow.Elements, Type: "uint8"}}

// readElements evaluates e and, unless it is a string or a number, reads what
// it refers to.
func (w *walker) readElements(e ast.Expr) {
	if referent := w.referent(e); !typesx.Is[*types.Basic](w.info.TypeOf(e)) {
		w.read(referent)
	}
}

func (w *walker) builtin(name string, call *ast.CallExpr) place {
	args := call.Args
	if len(args) == 1 && typesx.Is[*types.Tuple](w.info.TypeOf(args[0])) {
		name = "" // as in copy(f()): too rare to model
	}
	switch name {
	case "len", "cap":
		w.length(args[0])
	case "append":
		return w.append(call)
	case "copy":
		w.write(w.referent(args[0]))
		w.storeIn(args[0])
		w.readElements(args[1])
	case "clear", "delete":
		w.effects |= mayFail
		w.write(w.referent(args[0]))
		w.storeIn(args[0])
		w.values(args[1:]...)
	case "make":
		w.effects |= allocates | mayFail
		w.values(args[1:]...)
		return place{}
	case "new":
		w.effects |= allocates
		if !w.info.Types[args[0]].IsType() {
			w.value(args[0])
		}
		return place{}
	case "min", "max", "real", "imag", "complex":
		w.values(args...)
	case "panic":
		w.effects |= mayFail | mayThrow
		w.values(args...)
	case "recover":
		w.effects |= mutates | unseen
		w.recovers = w.recovers || len(w.closures) == 0
	default:
		w.effects |= anything
		w.values(args...)
	}
	return sharedPlace
}

func (w *walker) length(e ast.Expr) {
	referent := w.referent(e)
	switch w.info.TypeOf(e).Underlying().(type) {
	case *types.Map:
		w.read(referent)
	case *types.Chan, *types.Interface:
		w.effects |= anything
	}
}

func (w *walker) append(call *ast.CallExpr) place {
	// It writes to spare capacity, or else reads the elements to copy them.
	elements := w.referent(call.Args[0])
	w.read(elements)
	w.write(elements)
	w.storeIn(call.Args[0])
	w.effects |= allocates
	if call.Ellipsis.IsValid() {
		w.readElements(call.Args[1])
	} else {
		w.values(call.Args[1:]...)
	}
	return elements
}

func (w *walker) convert(e ast.Expr, to types.Type) place {
	referent, from := w.referent(e), w.info.TypeOf(e)
	switch {
	case isKind(from, types.UnsafePointer) || isKind(to, types.UnsafePointer):
		w.effects |= anything
	case w.info.Types[e].IsNil():
		return place{}
	case typesx.IsPointer(from) && typesx.IsPointer(to), isReference(to) && types.Identical(from.Underlying(), to.Underlying()):
		return referent
	case typesx.Is[*types.Slice](from) && typesx.IsBasic(to, types.IsString):
		w.read(referent)
		return sharedPlace
	case typesx.IsBasic(from, types.IsString) && typesx.Is[*types.Slice](to):
		w.effects |= allocates
		return place{}
	case typesx.IsInterface(to):
	case typesx.Is[*types.Slice](from):
		w.effects |= loads | mayFail // to an array, or a pointer to one
	case typesx.Is[*types.Interface](from) || typesx.Is[*types.Interface](to):
		w.effects |= anything // a type parameter may stand for any of the above
	}
	referent.escape()
	return sharedPlace
}
