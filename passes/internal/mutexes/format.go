package mutexes

import (
	"cmp"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// formatterOps returns what a call such as fmt.Sprint does to mutexes, through the String and Error methods of its arguments.
func (r *Result) formatterOps(f *flow.Func, s *flow.Step) (ops []Op) {
	call, ok := s.Syntax().(*ast.CallExpr)
	if !ok || s.Callee() == nil || !s.Callee().Signature().Variadic() || !models.Is(s.Callee(), models.Formats) {
		return nil
	}
	for _, arg := range f.Arguments(s) {
		if _, converts := arg.SSA.(*ssa.MakeInterface); !converts || !typesx.IsPointer(arg.Args[0].Type()) {
			continue
		}
		value := arg.Args[0]
		method := cmp.Or(typesx.Method(value.Type(), "Error"), typesx.Method(value.Type(), "String"))
		if method == nil || typesx.Method(value.Type(), "Format") != nil || typesx.Named(method.Signature().Recv().Type()) != typesx.Named(value.Type()) {
			continue
		}
		i := slices.IndexFunc(call.Args, func(e ast.Expr) bool { return e.Pos() <= value.Pos() && value.Pos() < e.End() })
		if i >= 0 && isPrintedAsText(f.Info, s.Callee(), call, i) {
			for _, op := range r.opsOf(f, calls.Callee{Target: flow.Target{Func: method, Args: arg.Args}}) {
				if op.Effect == Unchanged {
					ops = append(ops, op)
				}
			}
		}
	}
	return ops
}

var verb = regexp.MustCompile(`%[-+# 0-9.]*[^-+# 0-9.]`)

// isPrintedAsText reports whether the i'th argument of a call has no verb, or one that asks for its text.
func isPrintedAsText(info *types.Info, callee *types.Func, call *ast.CallExpr, i int) bool {
	if !strings.HasSuffix(callee.Name(), "f") {
		return true
	}
	first := callee.Signature().Params().Len() - 1
	format := info.Types[call.Args[first-1]].Value
	if format == nil || i < first {
		return false
	}
	verbs := slices.DeleteFunc(verb.FindAllString(constant.StringVal(format), -1), func(v string) bool { return v == "%%" })
	isIrregular := func(v string) bool { return strings.ContainsAny(v, "[*") }
	return i-first < len(verbs) && !slices.ContainsFunc(verbs, isIrregular) && strings.ContainsAny(verbs[i-first], "vsqw") && !strings.Contains(verbs[i-first], "#")
}
