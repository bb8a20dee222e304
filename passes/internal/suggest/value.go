package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// isReplaceable reports whether a variable with the value of s can stand in for its syntax.
func (f *function) isReplaceable(s *flow.Step) bool {
	e, ok := s.Syntax().(ast.Expr)
	if !ok || !f.yieldsItsSyntax(s, e) || f.inBenchmark() {
		return false
	}
	at := check.WithParens(s.Cursor)
	switch at.ParentEdgeKind() {
	case edge.AssignStmt_Lhs, edge.IncDecStmt_X, edge.RangeStmt_Key, edge.RangeStmt_Value, edge.ExprStmt_X:
		return false
	}
	return !f.hasComment(at.Node()) && !contains(e, f.actsUnseen) &&
		!f.mayFuse(s.Cursor) && !f.forcesEvaluation(at) && f.mayShare(s)
}

// yieldsItsSyntax tells the step for e from others at the same place: that for
// its address, for an embedded field on the way, or for a comma-ok pair.
func (f *function) yieldsItsSyntax(s *flow.Step, e ast.Expr) bool {
	t := f.Info.TypeOf(e)
	if s.Implicit || s.Expr == nil || s.Type() == nil || t == nil {
		return false
	}
	if _, isTuple := t.(*types.Tuple); isTuple {
		return false
	}
	if selector, ok := e.(*ast.SelectorExpr); ok && s.User != nil && s.User.Kind == flow.Compute && s.User.Syntax() == selector {
		return false
	}
	// go/ssa compares as bool and then converts.
	return types.Identical(types.Default(t), types.Default(s.Type())) || typesx.IsBasic(t, types.IsBoolean) && typesx.IsBasic(s.Type(), types.IsBoolean)
}

// actsUnseen reports whether n may have an effect or a panic that is not among
// the operands of its step: the nil check of &*p, or the call in len(f()) of an array.
func (f *function) actsUnseen(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.UnaryExpr:
		return n.Op == token.AND && isDereference(n.X)
	case *ast.SelectorExpr:
		selection := f.Info.Selections[n]
		return selection != nil && selection.Kind() == types.MethodVal && isDereference(n.X)
	case *ast.CallExpr:
		return f.measures(n) && !f.isConstant(n) && mayBeArray(f.Info.TypeOf(n.Args[0]))
	}
	return is[*ast.FuncLit](n)
}

func isDereference(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.StarExpr)
	return ok
}

func (f *function) measures(call *ast.CallExpr) bool {
	name := f.builtin(call)
	return name == "len" || name == "cap"
}

// forcesEvaluation reports whether c is part of an array whose length is asked
// for. Such an array is evaluated, and can panic, only if it has a call in it.
func (f *function) forcesEvaluation(c inspector.Cursor) bool {
	for ; isExpr(c); c = c.Parent() {
		call, isArgument := c.Parent().Node().(*ast.CallExpr)
		measured := c.ParentEdgeKind() == edge.RangeStmt_X || isArgument && f.measures(call)
		if t := f.Info.TypeOf(c.Node().(ast.Expr)); measured && t != nil && mayBeArray(t) {
			return true
		}
	}
	return false
}

// mayFuse reports whether c is a floating-point product that is added to
// something. Some targets do both with one rounding.
func (f *function) mayFuse(c inspector.Cursor) bool {
	if !f.isFloatProduct(c.Node().(ast.Expr)) {
		return false
	}
	for c.ParentEdgeKind() == edge.ParenExpr_X || c.ParentEdgeKind() == edge.UnaryExpr_X {
		c = c.Parent()
	}
	switch user := c.Parent().Node().(type) {
	case *ast.BinaryExpr:
		return user.Op == token.ADD || user.Op == token.SUB
	case *ast.AssignStmt:
		return user.Tok == token.ADD_ASSIGN || user.Tok == token.SUB_ASSIGN
	}
	return false
}

func (f *function) isFloatProduct(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		return f.isFloatProduct(e.X)
	case *ast.BinaryExpr:
		return e.Op == token.MUL && !f.isConstant(e) && !typesx.IsBasic(f.Info.TypeOf(e), types.IsInteger)
	}
	return false
}

// mayShare reports whether nothing can tell one result of s from another.
// Compiling a regular expression counts as pure, though each result is a new object.
func (f *function) mayShare(s *flow.Step) bool {
	switch {
	case !s.Expr.Costly || !mayPoint(s.Type()):
		return true
	case s.User != nil && s.User.Kind == flow.Write:
		return f.variable(s.User.Var).onlyMatched
	}
	return isRegexp(s.Type()) && onlyMatches(s)
}

func mayPoint(t types.Type) bool {
	switch t := t.Underlying().(type) {
	case *types.Basic:
		return t.Kind() == types.UnsafePointer
	case *types.Array:
		return mayPoint(t.Elem())
	case *types.Struct:
		return slices.ContainsFunc(slices.Collect(t.Fields()), func(field *types.Var) bool { return mayPoint(field.Type()) })
	}
	return true
}

func isRegexp(t types.Type) bool { return isPointerTo(t, "regexp", "Regexp") }

func isPointerTo(t types.Type, path, name string) bool {
	pointer, ok := types.Unalias(t).(*types.Pointer)
	if !ok {
		return false
	}
	named, ok := types.Unalias(pointer.Elem()).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == path
}

// onlyMatches reports whether the regular expression that s yields is only the
// receiver of a method that neither changes it nor shares its memory.
func onlyMatches(s *flow.Step) bool {
	call := s.User
	if call == nil || call.Kind != flow.Call || len(call.Args) < 2 || call.Args[1] != s {
		return false
	}
	method := call.Callee()
	return method != nil && method.Signature().Recv() != nil && isRegexp(method.Signature().Recv().Type()) &&
		!slices.Contains([]string{"Longest", "UnmarshalText", "SubexpNames"}, method.Name())
}
