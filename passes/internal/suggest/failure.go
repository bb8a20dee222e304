package suggest

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// TestError tests the error that store gets from a call, as the function tests others. If it does so further down, that test moves up.
func TestError(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	f := tablesOf(fn)
	statement, ok := statementAt(store.Cursor)
	if !ok || store.Cursor.Parent() != statement || store.Cursor.ParentEdgeKind() != edge.AssignStmt_Lhs || !typesx.IsError(store.Var.Type) {
		return nil
	}
	name := f.text(store.Syntax().(ast.Expr))
	if later, ok := f.laterTest(statement, store.Var.Root.Object); ok {
		if f.hasComment(later.Node()) || !f.standsAlone(later) || !f.meansSameAt(later.Node(), statement) {
			return nil
		}
		return f.suggest("Test "+name+" before the result is used", []analysis.TextEdit{
			f.insertAfter(statement, f.text(later.Node())), f.erase(later, later.Node().Pos(), later.Node().End()),
		})
	}
	test := f.assertion(statement, name)
	if leave := f.leave(statement, name); test == "" && leave != "" {
		test = fmt.Sprintf("if %s != nil {\n\t%s\n}", name, leave)
	}
	if test == "" {
		return nil
	}
	return f.suggest("Test "+name+" here", []analysis.TextEdit{f.insertAfter(statement, test)})
}

// laterTest returns the next statement of a list that mentions an error, if that is a plain test of it.
func (f *function) laterTest(statement inspector.Cursor, err types.Object) (inspector.Cursor, bool) {
	for next, ok := statement.NextSibling(); ok; next, ok = next.NextSibling() {
		if len(f.usesOf(next, err)) > 0 {
			return next, f.testedError(next.Node()) == err && err != nil
		}
	}
	return statement, false
}

// testedError returns the variable of n if that is "if err != nil { ... }", or else nil.
func (f *function) testedError(n ast.Node) types.Object {
	test, ok := n.(*ast.IfStmt)
	if !ok || test.Init != nil || test.Else != nil {
		return nil
	}
	if comparison, ok := test.Cond.(*ast.BinaryExpr); ok && comparison.Op == token.NEQ && f.Info.Types[comparison.Y].IsNil() {
		if id, ok := comparison.X.(*ast.Ident); ok && typesx.IsError(f.Info.TypeOf(id)) {
			return f.Info.Uses[id]
		}
	}
	return nil
}

// AskErr tests the error of a cursor after the loop over it.
func AskErr(fn *check.Func, loop inspector.Cursor, cursor string) []analysis.SuggestedFix {
	f := tablesOf(fn)
	loop = withLabels(loop)
	ret := f.returnOf(loop, "err", false)
	if !inList(loop) || ret == "" {
		return nil
	}
	test := fmt.Sprintf("if err := %s.Err(); err != nil {\n\t%s\n}", cursor, ret)
	return f.suggest("Ask "+cursor+".Err() after the loop", []analysis.TextEdit{f.insertAfter(loop, test)})
}

// EndBranch makes the body of an if statement leave. In a loop, going on to the next pass is as plausible.
func EndBranch(fn *check.Func, inBody inspector.Cursor) (fixes []analysis.SuggestedFix) {
	f := tablesOf(fn)
	last, ok := statementAt(inBody)
	if !ok || last.Parent().ParentEdgeKind() != edge.IfStmt_Body {
		return nil
	}
	last, _ = last.Parent().LastChild()
	if is[*ast.ReturnStmt](last.Node()) || is[*ast.BranchStmt](last.Node()) {
		return nil // it is a deferred call that goes on
	}
	leave := ""
	if _, signature := functionAround(last); signature.Results.NumFields() == 0 {
		leave = "return"
	} else if err := f.testedError(last.Parent().Parent().Node()); err != nil {
		leave = f.returnOf(last, err.Name(), true)
	}
	if leave != "" {
		fixes = f.suggest("Add the missing return", []analysis.TextEdit{f.insertAfter(last, leave)})
	}
	if loopAround(last) != nil {
		fixes = append(fixes, f.suggest("Go on to the next pass", []analysis.TextEdit{f.insertAfter(last, "continue")})...)
	}
	return fixes
}

// nearest returns the node of one type that is closest to a statement, of those under root that match.
func nearest[N ast.Node](root, statement inspector.Cursor, match func(N, inspector.Cursor) bool) (best N, found bool) {
	distance := func(n ast.Node) token.Pos { return max(n.Pos()-statement.Node().Pos(), statement.Node().Pos()-n.Pos()) }
	for c := range root.Preorder(best) {
		if n := c.Node().(N); (!found || distance(n) < distance(best)) && match(n, c) {
			best, found = n, true
		}
	}
	return best, found
}

