// Package instrument turns claims into experiments: it rewrites a program so
// that package probe can check each claim's proposition while the program runs.
package instrument

import (
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"reflect"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/claim"
)

// ProbePath is the import path of package probe.
const ProbePath = "github.com/flowvet/flowvet/internal/tools/oracle/probe"

// Unreported is the kind of the claim that uninit reports a read, should a run
// make it before any assignment. Other kinds are the names of checks.
const Unreported = "uninit-complete"

// A Claim is something that a run can contradict.
type Claim struct {
	Kind        string
	Proposition string // the name of its type, if a check made it
	Pos         token.Pos
	Message     string
	Store       bool  // it needs runs of its own, with another value stored
	Invalid     error // it does not fit the code
}

// Probe adds the experiment for a claim, whose positions are shift less than the file's.
func (r *Rewriter) Probe(c *claim.Claim, shift token.Pos) {
	added := Claim{Kind: c.Check, Pos: c.Range().Pos() + shift, Message: c.Message(), Invalid: c.Validate()}
	if added.Invalid == nil {
		_, added.Store = c.Proposition.(claim.NeverRead)
		added.Proposition = reflect.TypeOf(c.Proposition).Name()
		added.Invalid = experiment{r, len(r.Claims), shift}.setUp(c.Proposition)
	}
	r.Claims = append(r.Claims, added)
}

// Fail records that some code was not analyzed.
func (r *Rewriter) Fail(d analysis.Diagnostic) {
	r.Claims = append(r.Claims, Claim{Kind: d.Category, Pos: d.Pos, Message: d.Message, Invalid: errors.New("the function was not analyzed")})
}

// An experiment adds the probes for one claim.
type experiment struct {
	*Rewriter
	id    int
	shift token.Pos
}

func (x experiment) setUp(p claim.Proposition) error {
	switch p := p.(type) {
	case claim.NeverRead:
		return x.neverRead(p)
	case claim.HasOutcome:
		return x.hasOutcome(p)
	case claim.IsZero:
		return x.isZero(p)
	case claim.Repeats:
		return x.repeats(p)
	case claim.Invariant:
		return x.invariant(p)
	case claim.NeverCompletes:
		return x.neverCompletes(p)
	case claim.IsLocked:
		return x.isLocked(p)
	case claim.NeverReleased:
		return x.neverReleased(p)
	case claim.Untestable:
		return nil
	}
	return fmt.Errorf("no experiment is known for %T", p)
}

// find returns the file's own node for one that a claim names.
func (x experiment) find(n ast.Node) (inspector.Cursor, error) {
	if n == nil {
		return x.root, errors.New("a step has no syntax")
	}
	if inner, ok := x.root.FindByPos(n.Pos()+x.shift, n.End()+x.shift); ok {
		for c := range inner.Enclosing(n) {
			if c.Node().Pos() == n.Pos()+x.shift {
				return c, nil
			}
		}
	}
	return x.root, fmt.Errorf("there is no %T at %v", n, x.Token.Position(n.Pos()+x.shift))
}

// value is like find, for an expression that yields a value: not a mere place, nor a call without results.
func (x experiment) value(n ast.Node) (inspector.Cursor, error) {
	c, err := x.find(n)
	if err == nil && !x.yieldsValue(c) {
		err = fmt.Errorf("the code at %v yields no value", x.Token.Position(c.Node().Pos()))
	}
	return c, err
}

func (r *Rewriter) yieldsValue(c inspector.Cursor) bool {
	e, isExpr := c.Node().(ast.Expr)
	a, assigned := assigneeAt(c)
	unary, _ := c.Parent().Node().(*ast.UnaryExpr)
	return isExpr && (!assigned || isUpdate(a.stmt)) && (unary == nil || unary.Op != token.AND) && !r.Info.Types[e].IsVoid()
}
