package nilness

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A body is what one walk over a function's statements finds. It enters no expression.
type body struct {
	returns  []*ast.ReturnStmt
	calls    []*ast.CallExpr // those that are statements
	unset    []types.Object  // the variables that are declared without a value
	deferred []*ast.CallExpr

	statements int
}

func (in *inference) scan(block *ast.BlockStmt) *body {
	b := new(body)
	ast.Inspect(block, func(n ast.Node) bool {
		if _, ok := n.(ast.Stmt); ok {
			b.statements++
		}
		switch n := n.(type) {
		case *ast.ReturnStmt:
			b.returns = append(b.returns, n)
		case *ast.ExprStmt:
			if call, ok := n.X.(*ast.CallExpr); ok {
				b.calls = append(b.calls, call)
			}
		case *ast.DeferStmt:
			b.deferred = append(b.deferred, n.Call)
		case *ast.ValueSpec:
			for _, name := range n.Names {
				if n.Values == nil {
					b.unset = append(b.unset, in.info.Defs[name])
				}
			}
		case ast.Expr, *ast.AssignStmt:
		default:
			return true
		}
		return false
	})
	return b
}

// mayRecover reports whether f may return after a panic, with results that no statement gives.
func (in *inference) mayRecover(f *function) bool {
	return slices.ContainsFunc(f.deferred, func(call *ast.CallExpr) bool {
		return !in.pkg.Knowledge.Summary(typeutil.StaticCallee(in.info, call)).NeverRecovers
	})
}

// replaced returns the named results to which a function literal, or code that
// gets their address, may give a value other than nil once a return statement has set them.
func (in *inference) replaced(f *function) (set Set) {
	if f.deferred == nil || f.results.Len() == 0 || f.results.At(0).Name() == "" {
		return 0
	}
	results := slices.Collect(f.results.Variables())
	ast.PreorderStack(f.Body, nil, func(n ast.Node, outer []ast.Node) bool {
		switch n := n.(type) {
		case *ast.UnaryExpr:
			if n.Op == token.AND {
				set |= in.named(results, n.X)
			}
		case *ast.AssignStmt:
			for i, target := range n.Lhs {
				if named := in.named(results, target); named != 0 && slices.ContainsFunc(outer, isLiteral) && !in.isNil(n.Rhs[min(i, len(n.Rhs)-1)]) {
					set |= named
				}
			}
		}
		return true
	})
	return set
}

func isLiteral(n ast.Node) bool {
	_, ok := n.(*ast.FuncLit)
	return ok
}

// named returns the set that holds the one of vars that n names, if any.
func (in *inference) named(vars []*types.Var, n ast.Node) Set {
	if name, ok := n.(*ast.Ident); ok {
		if v, ok := in.info.Uses[name].(*types.Var); ok && slices.Contains(vars, v) {
			return only(slices.Index(vars, v))
		}
	}
	return 0
}

// maxStatements keeps the engine off the largest functions, which are mostly generated.
const maxStatements = 600

// needsEngine reports whether something of interest depends on the flow through f.
func (in *inference) needsEngine(f *function) bool {
	switch {
	case f.statements > maxStatements:
		return false
	case errorArgument(f) >= 0:
		return true
	}
	return slices.ContainsFunc(f.returns, func(ret *ast.ReturnStmt) bool {
		for i := range f.results.Len() {
			if in.dependsOnFlow(f, ret, i) {
				return true
			}
		}
		return false
	})
}

// dependsOnFlow reports whether ret may return a result that is nil for some
// paths only: beside an error, with a nil error, or inside an interface.
func (in *inference) dependsOnFlow(f *function, ret *ast.ReturnStmt, result int) bool {
	t, last := f.results.At(result).Type(), f.results.Len()-1
	besideError := result < last && endsInError(f.results) && canBeMissing(t)
	if len(ret.Results) != f.results.Len() {
		return besideError && len(ret.Results) == 0
	}
	operand := ast.Unparen(ret.Results[result])
	name, isName := operand.(*ast.Ident)
	switch {
	case !isName:
		return false
	case in.isNil(operand):
		return besideError && in.isNil(ret.Results[last])
	case slices.Contains(f.unset, in.info.Uses[name]):
		return besideError || typesx.IsInterface(t) && typesx.IsPointer(in.info.TypeOf(operand))
	}
	return besideError && !in.isNil(ret.Results[last])
}

// canBeMissing reports whether nil, as a result of type t, means that there is
// none. A nil slice or map is only empty.
func canBeMissing(t types.Type) bool {
	_, isFunc := t.Underlying().(*types.Signature)
	return typesx.IsPointer(t) || isFunc || typesx.IsInterface(t) && !typesx.IsError(t)
}

