package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
)

// uninit checks that a value is zero wherever the message is sure of it.
func (r *Rewriter) uninit(claim int, d analysis.Diagnostic) error {
	if strings.Contains(d.Message, " may ") {
		return nil
	}
	if ret, ok := r.startingAt(d.Pos, (*ast.ReturnStmt)(nil)); ok {
		return r.uninitResult(claim, ret, d.Message)
	}
	at, err := r.expression(d.Pos, d.End)
	if err != nil {
		return err
	}
	if !r.Info.Types[at.Node().(ast.Expr)].Addressable() {
		return errors.New("the read is not of a variable")
	}
	if !strings.Contains(d.Message, " when ") && !strings.Contains(d.Message, "first pass") {
		r.aroundPlace(at.Node(), "probe.Zero(%d, ", claim)
		return nil
	}
	if len(d.Related) == 0 {
		return errors.New("no branch is marked")
	}
	cell := r.cellBeside(at)
	r.aroundPlace(at.Node(), "probe.ZeroAfter(%d, &%s, ", claim, cell)
	return r.watchBranch(cell, d.Related[len(d.Related)-1])
}

// uninitResult checks the results that the message names, at a naked return.
func (r *Rewriter) uninitResult(claim int, ret inspector.Cursor, message string) error {
	err := errors.New("the message names no result")
	scope := r.Types.Scope().Innermost(ret.Node().Pos())
	subject, _, _ := strings.Cut(message, ":")
	for word := range strings.FieldsSeq(subject) {
		_, obj := scope.LookupParent(strings.TrimSuffix(word, ","), ret.Node().Pos())
		if v, ok := obj.(*types.Var); ok && v.Kind() == types.ResultVar {
			r.before(ret.Node(), fmt.Sprintf("probe.Zero(%d, &%s)", claim, v.Name()))
			err = nil
		}
	}
	return err
}

// cellBeside returns a cell that is cleared whenever the variable read is declared anew.
func (r *Rewriter) cellBeside(read inspector.Cursor) string {
	decl := read
	for id := range read.Preorder((*ast.Ident)(nil)) {
		pos := r.Info.ObjectOf(id.Node().(*ast.Ident)).Pos()
		decl, _ = r.root.FindByPos(pos, pos+token.Pos(len(r.Text(id.Node()))))
		break
	}
	cell := r.local("Cell", decl, read)
	switch decl.ParentEdgeKind() {
	case edge.ValueSpec_Names:
		r.after(decl.Parent().Parent().Parent().Node(), cell+".Clear()")
	case edge.AssignStmt_Lhs:
		s := r.storesOf(decl.Parent().Node())
		s.finally = append(s.finally, cell+".Clear()")
	}
	return cell
}

// watchBranch notes in the cell whether a branch first goes the way that the message names.
func (r *Rewriter) watchBranch(cell string, branch analysis.RelatedInformation) error {
	says := func(words string) bool { return strings.Contains(branch.Message, words) }
	mark := func(named bool) string { return fmt.Sprintf("probe.Branch(&%s, %t)", cell, named) }
	if loop, ok := r.loopAt(branch.Pos); ok && says("before this loop") {
		r.onEntry(loop, mark(true))
		return nil
	}
	if at, err := r.expression(branch.Pos, branch.End); err == nil {
		return r.onOutcome(at, "probe.Cond(&%s, %t, ", cell, says("true") || says("in this case"))
	}
	at, _ := r.startingAt(branch.Pos, (*ast.SwitchStmt)(nil), (*ast.TypeSwitchStmt)(nil), (*ast.CaseClause)(nil), (*ast.RangeStmt)(nil), (*ast.SelectStmt)(nil))
	switch stmt := at.Node().(type) {
	case *ast.SwitchStmt, *ast.TypeSwitchStmt:
		for _, clause := range r.clauses(stmt) {
			r.open(clause, mark(clause.List == nil))
		}
	case *ast.CaseClause:
		for _, clause := range r.clauses(switchOf(at)) {
			passed := clause.List == nil || clause.Pos() > stmt.Pos()
			r.open(clause, mark(says("in this case") && clause == stmt || says("does not match") && passed))
		}
	case *ast.RangeStmt:
		r.open(stmt, mark(says("before this pass")))
		r.after(stmt, mark(says("to its end")))
	case *ast.SelectStmt: // the message does not say which clause, so the claim stays untested
	default:
		return errors.New("the last related position is not a branch")
	}
	return nil
}
