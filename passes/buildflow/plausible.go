package buildflow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// Plausible reports whether a path survives both [Func.Likely] and [Func.Intervals].
func (fn *Func) Plausible(path []flow.Edge) bool {
	return !fn.repeatsFirstPass(path) && fn.Likely().Feasible(path) && fn.Intervals().Feasible(path)
}

// repeatsFirstPass reports whether a path finds the index of a range loop to be
// zero on a later pass. The engine does not follow such a loop's hidden counter.
func (fn *Func) repeatsFirstPass(path []flow.Edge) bool {
	var repeated []*flow.Loop
	for _, e := range path {
		if zero := zeroAlong(e); zero != nil && slices.ContainsFunc(repeated, func(loop *flow.Loop) bool { return fn.counts(zero, loop) }) {
			return true
		}
		to := e.To()
		repeated = slices.DeleteFunc(repeated, func(loop *flow.Loop) bool { return !loop.Contains(to) })
		if to.Loop != nil && to.Loop.Header == to && to.Loop.Contains(e.From) {
			repeated = append(repeated, to.Loop)
		}
	}
	return false
}

// zeroAlong returns the variable that e finds not to be above zero, if any.
func zeroAlong(e flow.Edge) *flow.Var {
	if e.Branch() == nil {
		return nil
	}
	test := e.Branch().Args[0]
	op, ok := test.SSA.(*ssa.BinOp)
	if !ok || test.Args[0].Kind != flow.Read {
		return nil
	}
	bound, ok := op.Y.(*ssa.Const)
	if !ok || bound.Value == nil {
		return nil
	}
	type comparison struct {
		op    token.Token
		bound string
	}
	isZero, known := map[comparison]bool{
		{token.EQL, "0"}: true, {token.LEQ, "0"}: true, {token.LSS, "1"}: true,
		{token.NEQ, "0"}: false, {token.GTR, "0"}: false, {token.GEQ, "1"}: false,
	}[comparison{op.Op, bound.Value.String()}]
	if !known || isZero != e.Outcome() {
		return nil
	}
	return test.Args[0].Var
}

// counts reports whether v is the index of a range loop, and nothing else assigns it there.
func (fn *Func) counts(v *flow.Var, loop *flow.Loop) bool {
	if !loop.Cursor.Valid() || !v.Cursor.Valid() {
		return false
	}
	statement, ok := loop.Cursor.Node().(*ast.RangeStmt)
	if !ok || statement.Key != v.Cursor.Node() || slices.ContainsFunc(v.Definitions(), func(s *flow.Step) bool { return s.Pos() > statement.Body.Pos() }) {
		return false
	}
	switch fn.Info.TypeOf(statement.X).Underlying().(type) {
	case *types.Basic, *types.Slice, *types.Array, *types.Pointer:
		return true
	}
	return false
}
