package nilness

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// forwardMissing adds the paths to a nil result and a nil error that f has from a call which it only forwards.
func (in *inference) forwardMissing(f *function, s *Summary) {
	call, from := in.forwarded(f)
	if call == nil {
		return
	}
	for _, m := range in.ofSyntax(call).Missing {
		if m.Result = slices.Index(from, m.Result); m.Result >= 0 && in.restate(f, call, &m) {
			m.Chain = m.Chain.From(f.Function, call)
			s.Missing = append(s.Missing, m)
		}
	}
}

// forwarded returns the call whose results are all that f returns if it succeeds:
// the i'th of f is the from[i]'th of the call, unless that is negative.
func (in *inference) forwarded(f *function) (call *ast.CallExpr, from []int) {
	if !endsInError(f.results) || len(f.returns) == 0 || len(f.returns) > 2 {
		return nil, nil
	}
	last := f.returns[len(f.returns)-1]
	if len(f.returns) == 1 && len(last.Results) == 1 {
		call = ast.Unparen(last.Results[0]).(*ast.CallExpr)
		for i, result := range slices.Collect(in.info.TypeOf(call).(*types.Tuple).Variables()) {
			if from = append(from, i); typesx.IsInterface(f.results.At(i).Type()) != typesx.IsInterface(result.Type()) {
				from[i] = -1
			}
		}
		return call, from
	}
	i := slices.IndexFunc(f.Body.List, func(statement ast.Stmt) bool {
		assignment, ok := statement.(*ast.AssignStmt)
		return ok && len(assignment.Lhs) > len(assignment.Rhs)
	})
	if i < 0 || len(last.Results) != f.results.Len() || f.returns[0].Pos() < f.Body.List[i].End() {
		return nil, nil
	}
	assignment := f.Body.List[i].(*ast.AssignStmt)
	call, _ = ast.Unparen(assignment.Rhs[0]).(*ast.CallExpr)
	for i, result := range last.Results {
		from = append(from, slices.IndexFunc(assignment.Lhs, func(target ast.Expr) bool {
			v := in.variable(target)
			return v != nil && v == in.variable(result) && types.Identical(v.Type(), f.results.At(i).Type())
		}))
	}
	if err := len(from) - 1; call == nil || from[err] < 0 && !in.isNil(last.Results[err]) || len(in.ofSyntax(call).Missing) == 0 {
		return nil, nil
	}
	for i, result := range last.Results[:len(from)-1] {
		if from[i] >= 0 && in.isMentionedBetween(in.variable(result), f, assignment, last) {
			from[i] = -1 // it may be tested, or replaced
		}
	}
	return call, from
}

func (in *inference) variable(e ast.Expr) *types.Var {
	name, ok := e.(*ast.Ident)
	if !ok {
		return nil
	}
	v, _ := in.info.ObjectOf(name).(*types.Var)
	return v
}

func (in *inference) isMentionedBetween(v *types.Var, f *function, first, last ast.Node) bool {
	for n := range ast.Preorder(f.Body) {
		if name, ok := n.(*ast.Ident); ok && first.End() <= n.Pos() && n.Pos() < last.Pos() && in.info.Uses[name] == v {
			return true
		}
	}
	return false
}

// restate turns what m needs of the arguments of call into what it needs of those
// of f. It reports false if what f passes may rule the path out.
func (in *inference) restate(f *function, call *ast.CallExpr, m *Missing) bool {
	args, params := call.Args, typesx.Params(f.Signature)
	if method, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && in.info.Selections[method] != nil {
		args = append([]ast.Expr{method.X}, args...)
	}
	needed, tested := m.Args, m.Tested
	m.Args, m.Tested = Pattern{}, 0
	for i, arg := range args {
		param := in.named(params, ast.Unparen(arg))
		switch {
		case needed.Zero.Has(i):
			if m.Args.Zero |= param; param == 0 && !in.isNil(arg) {
				return false
			}
		case needed.NonZero.Has(i):
			if m.Args.NonZero |= param; in.isNil(arg) || in.info.Types[arg].Value != nil {
				return false
			}
		}
		if tested.Has(i) {
			if m.Tested |= in.mentioned(params, arg); in.info.Types[arg].Value != nil {
				return false
			}
		}
	}
	return true
}

// findFailure returns the first return statement that spells out a nil beside an error, or a false.
func (in *inference) findFailure(f *function) calls.Chain {
	if _, canFail := Failure(f.results); !canFail {
		return nil
	}
	for _, ret := range f.returns {
		if n := len(ret.Results); n > 1 && in.isNil(ret.Results[0]) && !in.isNil(ret.Results[n-1]) {
			return calls.Start(f.Function, "fails, and returns nil", ret)
		}
	}
	if call, _ := in.forwarded(f); call != nil {
		return in.ofSyntax(call).Failure.From(f.Function, call)
	}
	return nil
}
