package suggest

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// A tuple is the two sides of an assignment or a var spec, and what becomes of them.
type tuple struct {
	targets, values []ast.Expr
	fates           []fate
	declarations    []string // "x T", for each variable that it no longer declares
	stillDeclares   bool
}

type fate uint8

const (
	kept    fate = iota
	blanked      // the target becomes _
	dropped      // the target goes, and its value too
)

// planTuple decides the fate of each target. It returns nil unless all the
// removable stores can go, since each of their findings offers this one fix.
func (f *function) planTuple(at inspector.Cursor, targets, values []ast.Expr) *tuple {
	t := &tuple{targets: targets, values: values, fates: make([]fate, len(targets))}
	for i, target := range targets {
		name, _ := target.(*ast.Ident)
		declares := f.Info.Defs[name] != nil && !isBlank(target)
		if f.stores.byTarget[target] == nil {
			t.stillDeclares = t.stillDeclares || declares
			continue
		}
		// A declaration of its own may follow the statement, where the other names are in scope.
		spelling := speller{function: f, at: at, pos: at.Node().End()}
		if len(targets) == 1 {
			spelling.pos = at.Node().Pos()
		}
		if declares {
			typeText := spelling.spell(f.Info.Defs[name].Type())
			if typeText == "" {
				return nil
			}
			t.declarations = append(t.declarations, name.Name+" "+typeText)
		}
		switch paired := len(values) == len(targets); {
		case !f.mayDropTarget(target):
			return nil
		case paired && f.mayDropValue(values[i], spelling.imports...):
			t.fates[i] = dropped
		case !paired || f.mayDiscard(values[i]) && !isFuncLit(ast.Unparen(values[i])):
			t.fates[i] = blanked
		default:
			return nil
		}
	}
	return t
}

func (t *tuple) vanishes() bool {
	return !slices.ContainsFunc(t.fates, func(f fate) bool { return f != dropped })
}

// onlyReceives reports whether all that is left is "_ = <-ch".
func (t *tuple) onlyReceives() bool {
	for i, target := range t.targets {
		if t.fates[i] == kept && !isBlank(target) {
			return false
		}
	}
	receive, ok := ast.Unparen(t.values[0]).(*ast.UnaryExpr)
	return ok && receive.Op == token.ARROW && len(t.values) == 1
}

// edits blanks and drops the parts of a tuple that does not vanish.
func (t *tuple) edits(statement inspector.Cursor) []analysis.TextEdit {
	var edits []analysis.TextEdit
	lead := gap(statement)
	anyLeft := false
	for i, target := range t.targets {
		switch {
		case t.fates[i] == blanked:
			edits = append(edits, edit(target.Pos(), target.End(), lead+"_"))
		case t.fates[i] == dropped && anyLeft:
			edits = append(edits, edit(t.targets[i-1].End(), target.End(), ""), edit(t.values[i-1].End(), t.values[i].End(), ""))
		case t.fates[i] == dropped:
			edits = append(edits, edit(target.Pos(), t.targets[i+1].Pos(), lead), edit(t.values[i].Pos(), t.values[i+1].Pos(), ""))
		}
		anyLeft, lead = anyLeft || t.fates[i] != dropped, ""
	}
	return edits
}

// declare returns the declarations, each after the separator.
func (t *tuple) declare(separator string) string {
	return separator + strings.Join(t.declarations, separator)
}

// removeFromAssignment handles = and :=.
func (f *function) removeFromAssignment(statement inspector.Cursor, n *ast.AssignStmt) []analysis.TextEdit {
	t := f.planTuple(statement, n.Lhs, n.Rhs)
	inSelect := statement.ParentEdgeKind() == edge.CommClause_Comm
	switch {
	case t == nil || t.declarations != nil && !inList(statement) && !inSelect:
		return nil // a header has no room for a var declaration
	case t.vanishes() && t.declarations == nil:
		return f.deleteStatement(statement)
	case t.vanishes():
		return []analysis.TextEdit{replace(statement, "var "+strings.Join(t.declarations, f.newline(n.Pos())+"var "))}
	}

	edits := t.edits(statement)
	if t.onlyReceives() {
		edits = []analysis.TextEdit{edit(n.Pos(), n.Rhs[0].Pos(), gap(statement))}
	} else if n.Tok == token.DEFINE && !t.stillDeclares {
		edits = append(edits, edit(n.TokPos, n.TokPos+token.Pos(len(":=")), "="))
	}
	switch {
	case t.declarations == nil:
		return edits
	case inSelect:
		return append(edits, f.declareInClause(statement.Parent(), t))
	}
	return append(edits, f.declareAfter(statement, t))
}

func (f *function) declareAfter(statement inspector.Cursor, t *tuple) analysis.TextEdit {
	_, next := neighbours(statement)
	end := f.pastComment(statement.Node().End(), next)
	return edit(end, end, t.declare(f.newline(statement.Node().Pos())+"var "))
}

func (f *function) declareInClause(clause inspector.Cursor, t *tuple) analysis.TextEdit {
	n := clause.Node().(*ast.CommClause)
	_, next := neighbours(clause)
	if len(n.Body) > 0 {
		next = n.Body[0].Pos()
	}
	text := t.declare(f.newline(n.Pos()) + "\tvar ")
	if f.line(next) == f.line(n.Colon) {
		text += ";"
	}
	end := f.pastComment(n.Colon+1, next)
	return edit(end, end, text)
}

// removeFromSpec handles var x T = y.
func (f *function) removeFromSpec(spec inspector.Cursor, n *ast.ValueSpec) []analysis.TextEdit {
	if n.Type != nil && !slices.ContainsFunc(n.Values, func(e ast.Expr) bool { return !f.mayDropValue(e) }) {
		return []analysis.TextEdit{edit(n.Type.End(), n.End(), "")}
	}
	names := make([]ast.Expr, len(n.Names))
	for i, name := range n.Names {
		names[i] = name
	}
	t := f.planTuple(spec, names, n.Values)
	if t == nil {
		return nil
	}
	decl := spec.Parent().Node().(*ast.GenDecl)
	separator := f.newline(n.Pos())
	if !decl.Lparen.IsValid() {
		separator = f.newline(decl.Pos()) + "var "
	}
	switch {
	case t.vanishes() && n.Type != nil:
		return nil // the type's own uses would go
	case t.vanishes():
		return []analysis.TextEdit{replace(spec, strings.Join(t.declarations, separator))}
	case decl.Lparen.IsValid():
		return append(t.edits(spec), edit(n.End(), n.End(), t.declare(separator)))
	}
	edits := append(t.edits(spec), f.declareAfter(spec.Parent().Parent(), t))
	if n.Type == nil && !t.stillDeclares {
		edits = append(edits, edit(decl.Pos(), n.Pos(), ""))
	}
	return edits
}
