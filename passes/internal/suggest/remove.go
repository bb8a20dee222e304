package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// RemoveStore returns the fix that removes a dead store but keeps its effects,
// or nil. The dead stores of one statement all get the same fix.
func RemoveStore(fn *check.Func, store *flow.Step) []analysis.SuggestedFix {
	f := tablesOf(fn)
	if !store.Cursor.Valid() || f.inBenchmark() || f.deadStores().clutter[store.Syntax()] != store {
		return nil
	}
	statement := store.Cursor.Parent()
	return f.suggest("Remove the unused assignment", remember(&f.removals, statement.Node(), func() []analysis.TextEdit {
		if targets, _ := sides(statement.Node()); len(targets) > 1 {
			return f.blankResults(statement)
		}
		return f.removeAssignment(store)
	}))
}

// deadStores holds the function's dead stores at either level, by their targets.
type deadStores struct {
	all        map[ast.Node]bool
	clutter    map[ast.Node]*flow.Step
	statements map[ast.Node]bool // those with clutter, which a fix may change or delete
}

func (f *function) deadStores() *deadStores {
	if f.stores == nil {
		f.stores = &deadStores{make(map[ast.Node]bool), make(map[ast.Node]*flow.Step), make(map[ast.Node]bool)}
		for _, store := range f.Liveness().DeadStores() {
			f.stores.all[store.Syntax()] = true
			if f.isClutter(store) {
				f.stores.clutter[store.Syntax()] = store
				f.stores.statements[statementOf(store).Node()] = true
			}
		}
	}
	return f.stores
}

// statementOf returns the assignment or the var declaration that makes a store.
func statementOf(store *flow.Step) inspector.Cursor {
	c := store.Cursor.Parent()
	if store.Cursor.ParentEdgeKind() == edge.ValueSpec_Names {
		return c.Parent().Parent()
	}
	return c
}

// removeAssignment handles a statement with one target.
func (f *function) removeAssignment(store *flow.Step) []analysis.TextEdit {
	statement := statementOf(store)
	n, value := statement.Node(), store.Assigned()
	if !inList(statement) || !f.standsAlone(statement) || f.hasComment(n) || isGroup(n) {
		return nil
	}
	var edits []analysis.TextEdit
	if store.Initializes {
		var ok bool
		if edits, ok = f.declareLater(statement, store.Var.Object); !ok {
			return f.declareBare(statement, store)
		}
	}
	if !f.isPlain(value) && !check.IsZero(f.Info, value) {
		if !f.mayDelete(n, value) {
			return nil
		}
		return append(edits, edit(n.Pos(), value.Pos(), "")) // the call stays
	}
	if f.isCommented(statement) || !f.mayDelete(n, nil) || f.keepsApart(statement) {
		return nil
	}
	return append(edits, f.erase(statement, n.Pos(), n.End()))
}

func isGroup(statement ast.Node) bool {
	declaration, ok := statement.(*ast.DeclStmt)
	return ok && declaration.Decl.(*ast.GenDecl).Lparen.IsValid()
}

// blankResults puts _ for the clutter in x, y = f(), if a result that is used remains.
func (f *function) blankResults(statement inspector.Cursor) (edits []analysis.TextEdit) {
	assign := statement.Node().(*ast.AssignStmt)
	stillDeclares, stillUsed := false, false
	for i, target := range assign.Lhs {
		store := f.stores.clutter[target]
		if store == nil {
			name, _ := target.(*ast.Ident)
			stillDeclares = stillDeclares || !isBlank(target) && f.Info.Defs[name] != nil
			stillUsed = stillUsed || !isBlank(target) && !f.stores.all[target]
			continue
		}
		if store.Initializes {
			later, ok := f.declareLater(statement, store.Var.Object)
			if !ok {
				return nil
			}
			edits = append(edits, later...)
		}
		edits = append(edits, replace(statement.ChildAt(edge.AssignStmt_Lhs, i), "_"))
	}
	if !stillUsed {
		return nil
	}
	if assign.Tok == token.DEFINE && !stillDeclares {
		edits = append(edits, replaceToken(assign, token.ASSIGN))
	}
	// Two variables may be declared by the same later statement.
	slices.SortFunc(edits, func(a, b analysis.TextEdit) int { return int(a.Pos - b.Pos) })
	return slices.CompactFunc(edits, func(a, b analysis.TextEdit) bool { return a.Pos == b.Pos })
}

func replaceToken(assign *ast.AssignStmt, with token.Token) analysis.TextEdit {
	return edit(assign.TokPos, assign.TokPos+token.Pos(len(assign.Tok.String())), with.String())
}

// declareBare turns the declaration that makes a store into var x T.
func (f *function) declareBare(statement inspector.Cursor, store *flow.Step) []analysis.TextEdit {
	value := store.Assigned()
	if !f.isPlain(value) || f.isSafeDefault(value) || f.isCommented(statement) || f.isAssignedNext(statement, store.Var.Object) {
		return nil
	}
	if spec, ok := store.Cursor.Parent().Node().(*ast.ValueSpec); ok && spec.Type != nil {
		if !f.mayDelete(value, nil) {
			return nil
		}
		return []analysis.TextEdit{edit(spec.Type.End(), spec.End(), "")}
	}
	spelling := speller{function: f, at: statement}
	typeText := spelling.spell(store.Var.Type)
	if typeText == "" || !f.mayDelete(value, nil, spelling.used...) {
		return nil
	}
	return []analysis.TextEdit{replace(statement, "var "+store.Var.Name+" "+typeText)}
}

// isSafeDefault reports whether an initial value is one that its author chose
// over zero, such as NoTask or -1, in case a branch is added that assigns nothing.
func (f *function) isSafeDefault(value ast.Expr) bool {
	switch value := ast.Unparen(value).(type) {
	case *ast.Ident:
		object := f.Info.Uses[value]
		_, isConstant := object.(*types.Const)
		return object.Pkg() != nil && (isConstant || object.Parent() == object.Pkg().Scope())
	case *ast.SelectorExpr:
		return f.isSafeDefault(value.Sel)
	case *ast.UnaryExpr:
		return value.Op == token.SUB
	}
	return false
}

// keepsApart reports whether a statement is all that lies between var x T and
// x = y, which would then be better written as one.
func (f *function) keepsApart(statement inspector.Cursor) bool {
	previous, ok := statement.PrevSibling()
	if !ok {
		return false
	}
	declaration, ok := previous.Node().(*ast.DeclStmt)
	if !ok || isGroup(declaration) {
		return false
	}
	spec, ok := declaration.Decl.(*ast.GenDecl).Specs[0].(*ast.ValueSpec)
	return ok && spec.Values == nil && f.isAssignedNext(statement, f.Info.Defs[spec.Names[0]])
}

// isAssignedNext reports whether v = y follows a statement, or may once other clutter is gone.
func (f *function) isAssignedNext(statement inspector.Cursor, v types.Object) bool {
	assign, ok := f.nextLasting(statement).(*ast.AssignStmt)
	if !ok || len(assign.Lhs) > 1 {
		return false
	}
	name, _ := assign.Lhs[0].(*ast.Ident)
	return f.Info.Uses[name] == v
}

// nextLasting returns the first statement after the given one that has no clutter, or nil.
func (f *function) nextLasting(statement inspector.Cursor) ast.Node {
	return remember(&f.lasting, statement.Node(), func() ast.Node {
		next, ok := statement.NextSibling()
		switch {
		case !ok:
			return nil
		case f.stores.statements[next.Node()]:
			return f.nextLasting(next)
		}
		return next.Node()
	})
}
