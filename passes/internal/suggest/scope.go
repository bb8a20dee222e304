package suggest

import (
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

// Unshadow makes the := that declares a name assign the function's outer variable of that name. It declares the others first.
func Unshadow(fn *check.Func, name inspector.Cursor) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if !name.Valid() || name.ParentEdgeKind() != edge.AssignStmt_Lhs || !is[*ast.Ident](name.Node()) {
		return nil
	}
	inner := f.Info.Defs[name.Node().(*ast.Ident)]
	if inner == nil || inner.Parent() == nil { // as in a type switch
		return nil
	}
	_, outer := inner.Parent().Parent().LookupParent(inner.Name(), inner.Pos())
	statement, ok := statementAt(name)
	if !ok || outer == nil || outer.Parent() == f.pkg.Scope() || !types.Identical(outer.Type(), inner.Type()) {
		return nil
	}
	assignment := name.Parent().Node().(*ast.AssignStmt)
	if statement != name.Parent() && !is[*ast.CallExpr](assignment.Rhs[0]) {
		return nil // as in "if v, ok := m[k]; ok", which means to have its own
	}
	var edits []analysis.TextEdit
	var declarations []string
	for _, target := range assignment.Lhs {
		if v := f.Info.Defs[target.(*ast.Ident)]; v != nil && v != inner && v.Name() != "_" {
			spelled := (&speller{function: f, at: statement}).spell(v.Type())
			hides := f.lookup(statement.Parent(), v.Name(), statement.Node().Pos())
			if spelled == "" || hides != nil && (statement != name.Parent() || len(f.usesOf(name.Parent(), hides)) > 0) {
				return nil
			}
			declarations = append(declarations, "var "+v.Name()+" "+spelled)
		}
	}
	if declarations != nil {
		edits = append(edits, f.insertLines(statement.Node(), strings.Join(declarations, "\n")))
	}
	return f.suggest("Assign the outer "+inner.Name()+", with = for :=", append(edits, edit(assignment.TokPos, assignment.TokPos+2, "=")))
}

// NameResult makes a local error of a function's outermost block its last result, so that deferred closures share it.
func NameResult(fn *check.Func, err types.Object) []analysis.SuggestedFix {
	f := tablesOf(fn)
	name, found := f.fileCursor().FindByPos(err.Pos(), err.Pos()+token.Pos(len(err.Name())))
	statement, ok := statementAt(name)
	if !found || !ok || !typesx.IsError(err.Type()) {
		return nil
	}
	own, signature := functionAround(statement)
	results := signature.Results
	if statement.Parent().Parent() != own || results == nil || results.List[0].Names != nil || err.Parent() != f.Info.Scopes[signature] ||
		!typesx.IsError(f.Info.TypeOf(results.List[len(results.List)-1].Type)) {
		return nil
	}
	var named []string
	for _, field := range results.List {
		named = append(named, "_ "+f.text(field.Type))
	}
	named[len(named)-1] = err.Name() + " error"
	edits := []analysis.TextEdit{edit(results.Pos(), results.End(), "("+strings.Join(named, ", ")+")")}
	switch n := name.Parent().Node().(type) {
	case *ast.AssignStmt:
		isOtherNew := func(e ast.Expr) bool {
			v := f.Info.Defs[e.(*ast.Ident)]
			return v != nil && v != err && v.Name() != "_"
		}
		if !slices.ContainsFunc(n.Lhs, isOtherNew) {
			edits = append(edits, edit(n.TokPos, n.TokPos+2, "="))
		}
	case *ast.ValueSpec:
		if len(n.Names) > 1 || n.Values != nil || !f.standsAlone(statement) {
			return nil
		}
		var gone ast.Node = n
		if len(name.Parent().Parent().Node().(*ast.GenDecl).Specs) == 1 {
			gone = statement.Node()
		}
		edits = append(edits, edit(f.lines.LineStart(f.line(gone.Pos())), f.lines.LineStart(f.line(gone.End())+1), ""))
	}
	return f.suggest("Make "+err.Name()+" a named result", edits)
}

// WriteToElement makes a store to a part of a range loop's copy go to the slice's element.
func WriteToElement(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	f, copied := tablesOf(fn), store.Var.Root
	statement, ok := statementAt(store.Cursor)
	if !ok || !copied.Cursor.Valid() || copied.Cursor.ParentEdgeKind() != edge.RangeStmt_Value || copied.Object == nil {
		return nil
	}
	loop := copied.Cursor.Parent().Node().(*ast.RangeStmt)
	key, _ := loop.Key.(*ast.Ident)
	mentions := f.usesOf(store.Cursor, copied.Object)
	if key == nil || len(mentions) != 1 || loop.Tok != token.DEFINE || !typesx.Is[*types.Slice](f.Info.TypeOf(loop.X)) ||
		contains(loop.X, func(n ast.Node) bool { return is[*ast.CallExpr](n) || is[*ast.CompositeLit](n) }) || !f.meansSameAt(loop.X, statement) {
		return nil
	}
	index := key.Name
	for _, free := range []string{"i", "j", "k"} {
		if index == "_" && f.lookup(statement, free, statement.Node().Pos()) == nil {
			index = free
		}
	}
	if index == "_" || key.Name != "_" && !f.meansSameAt(key, statement) {
		return nil
	}
	element := f.text(loop.X) + "[" + index + "]"
	header := edit(key.Pos(), key.End(), index)
	if len(f.usesOf(copied.Cursor.Parent(), copied.Object)) == 1 {
		header.End = loop.Value.End()
	}
	return f.suggest("Write to "+element, []analysis.TextEdit{header, replace(mentions[0], element)})
}

// DeclareOwn gives a goroutine its own variable in place of the captured error that store sets, if nothing reads that after the loop.
func DeclareOwn(fn *check.Func, store *flow.Step, loop inspector.Cursor) []analysis.SuggestedFix {
	f := tablesOf(fn)
	assignment, ok := store.Cursor.Parent().Node().(*ast.AssignStmt)
	own, _ := functionAround(loop)
	isLater := func(use inspector.Cursor) bool {
		user, _ := functionAround(use)
		return user == own && use.Node().Pos() > loop.Node().End()
	}
	if !ok || assignment.Tok != token.ASSIGN || !typesx.IsError(store.Var.Type) || store.Var.Object == nil || store.Var.Object.Kind() != types.LocalVar ||
		slices.ContainsFunc(assignment.Lhs, func(e ast.Expr) bool { return !isBlank(e) && e != store.Syntax() }) ||
		len(f.usesOf(store.Cursor.Parent().Parent(), store.Var.Object)) < 2 || slices.ContainsFunc(f.usesOf(own, store.Var.Object), isLater) {
		return nil
	}
	return f.suggest("Give each goroutine its own "+store.Var.Name, []analysis.TextEdit{edit(assignment.TokPos, assignment.TokPos+1, ":=")})
}
