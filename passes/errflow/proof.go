package errflow

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A use passes on an error variable that is nil on every path.
type use struct {
	read      *flow.Step
	statement inspector.Cursor
	// taker is the call, composite literal or send that is given the error. It is nil if the error is returned.
	taker ast.Node
	cause values.Cause
	// keptNil says that the taker is a call that returns nil in turn.
	keptNil bool
}

func nilUses(fn *check.Func) (uses []use) {
	for _, s := range fn.Steps {
		if s.Kind != flow.Read || !typesx.IsError(s.Var.Type) {
			continue
		}
		if _, passesOn := takerOf(s); !passesOn || !fn.Constants().Value(s).IsZero() {
			continue
		}
		if causes := fn.Constants().Values.Why(s); len(causes) == 1 {
			uses = appendUses(fn, uses, s, causes[0])
		}
	}
	return uses
}

// appendUses appends the use of a nil read, and those of what a helper that keeps nil as nil makes of it.
func appendUses(fn *check.Func, uses []use, read *flow.Step, cause values.Cause) []use {
	taker, passesOn := takerOf(read)
	if !passesOn {
		return uses
	}
	statement := read.Cursor
	for !is[ast.Stmt](statement) {
		statement = statement.Parent()
	}
	u := use{read: read, statement: statement, taker: taker, cause: cause, keptNil: keepsNil(fn, read)}
	uses = append(uses, u)
	if u.keptNil {
		for _, later := range check.Copies(fn, read.User) {
			if later.Index > read.Index {
				uses = appendUses(fn, uses, later, cause)
			}
		}
	}
	return uses
}

// keepsNil reports whether a nil argument makes its callee's one result nil.
func keepsNil(fn *check.Func, argument *flow.Step) bool {
	call := argument.User
	if call == nil || call.Kind != flow.Call || call.Callee() == nil || !typesx.IsError(call.Type()) {
		return false
	}
	summary := fn.Calls.Nil.OfCall(fn.Graph(), call)
	return summary.Exact && summary.KeepsNil(slices.Index(call.Args[1:], argument), 0)
}

func takerOf(read *flow.Step) (taker ast.Node, passesOn bool) {
	if !check.IsSourceRead(read) {
		return nil, false
	}
	switch c := check.WithParens(read.Cursor); c.ParentEdgeKind() {
	case edge.CallExpr_Args, edge.CompositeLit_Elts, edge.SendStmt_Value:
		return c.Parent().Node(), true
	case edge.KeyValueExpr_Value:
		return c.Parent().Parent().Node(), true
	case edge.ReturnStmt_Results:
		return nil, true
	}
	return nil, read.Implicit // by a bare return
}

func is[N ast.Node](c inspector.Cursor) bool {
	_, ok := c.Node().(N)
	return ok
}