// assertion returns a call such as require.NoError(t, err), if the test has one like it.
func (f *function) assertion(statement inspector.Cursor, err string) string {
	for decl := range statement.Enclosing((*ast.FuncDecl)(nil)) {
		call, found := nearest(decl, statement, func(call *ast.CallExpr, _ inspector.Cursor) bool {
			method, ok := call.Fun.(*ast.SelectorExpr)
			return ok && (method.Sel.Name == "NoError" || method.Sel.Name == "Nil") && len(call.Args) == 2 &&
				typesx.IsError(f.Info.TypeOf(call.Args[1])) && f.meansSameAt(call.Fun, statement) && f.meansSameAt(call.Args[0], statement)
		})
		if found {
			return fmt.Sprintf("%s(%s, %s)", f.text(call.Fun), f.text(call.Args[0]), err)
		}
	}
	return ""
}

// leave returns what the function does with a failure: it returns it, fails its test, or does as it does nearby.
func (f *function) leave(statement inspector.Cursor, err string) string {
	if ret := f.returnOf(statement, err, true); ret != "" {
		return ret
	}
	own, _ := functionAround(statement)
	for _, name := range []string{"t", "b", "tb"} {
		if t := f.lookup(statement, name, statement.Node().Pos()); t != nil && typesx.Method(t.Type(), "Fatal") != nil {
			if within(t.Pos(), own.Node()) {
				return name + ".Fatal(" + err + ")"
			}
			return name + ".Error(" + err + ")" // a closure may be on another goroutine
		}
	}
	// A body with a text of its own is about another failure.
	test, found := nearest(own, statement, func(test *ast.IfStmt, c inspector.Cursor) bool {
		tested := f.testedError(test)
		function, _ := functionAround(c)
		return tested != nil && tested.Name() == err && function == own && len(test.Body.List) == 1 && !contains(test.Body, func(n ast.Node) bool {
			id, _ := n.(*ast.Ident)
			v, isVariable := f.Info.Uses[id].(*types.Var)
			return is[*ast.BasicLit](n) || is[*ast.BranchStmt](n) || isVariable && v != tested && v.Kind() == types.LocalVar
		})
	})
	if !found {
		return ""
	}
	return f.text(test.Body.List[0])
}

// returnOf returns the statement that returns err with zero values, or "" if the function has no error to return.
// If mayBeBare, it is a bare return where err is the result and the function has such returns.
func (f *function) returnOf(statement inspector.Cursor, err string, mayBeBare bool) string {
	own, signature := functionAround(statement)
	var results []types.Type
	for i := 0; signature.Results != nil && i < len(signature.Results.List); i++ {
		field := signature.Results.List[i]
		results = append(results, slices.Repeat([]types.Type{f.Info.TypeOf(field.Type)}, max(len(field.Names), 1))...)
	}
	if len(results) == 0 || !typesx.IsError(results[len(results)-1]) {
		return ""
	}
	if v, _ := f.lookup(statement, err, statement.Node().End()).(*types.Var); mayBeBare && v != nil && within(v.Pos(), signature.Results) {
		if _, hasBare := nearest(own, statement, func(ret *ast.ReturnStmt, _ inspector.Cursor) bool { return ret.Results == nil }); hasBare {
			return "return"
		}
	}
	model, found := nearest(own, statement, func(ret *ast.ReturnStmt, c inspector.Cursor) bool {
		function, _ := functionAround(c)
		return function == own && len(ret.Results) == len(results) && !f.Info.Types[ret.Results[len(results)-1]].IsNil() &&
			!slices.ContainsFunc(ret.Results[:len(results)-1], func(e ast.Expr) bool { return f.Info.Types[e].Value == nil && !f.Info.Types[e].IsNil() })
	})
	values := make([]string, len(results))
	for i, t := range results[:len(results)-1] {
		if found {
			values[i] = f.text(model.Results[i])
		} else if values[i] = f.zeroOf(t, statement); values[i] == "" {
			return ""
		}
	}
	values[len(results)-1] = err
	return "return " + strings.Join(values, ", ")
}

func (f *function) zeroOf(t types.Type, at inspector.Cursor) string {
	_, isParameter := types.Unalias(t).(*types.TypeParam)
	switch name := (&speller{function: f, at: at}).spell(t); {
	case typesx.IsBasic(t, types.IsBoolean):
		return "false"
	case typesx.IsBasic(t, types.IsString):
		return `""`
	case typesx.IsBasic(t, types.IsNumeric):
		return "0"
	case !isParameter && !typesx.Is[*types.Struct](t) && !typesx.Is[*types.Array](t):
		return "nil"
	case name == "":
		return ""
	case isParameter:
		return "*new(" + name + ")"
	default:
		return name + "{}"
	}
}
