package check

import (
	"fmt"
	"go/ast"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// DescribeHarm words h as what follows "p is nil here, so".
func (fn *Func) DescribeHarm(h harm.Harm) string {
	switch h.Kind {
	case harm.Closure:
		return fn.DescribeHarm(*h.Inner)
	case harm.InCallee:
		return fmt.Sprintf("in %s, on %s, %s", h.Callee.Name(), fn.LineFrom(fn.File.Package, h.Inner.Operand.Pos()), fn.DescribeHarm(*h.Inner))
	case harm.Receiver:
		return h.Callee.Name() + " panics if it uses its receiver"
	case harm.Assignment:
		return "the assignment to " + Text(h.Step) + " panics"
	case harm.Conversion:
		return "converting it to an array panics"
	case harm.Range:
		return "ranging over it panics"
	case harm.Call:
		return "calling it panics"
	case harm.Method:
		return "calling its method " + h.Step.Callee().Name() + " panics"
	case harm.Argument:
		if use := fn.useInCallee(h); use != nil {
			return fmt.Sprintf("%s panics when it uses it on %s", h.Callee.Name(), fn.LineFrom(fn.File.Package, use.Pos()))
		}
		return h.Callee.Name() + " panics on it"
	case harm.Close:
		return "closing it panics"
	case harm.Send:
		return "sending on it blocks for ever"
	case harm.Receive:
		return "receiving from it blocks for ever"
	}
	switch h.Step.Syntax().(type) {
	case *ast.Ident:
		if !h.Step.Implicit {
			return "selecting from it panics" // through an embedded field
		}
	case ast.Expr, *ast.AssignStmt, *ast.IncDecStmt:
		if !h.Step.Implicit {
			return Text(h.Step) + " panics"
		}
	}
	return "using it panics"
}

// HarmNotes returns the places in other functions of this package that h passes through.
func (fn *Func) HarmNotes(h harm.Harm) []claim.Note {
	if h.Kind == harm.InCallee {
		return []claim.Note{{At: h.Inner.Operand, Text: h.Callee.Name() + " uses it here"}}
	} else if h.Kind == harm.Closure {
		text := "the closure is called here"
		if h.Step.Kind != flow.Call {
			text = "the closure is deferred here"
		}
		return append(fn.HarmNotes(*h.Inner), claim.Note{At: Keyword(h.Step.Syntax()), Text: text})
	}
	var notes []claim.Note
	for use := fn.useInCallee(h); use != nil && len(notes) < maxCalleeNotes; use = fn.useInCallee(h) {
		next, text := harm.Of(fn.Declared(h.Callee), use), " uses it here"
		if next.Kind == harm.Argument {
			text = " passes it on here"
		}
		notes, h = append(notes, claim.Note{At: use.Syntax(), Text: h.Callee.Name() + text}), next
	}
	return notes
}

const maxCalleeNotes = 5

// useInCallee returns the callee's first harmful read of its parameter, or nil.
// Facts about other packages hold no lines, so that moving code leaves them valid.
func (fn *Func) useInCallee(h harm.Harm) *flow.Step {
	if h.Kind != harm.Argument || fn.Declared(h.Callee) == nil {
		return nil
	}
	callee := fn.Declared(h.Callee)
	param := callee.SSA.Params[h.Param].Object()
	for _, s := range callee.Steps {
		if s.Kind == flow.Read && s.Var.Object == param && s.Cursor.Valid() && harm.Of(callee, s).Kind != harm.None {
			return s
		}
	}
	return nil
}

// ChainNotes returns a note for each line of a chain that is in this package.
func ChainNotes(chain calls.Chain) (notes []claim.Note) {
	for _, link := range chain {
		if link.Pos.IsValid() {
			notes = append(notes, claim.Note{At: &ast.BadExpr{From: link.Pos, To: link.End}, Text: link.In + " " + link.Does + " here"})
		}
	}
	return notes
}
