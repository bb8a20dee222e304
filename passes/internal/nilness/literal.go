package nilness

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/internal/typesx"
)

// readReturn adds the outcomes that a return statement spells out.
func (in *inference) readReturn(f *function, ret *ast.ReturnStmt, s *Summary) {
	var results Pattern
	switch {
	case len(ret.Results) == f.results.Len():
		for i, operand := range ret.Results {
			results = results.and(in.readOperand(ast.Unparen(operand), i, f.results.At(i).Type(), s))
		}
	case len(ret.Results) == 1:
		in.readTailCall(f, ret, s)
		return
	}
	s.add(Outcome{Results: results})
}

// readOperand returns what the syntax says of e as the i'th result, which is of type t.
func (in *inference) readOperand(e ast.Expr, i int, t types.Type, s *Summary) Pattern {
	zero, nonZero, typed := Pattern{Zero: only(i)}, Pattern{NonZero: only(i)}, in.info.Types[e]
	call, _ := e.(*ast.CallExpr)
	switch {
	case typed.IsNil():
		return zero
	case typesx.IsBool(t) && in.isPredeclared(e, "false"):
		return zero
	case typesx.IsBool(t) && in.isPredeclared(e, "true"):
		return nonZero
	case !typesx.CanBeNil(t):
		return Pattern{}
	case typesx.IsInterface(t) && !types.IsInterface(typed.Type):
		if typesx.IsPointer(typed.Type) && call != nil && in.mayYieldNil(call) {
			s.TypedNil |= only(i)
		}
		return nonZero
	case in.isNew(e):
		return nonZero
	case call != nil:
		callee := in.ofSyntax(call)
		if callee.TypedNil.Has(0) {
			s.TypedNil |= only(i)
		}
		if callee.NeverNil(0) && callee.Exact {
			return nonZero
		}
	}
	return Pattern{}
}

// isPredeclared tells true and false from named constants, which may differ in the next build.
func (in *inference) isPredeclared(e ast.Expr, name string) bool {
	id, ok := e.(*ast.Ident)
	return ok && in.info.Uses[id] == types.Universe.Lookup(name)
}

func (in *inference) isNew(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.CompositeLit, *ast.FuncLit:
		return true
	case *ast.UnaryExpr:
		return e.Op == token.AND
	case *ast.CallExpr:
		builtin, ok := typeutil.Callee(in.info, e).(*types.Builtin)
		return ok && (builtin.Name() == "new" || builtin.Name() == "make")
	}
	return false
}

// mayYieldNil reports whether call converts nil, or calls a function that can return it.
func (in *inference) mayYieldNil(call *ast.CallExpr) bool {
	if in.info.Types[call.Fun].IsType() {
		return in.isNil(call.Args[0])
	}
	return in.ofSyntax(call).MayBeNil(0, Pattern{})
}

// readTailCall adds the outcomes of "return g()", where g has several results.
func (in *inference) readTailCall(f *function, ret *ast.ReturnStmt, s *Summary) {
	call := ast.Unparen(ret.Results[0]).(*ast.CallExpr)
	callee, given := in.ofSyntax(call), in.info.TypeOf(call).(*types.Tuple)
	var own Outcome
	from := make([]int, given.Len())
	for i := range from {
		from[i] = i
		if t := given.At(i).Type(); typesx.IsInterface(f.results.At(i).Type()) && !typesx.IsInterface(t) {
			from[i] = -1
			if !typesx.IsGeneric(t) {
				own.Results.NonZero |= only(i)
			}
			if typesx.IsPointer(t) && callee.Exact && callee.MayBeNil(i, Pattern{}) {
				s.TypedNil |= only(i)
			}
		}
	}
	if typeutil.StaticCallee(in.info, call) == f.Object && f.Object != nil {
		return // it ends as another return statement does
	}
	s.forward(callee, from, own)
}

// ofSyntax is [Result.OfCall] for a call's syntax.
func (in *inference) ofSyntax(call *ast.CallExpr) Summary {
	if callee, ok := typeutil.Callee(in.info, call).(*types.Func); ok {
		return in.Of(callee)
	}
	results, _ := in.info.TypeOf(call).(*types.Tuple)
	return byConvention(results)
}
