package bounds

import (
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// appendNeedsOfCallee appends the length that a call needs of an argument, by its callee's model or body.
func appendNeedsOfCallee(all []requirement, fn *check.Func, call *flow.Step) []requirement {
	if call.Callee() == nil || !call.Cursor.Valid() || call.Callee().Signature().Variadic() {
		return all
	}
	for i, arg := range fn.Target(call).Args {
		if arg.Type() == nil || !values.HasLength(arg.Type()) || arg.Block == nil {
			continue
		}
		r := requirement{access: call, x: operand{fixed: fn.Calls.Models.Func(call.Callee()).Length}, y: operand{step: arg}}
		if callee := fn.Declared(call.Callee()); callee != nil {
			r.x.fixed, r.inCallee = neededLength(callee, typesx.Params(callee.SSA.Signature)[i])
		}
		if r.x.fixed > 0 {
			all = append(all, r)
		}
	}
	return all
}

// neededLength returns the most that a function needs of a parameter before its first branch, and where.
func neededLength(callee *flow.Func, param *types.Var) (length int64, at *flow.Step) {
	for _, s := range callee.Blocks[0].Steps {
		if s.Defines() && s.Var.Object == param && s.Kind != flow.Declare && !s.Initializes || callee.Recovers {
			break
		}
		if s.Kind != flow.Compute || len(s.Args) == 0 || s.Args[0].Kind != flow.Read || s.Args[0].Var.Object != param {
			continue
		}
		for _, r := range appendRequirements(nil, s) {
			if r.y.step == s.Args[0] && r.x.step != nil && r.x.step.Kind == flow.Const && !r.mayFitCapacity && fixedValue(r.x.step)-r.most > length {
				length, at = fixedValue(r.x.step)-r.most, s
			}
		}
	}
	return length, at
}
