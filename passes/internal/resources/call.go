package resources

import (
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/passes/internal/names"
)

// followReceiver follows the resource into a call of a method on what holds it.
func (t *Trace) followReceiver(call inspector.Cursor, method *types.Func, g grip) {
	sig := method.Signature()
	switch {
	case call.ParentEdgeKind() == edge.GoStmt_Call:
		t.use(Started)
	case method.Name() == "Fd" && call.ParentEdgeKind() == edge.ReturnStmt_Results:
		t.use(Kept)
	case method.Name() == "Boundary" && isEncoding(method):
		t.use(Released) // the caller writes the end of the message itself
	case g == owns && (names.Release.Matches(method.Name()) || method.Name() == "Flush" && isEncoding(method)):
		t.use(Released)
	case g == wraps || isDynamic(method) || isStandard(sig.Recv().Type()) || method.Pkg().Path() == "net" || isEncoding(method):
		t.apply(call, param{borrows, t.streamsOf(sig)}, g)
	default:
		t.apply(call, t.summaries.Of(method).param(0), g)
	}
}

func (t *Trace) followArgument(c inspector.Cursor, i int, g grip) {
	call := c.Node().(*ast.CallExpr)
	sig := t.signature(call)
	switch {
	case t.info.Types[call.Fun].IsType():
		t.follow(c, g)
		return
	case c.ParentEdgeKind() == edge.GoStmt_Call:
		t.use(Started)
		return
	case sig == nil || sig.Variadic() && i >= sig.Params().Len()-1, t.shapeOf(sig.Params().At(i).Type()) == unrelated:
		t.lose(g)
		return
	}
	callee, _ := typeutil.Callee(t.info, call).(*types.Func)
	if isDynamic(callee) {
		// By convention, what takes a plain stream and may fail does its I/O before it returns.
		if t.shapeOf(sig.Params().At(i).Type()) == stream && returnsError(sig) && (callee == nil || !names.Keeping.Matches(callee.Name())) {
			t.apply(c, param{borrows, t.streamsOf(sig)}, g)
		} else {
			t.use(Kept)
		}
		return
	}
	if selector, ok := ast.Unparen(call.Fun).(*ast.SelectorExpr); ok && t.info.Selections[selector] != nil && t.info.Selections[selector].Kind() == types.MethodVal {
		i++
	}
	t.apply(c, t.summaries.Of(callee).param(i), g)
}

// apply does with the resource what a call does with the argument that holds it.
func (t *Trace) apply(call inspector.Cursor, p param, g grip) {
	switch p.Treatment {
	case keeps:
		t.use(Kept)
	case fills:
		if selector, ok := call.Node().(*ast.CallExpr).Fun.(*ast.SelectorExpr); ok {
			t.storeIn(selector.X, wraps)
		} else {
			t.use(Kept)
		}
	case borrows:
		g = wraps
	case adopts:
		t.use(Adopted)
	}
	for result := range maxResults {
		if p.Results&(1<<result) != 0 {
			t.followResult(call, result, g)
		}
	}
}

// streamsOf returns the results that can read or write through something.
func (r *Result) streamsOf(sig *types.Signature) uint8 {
	return resultsWhere(sig, func(t types.Type) bool { return r.shapeOf(t) != unrelated })
}

// referencesOf returns the results that can have a stream in them.
func referencesOf(sig *types.Signature) uint8 {
	return resultsWhere(sig, func(t types.Type) bool {
		switch under := t.Underlying().(type) {
		case *types.Basic:
			return false
		case *types.Slice:
			_, plain := under.Elem().Underlying().(*types.Basic)
			return !plain
		}
		return t != types.Universe.Lookup("error").Type()
	})
}

func resultsWhere(sig *types.Signature, match func(types.Type) bool) (set uint8) {
	for i := range min(sig.Results().Len(), maxResults) {
		if match(sig.Results().At(i).Type()) {
			set |= 1 << i
		}
	}
	return set
}
