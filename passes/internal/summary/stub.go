package summary

import (
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/models"
)

// isPlaceholder reports whether f's body stands in for one that does the work:
// in another build, in a later version, or in the compiler.
func (in *inference) isPlaceholder(f *function) bool {
	return f.constrained && in.isStub(f) || in.isIntrinsic(f) || in.isUnimplemented(f)
}

// isStub reports whether f looks like what stands in for a function on a target
// that lacks it: it is empty, or at once panics, gives up or returns a fixed result.
func (in *inference) isStub(f *function) bool {
	call, short := in.soleCall(f)
	return short && (call == nil || targetOf(in.info, call).isBuiltin("panic") || !in.mentionsParam(f, call.Args))
}

// isIntrinsic reports whether f may be a function whose body the compiler replaces.
func (in *inference) isIntrinsic(f *function) bool {
	path := f.obj.Pkg().Path()
	return in.standard && (path == "runtime" || strings.Contains(path, "internal/")) && f.obj.Signature().Recv() == nil && in.isStub(f)
}

// isUnimplemented reports whether f only panics, and is not a helper for panicking.
func (in *inference) isUnimplemented(f *function) bool {
	call, _ := in.soleCall(f)
	return call != nil && in.onlyPanics(call) && in.promisesMore(f, call)
}

// promisesMore reports whether f is meant to do more than its sole call: it has
// a result that it never gives, or parameters that it ignores. With neither,
// only the message can tell.
func (in *inference) promisesMore(f *function, call *ast.CallExpr) bool {
	switch {
	case f.obj.Signature().Results().Len() > 0:
		return true
	case len(f.params) > 0:
		return !in.mentionsParam(f, call.Args)
	}
	return slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return missingFeature.MatchString(types.ExprString(arg)) })
}

var missingFeature = regexp.MustCompile(`(?i)implement|support|available|\b(stub|todo)\b`)

// onlyPanics reports whether call panics at once, or by way of one helper.
func (in *inference) onlyPanics(call *ast.CallExpr) bool {
	target := targetOf(in.info, call)
	if helper := in.local[target.fn]; helper != nil {
		if call, _ = in.soleCall(helper); call == nil {
			return false
		}
		target = targetOf(in.info, call)
	}
	return target.isBuiltin("panic") || models.Is(target.fn, models.Panics) && models.Is(target.fn, models.Certain)
}

// soleCall reports whether f's body is at most a call and then the return of a
// fixed result. It returns that call, if there is one.
func (in *inference) soleCall(f *function) (call *ast.CallExpr, short bool) {
	body := f.body.List
	if n := len(body); n == 1 || n == 2 {
		if last, ok := body[n-1].(*ast.ReturnStmt); ok && !in.mentionsParam(f, last.Results) {
			body = body[:n-1]
		}
	}
	if len(body) != 1 {
		return nil, len(body) == 0
	}
	if stmt, ok := body[0].(*ast.ExprStmt); ok {
		call, short = stmt.X.(*ast.CallExpr)
	}
	return call, short
}

func (in *inference) mentionsParam(f *function, exprs []ast.Expr) bool {
	return slices.ContainsFunc(exprs, func(e ast.Expr) bool {
		for n := range ast.Preorder(e) {
			if id, ok := n.(*ast.Ident); ok && f.paramIndex(in.info.Uses[id]) >= 0 {
				return true
			}
		}
		return false
	})
}
