// Package instrument turns findings into experiments: it rewrites a program
// so that package probe can check each claim while the program runs.
package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"
)

// ProbePath is the import path of package probe.
const ProbePath = "github.com/flowvet/flowvet/internal/tools/oracle/probe"

// Unreported is the kind of the claim that uninit reports a read, should a run
// make it before any assignment. Other kinds are the names of checks.
const Unreported = "uninit-complete"

// A Claim is something that a run can contradict.
type Claim struct {
	Kind    string
	Pos     token.Pos
	Message string
	Store   bool  // it needs runs of its own, with another value stored
	Invalid error // the finding does not mark what its check promises
}

// Probe adds the claim that a finding makes.
func (r *Rewriter) Probe(d analysis.Diagnostic) {
	r.Claims = append(r.Claims, Claim{
		Kind: d.Category, Pos: d.Pos, Message: d.Message,
		Store: d.Category == "deadstore", Invalid: r.probe(len(r.Claims), d),
	})
}

func (r *Rewriter) probe(claim int, d analysis.Diagnostic) error {
	switch d.Category {
	case "hoist":
		return nil // it claims nothing about values
	case "uninit":
		return r.uninit(claim, d)
	case "failure":
		return errors.New("the function was not analyzed")
	}
	find := r.value
	if d.Category == "deadstore" {
		find = r.expression
	}
	at, err := find(d.Pos, d.End)
	if err != nil {
		return err
	}
	switch d.Category {
	case "deadstore":
		return r.deadStore(claim, at, strings.Contains(d.Message, "only"))
	case "redundant":
		return r.redundant(claim, at, d)
	case "loopinvariant":
		return r.invariant(claim, at, d)
	case "constcond":
		return r.constant(claim, at, d.Message)
	}
	return fmt.Errorf("no experiment is known for %q", d.Category)
}

// expression finds the expression that spans exactly the range.
func (r *Rewriter) expression(pos, end token.Pos) (inspector.Cursor, error) {
	if c, ok := r.root.FindByPos(pos, end); ok {
		if e, ok := c.Node().(ast.Expr); ok && e.Pos() == pos && e.End() == end {
			return c, nil
		}
	}
	return r.root, fmt.Errorf("the range at %v is not an expression", r.Token.Position(pos))
}

// value is like expression, for one that yields a value: not a mere place, nor a call without results.
func (r *Rewriter) value(pos, end token.Pos) (inspector.Cursor, error) {
	c, err := r.expression(pos, end)
	if err != nil {
		return c, err
	}
	a, assigned := assigneeAt(c)
	unary, _ := c.Parent().Node().(*ast.UnaryExpr)
	if assigned && !isUpdate(a.stmt) || unary != nil && unary.Op == token.AND || r.Info.Types[c.Node().(ast.Expr)].IsVoid() {
		return c, fmt.Errorf("the expression at %v yields no value", r.Token.Position(pos))
	}
	return c, nil
}

// startingAt finds the outermost node of one of the types that starts at pos.
func (r *Rewriter) startingAt(pos token.Pos, types ...ast.Node) (inspector.Cursor, bool) {
	for c := range r.root.Preorder(types...) {
		if c.Node().Pos() == pos {
			return c, true
		}
	}
	return r.root, false
}
