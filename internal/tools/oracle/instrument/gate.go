package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
)

// A gate limits an experiment to the runs that take an edge. Its cell notes
// which way the edge's branch goes the first time: later on, a break or a
// fallthrough could pass for the edge. The zero gate is always open.
type gate struct {
	cell  string
	scope inspector.Cursor // the function that declares the cell
}

func (g gate) pointer() string {
	if g.cell == "" {
		return "nil"
	}
	return "&" + g.cell
}

func (g gate) mark(taken bool) string { return fmt.Sprintf("probe.Branch(&%s, %t)", g.cell, taken) }

// gate returns the gate for a probe at user. It stays shut for an edge that
// the source gives no place to watch, such as a clause of a select.
func (x experiment) gate(e flow.Edge, user inspector.Cursor) (gate, error) {
	if e.From == nil {
		return gate{}, nil
	}
	var syntax ast.Node
	if branch := e.Branch(); branch != nil {
		syntax = branch.Syntax()
	} else if loop := e.To().Loop; loop != nil && loop.Header == e.To() && !loop.Contains(e.From) && loop.Cursor.Valid() {
		syntax = loop.Cursor.Node()
	} else {
		return gate{}, errors.New("its edge neither leaves a branch nor enters a loop")
	}
	at, err := x.find(syntax)
	if err != nil {
		return gate{}, err
	}
	g := gate{x.local("Cell", at, user), commonFunc(at, user)}
	if e.Branch() == nil {
		x.onEntry(at, g.mark(true))
		return g, nil
	}
	if at.ParentEdgeKind() == edge.CaseClause_List {
		if _, ofTypes := switchOf(at.Parent()).(*ast.TypeSwitchStmt); ofTypes {
			at = at.Parent()
		}
	}
	switch n := at.Node().(type) {
	case ast.Expr:
		return g, x.onOutcome(at, "probe.Cond(&%s, %t, ", g.cell, e.Outcome())
	case *ast.CaseClause:
		for _, clause := range x.clauses(switchOf(at)) {
			matched, passed := clause == n && len(n.List) == 1, clause.List == nil || clause.Pos() > n.Pos()
			x.open(clause, g.mark(e.Outcome() && matched || !e.Outcome() && passed))
		}
	case *ast.RangeStmt:
		if !x.endsPass(e, n) {
			x.open(n, g.mark(e.Outcome()))
			x.after(n, g.mark(!e.Outcome()))
		}
	}
	return g, nil
}

// endsPass reports whether e leaves the test that a loop over an integer makes
// after each pass. Its first test is another branch.
func (x experiment) endsPass(e flow.Edge, loop *ast.RangeStmt) bool {
	basic, ok := x.Info.TypeOf(loop.X).Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsInteger != 0 && e.From.Loop != nil && e.From.Loop.Cursor == e.Branch().Cursor
}
