package harm

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// Describe words h as what follows "p is nil here, so".
func (h Harm) Describe(fn *check.Func) string {
	switch h.Kind {
	case Assignment:
		return "the assignment to " + check.Text(h.Step) + " panics"
	case Conversion:
		return "converting it to an array panics"
	case Range:
		return "ranging over it panics"
	case Call:
		return "calling it panics"
	case Method:
		return "calling its method " + h.Step.Callee().Name() + " panics"
	case Argument:
		if use := h.inCallee(fn); use != nil {
			return fmt.Sprintf("%s panics when it uses it on %s", h.Step.Callee().Name(), fn.LineFrom(fn.File.Package, use.Pos()))
		}
		return h.Step.Callee().Name() + " panics on it"
	case Close:
		return "closing it panics"
	case Send:
		return "sending on it blocks for ever"
	case Receive:
		return "receiving from it blocks for ever"
	}
	switch h.Step.Syntax().(type) {
	case *ast.Ident:
		if !h.Step.Implicit {
			return "selecting from it panics" // through an embedded field
		}
	case ast.Expr, *ast.AssignStmt, *ast.IncDecStmt:
		if !h.Step.Implicit {
			return check.Text(h.Step) + " panics"
		}
	}
	return "using it panics"
}

// Notes returns the place where a callee fails on its argument, if that is in this package.
func (h Harm) Notes(fn *check.Func) []claim.Note {
	if use := h.inCallee(fn); use != nil {
		return []claim.Note{{At: use.Syntax(), Text: h.Step.Callee().Name() + " uses it here"}}
	}
	return nil
}

// inCallee returns the callee's first harmful read of its parameter, or nil.
// Facts about other packages hold no lines, so that moving code leaves them valid.
func (h Harm) inCallee(fn *check.Func) *flow.Step {
	if h.Kind != Argument {
		return nil
	}
	callee := fn.Declared(h.Step.Callee())
	if callee == nil {
		return nil
	}
	param := callee.SSA.Params[slices.Index(h.Step.Args, h.Operand)-1].Object()
	for _, s := range callee.Steps {
		if s.Kind == flow.Read && s.Var.Object == param && s.Cursor.Valid() && Of(callee, s).Kind != None {
			return s
		}
	}
	return nil
}