// errorArgument returns the argument on which the only result of a wrapper or
// a predicate of errors may depend, or -1.
func errorArgument(f *function) int {
	if f.results.Len() != 1 || !typesx.IsBool(f.results.At(0).Type()) && !typesx.IsError(f.results.At(0).Type()) {
		return -1
	}
	return slices.IndexFunc(typesx.Params(f.Signature), func(v *types.Var) bool { return typesx.IsError(v.Type()) && v.Name() != "_" && v.Name() != "" })
}

func (in *inference) isNil(e ast.Expr) bool { return in.info.Types[e].IsNil() }

// canStop reports whether a helper that asserts something takes arguments of type t.
func canStop(t types.Type) bool {
	empty, ok := t.Underlying().(*types.Interface)
	return typesx.IsError(t) || typesx.IsBool(t) || ok && empty.Empty()
}

// stops returns the arguments that f tests before it panics or exits, or hands to a helper that does.
func (in *inference) stops(f *function) (stops Set) {
	if !anyOf(f.Signature.Params(), canStop) {
		return 0
	}
	params := typesx.Params(f.Signature)
	var all Set
	for i, v := range params {
		if canStop(v.Type()) {
			all |= only(i)
		}
	}
	for _, call := range f.calls {
		switch callee := typeutil.Callee(in.info, call).(type) {
		case *types.Builtin:
			if callee.Name() == "panic" {
				return all
			}
		case *types.Func:
			if in.neverReturns(callee) || in.pkg.Knowledge.MayStop(callee) && names.Fatal.Matches(callee.Name()) {
				return all
			}
			if in.Of(callee).Stops != 0 {
				stops |= all & in.mentioned(params, call)
			}
		case *types.Var:
			if names.Fatal.Matches(callee.Name()) {
				return all
			}
		}
	}
	return stops
}

// stopsIfSet returns the argument p if f starts with "if p != nil", and a branch that ends the program.
func (in *inference) stopsIfSet(f *function) Set {
	if len(f.Body.List) == 0 {
		return 0
	}
	guard, ok := f.Body.List[0].(*ast.IfStmt)
	if !ok || guard.Init != nil || len(guard.Body.List) == 0 {
		return 0
	}
	test, compares := ast.Unparen(guard.Cond).(*ast.BinaryExpr)
	if !compares || test.Op != token.NEQ || !in.isNil(test.Y) || !in.endsProgram(guard.Body.List[len(guard.Body.List)-1]) {
		return 0
	}
	for n := range ast.Preorder(guard.Body) {
		if _, returns := n.(*ast.ReturnStmt); returns {
			return 0
		}
	}
	return in.named(typesx.Params(f.Signature), test.X)
}

func (in *inference) endsProgram(statement ast.Stmt) bool {
	var call *ast.CallExpr
	if s, ok := statement.(*ast.ExprStmt); ok {
		call, _ = s.X.(*ast.CallExpr)
	}
	if call == nil {
		return false
	}
	switch callee := typeutil.Callee(in.info, call).(type) {
	case *types.Builtin:
		return callee.Name() == "panic"
	case *types.Func:
		return in.neverReturns(callee)
	}
	return false
}

// neverReturns reports whether that is proved or assumed of fn.
func (in *inference) neverReturns(fn *types.Func) bool {
	s := in.pkg.Knowledge.Summary(fn)
	return s.NeverReturns || s.AssumedNoReturn
}

func (in *inference) mentioned(params []*types.Var, e ast.Expr) (set Set) {
	for n := range ast.Preorder(e) {
		set |= in.named(params, n)
	}
	return set
}

// maySpareReceiver reports whether f is a method that is not known to dereference its pointer receiver on every path.
func (in *inference) maySpareReceiver(f *calls.Function) bool {
	recv := f.Signature.Recv()
	return f.Object != nil && recv != nil && typesx.IsPointer(recv.Type()) && !in.pkg.Knowledge.Summary(f.Object).Param(0).Dereferenced
}

// usesUntested reports whether f selects a field of v, and does nothing else with v but that.
func (in *inference) usesUntested(f *function, v *types.Var) (uses bool) {
	untested := true
	ast.Inspect(f.Body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.SelectorExpr:
			if in.variable(n.X) == v {
				// What comes after a call of another method may depend on its test.
				isField := in.info.Selections[n].Kind() == types.FieldVal
				uses, untested = uses || isField, untested && (isField || uses)
				return false
			}
		case *ast.Ident:
			untested = untested && in.info.Uses[n] != v
		}
		return untested
	})
	return uses && untested
}
