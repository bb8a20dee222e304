package suggest

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A Release is a call that some paths lack, such as f.Close() or s.mu.Unlock().
type Release struct {
	// Acquire is at the call that opens or locks. The release is Subject followed by Suffix.
	Acquire inspector.Cursor
	Subject ast.Expr
	Suffix  string
	// Exits are the statements that leave without it. A closing brace is nil.
	Exits []ast.Node
	// Elsewhere says that other paths release it, and HandedOn that they give it away, so that defer would be wrong.
	Elsewhere, HandedOn bool
	// Repeatable says that a second release does no harm.
	Repeatable bool
}

// AddRelease defers the release if that suits every path, and else adds it before each exit that lacks it.
func AddRelease(fn *check.Func, r Release) []analysis.SuggestedFix {
	f := tablesOf(fn)
	statement, ok := statementAt(r.Acquire)
	if !ok || isBlank(r.Subject) {
		return nil
	}
	call, edits := f.text(r.Subject)+r.Suffix, f.releaseAtExits(r)
	const fewExits = 2
	if !r.HandedOn && loopAround(statement) == nil && r.Acquire.Parent() == statement && (!r.Elsewhere || r.Repeatable && (edits == nil || len(edits) > fewExits)) {
		if after, ok := f.afterSuccess(statement); ok && !slices.ContainsFunc(r.Exits, func(exit ast.Node) bool { return exit != nil && within(exit.Pos(), after.Node()) }) {
			return f.suggest("Add defer "+call, []analysis.TextEdit{f.insertAfter(after, "defer "+call)})
		}
	}
	return f.suggest("Call "+call+" before leaving", edits)
}

// releaseAtExits returns nil if an exit still uses what has been acquired, or cannot name it.
func (f *function) releaseAtExits(r Release) (edits []analysis.TextEdit) {
	acquired := []ast.Expr{r.Subject}
	assignment, isResource := r.Acquire.Parent().Node().(*ast.AssignStmt)
	if isResource {
		acquired = assignment.Lhs // a context ends with its cancel function
	}
	for _, exit := range r.Exits {
		if exit == nil {
			return nil
		}
		at, ok := f.Cursor.FindNode(exit)
		if !ok || !inList(at) || !f.meansSameAt(r.Subject, at) || slices.ContainsFunc(acquired, func(e ast.Expr) bool { return f.needs(at, e, isResource) }) {
			return nil
		}
		if e := f.insertLines(exit, f.text(r.Subject)+r.Suffix); !slices.ContainsFunc(edits, func(other analysis.TextEdit) bool { return other.Pos == e.Pos }) {
			edits = append(edits, e)
		}
	}
	return edits
}

// needs reports whether an exit mentions the variable that e starts with, other than as an error.
// A resource's plain fields, such as a status code, outlast it, whereas a mutex may guard them.
func (f *function) needs(exit inspector.Cursor, e ast.Expr, isResource bool) bool {
	for is[*ast.SelectorExpr](e) {
		e = e.(*ast.SelectorExpr).X
	}
	root, ok := e.(*ast.Ident)
	return !ok || !isBlank(root) && !typesx.IsError(f.Info.TypeOf(root)) && slices.ContainsFunc(f.usesOf(exit, f.Info.ObjectOf(root)), func(use inspector.Cursor) bool {
		field, selects := use.Parent().Node().(*ast.SelectorExpr)
		return !isResource || !selects || !typesx.Is[*types.Basic](f.Info.TypeOf(field))
	})
}

// afterSuccess returns the statement after which a call is known to have succeeded: itself, or the test of its error.
func (f *function) afterSuccess(statement inspector.Cursor) (inspector.Cursor, bool) {
	assignment, ok := statement.Node().(*ast.AssignStmt)
	if !ok {
		return statement, true
	}
	last, _ := assignment.Lhs[len(assignment.Lhs)-1].(*ast.Ident)
	if last == nil || isBlank(last) || !typesx.IsError(f.Info.TypeOf(last)) {
		return statement, true
	}
	next, ok := statement.NextSibling()
	if !ok || len(f.usesOf(next, f.Info.ObjectOf(last))) == 0 {
		return next, false
	}
	return next, is[*ast.ExprStmt](next.Node()) || f.testedError(next.Node()) != nil
}
