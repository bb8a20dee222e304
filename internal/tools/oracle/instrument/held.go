package instrument

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"

	"github.com/flowvet/flowvet/internal/claim"
)

// isLocked asks the mutex at the statement, or in a deferred call that runs
// after all the others. One that is not a plain variable in scope stays untested.
func (x experiment) isLocked(p claim.IsLocked) error {
	mutex, err := x.find(p.Mutex)
	if err != nil {
		return err
	}
	at, err := x.find(p.At)
	if err != nil {
		return err
	}
	v, spelled := x.rootOf(mutex.Node())
	body, atEnd := at.Node().(*ast.BlockStmt)
	if atEnd {
		at = at.ChildAt(edge.BlockStmt_List, len(body.List)-1)
	}
	for !isListed(at.ParentEdgeKind()) {
		at = at.Parent()
	}
	if v == nil || v.Parent() == x.Types.Scope() || !v.Parent().Contains(at.Node().Pos()) || v.Pos() > at.Node().Pos() {
		return nil
	}
	probe := fmt.Sprintf("probe.Locked(%d, %t, %s)", x.id, p.Locked, spelled)
	if p.OnReturn {
		cell := x.local("Cell", at)
		x.open(enclosingFunc(at).Node(), fmt.Sprintf("defer probe.LeftLocked(%d, &%s)", x.id, cell))
		probe = fmt.Sprintf("probe.Save(&%s, %s)", cell, spelled)
	}
	if atEnd {
		x.after(at.Node(), probe)
	} else if _, labelled := at.Node().(*ast.LabeledStmt); !labelled {
		x.before(at.Node(), probe)
	}
	return nil
}

func isListed(kind edge.Kind) bool {
	return kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body
}

// neverReleased watches the file that a call opens. Other resources stay untested.
func (x experiment) neverReleased(p claim.NeverReleased) error {
	at, err := x.find(p.Acquire.Syntax())
	if err != nil {
		return err
	}
	if results, ok := x.Info.TypeOf(at.Node().(ast.Expr)).(*types.Tuple); ok && x.spell(results) == "(*lib.File, error)" {
		x.around(at.Node(), "probe.StaysOpen(%d)(", x.id)
	}
	return nil
}

// rootOf returns the variable that n is, or is a field of, with n's text. It returns nil for anything else.
func (x experiment) rootOf(n ast.Node) (types.Object, string) {
	switch n := n.(type) {
	case *ast.Ident:
		return x.Info.Uses[n], n.Name
	case *ast.SelectorExpr:
		root, spelled := x.rootOf(n.X)
		return root, spelled + "." + n.Sel.Name
	}
	return nil, ""
}
