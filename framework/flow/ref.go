package flow

import (
	"go/types"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Ref is a [Path] as a function's callers see it. It is plain data, fit for
// an analysis fact unless it starts at a captured variable.
type Ref struct {
	// Param numbers the parameter at the root, counting the receiver. It is
	// -1 if the root is a package-level or a captured variable.
	Param int
	// Global is the qualified name of the package-level variable at the root, or "".
	Global string
	// Fields leads on from the root, as in ".hub.mu".
	Fields string

	captured *types.Var
}

// Captured returns the variable of an enclosing function that r starts at, or nil.
func (r Ref) Captured() *types.Var { return r.captured }

// String spells r, as in "arg0.hub.mu".
func (r Ref) String() string {
	switch {
	case r.captured != nil:
		return r.captured.Name() + r.Fields
	case r.Param < 0:
		return r.Global + r.Fields
	}
	return "arg" + strconv.Itoa(r.Param) + r.Fields
}

// RefOf returns p as the callers of f see it. It reports false if they cannot: p is
// inexact, or starts at a local variable or at a parameter that is a copy of its argument.
func (f *Func) RefOf(p *Path) (Ref, bool) {
	if p == nil || p.Inexact {
		return Ref{}, false
	}
	ref := Ref{Param: -1}
	for ; p.Parent != nil; p = p.Parent {
		ref.Fields = "." + p.Name + ref.Fields
	}
	switch {
	case p.Var == nil:
		ref.Global = p.Name
	case !spanOf(f.Cursor.Node()).holds(p.Var.Pos()):
		ref.captured = p.Var
	default:
		ref.Param = slices.Index(typesx.Params(f.SSA.Signature), p.Var)
		return ref, ref.Param >= 0 && typesx.IsPointerOrInterface(p.Var.Type())
	}
	return ref, true
}

// Bind returns the path in f that a Ref of the callee stands for at a call, or
// nil if nothing is known of that argument.
func (f *Func) Bind(call *Step, ref Ref) *Path { return f.BindTo(f.Target(call).Args, ref) }

// BindTo is like [Func.Bind], given the receiver and the arguments.
func (f *Func) BindTo(args []*Step, ref Ref) (p *Path) {
	switch {
	case ref.captured != nil:
		p = f.paths().ofObject(ref.captured, true)
	case ref.Param < 0:
		p = f.paths().intern(Path{Name: ref.Global})
	case ref.Param < len(args):
		p = f.PathOf(args[ref.Param])
	}
	for name := range strings.SplitSeq(ref.Fields, ".") {
		if p != nil && name != "" {
			p = f.paths().intern(Path{Parent: p, Name: name})
		}
	}
	return p
}

// Keyed returns the path of what p gives for some operands, as an index would.
func (f *Func) Keyed(p *Path, operands []*Step) *Path {
	for _, operand := range operands {
		p = f.paths().intern(Path{Parent: p, operand: f.PathOf(operand), Inexact: true})
	}
	return p
}
