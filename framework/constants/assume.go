package constants

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// assume adds to known that the condition of a branch had this outcome.
func (r *Result) assume(known lattice.MapValue[Value], cond, branch *flow.Step, outcome bool) lattice.MapValue[Value] {
	if key, flipped, ok := r.conditions.keyOf(cond.Expr); ok && isCurrent(cond, branch) {
		known = known.With(key, boolValue(outcome != flipped))
	}
	if cond.Kind == flow.Read {
		return narrow(known, cond, branch, boolValue(outcome))
	}
	op, ok := cond.SSA.(*ssa.BinOp)
	if !ok || cond.Block != branch.Block || op.Op != token.EQL && op.Op != token.NEQ {
		return known
	}
	for i, side := range cond.Args {
		other := r.operand(cond.Args[1-i], branch.Block, known)
		switch {
		case other.kind == floatKind: // -0 equals 0
		case outcome == (op.Op == token.EQL):
			known = narrow(known, side, branch, other)
		case other.kind == boolKind:
			known = narrow(known, side, branch, boolValue(other.bits == 0))
		case other.IsZero():
			known = narrow(known, side, branch, nonZero)
		}
	}
	return known
}

// narrow adds to known that operand, if it reads a variable, yielded value.
func narrow(known lattice.MapValue[Value], operand, branch *flow.Step, value Value) lattice.MapValue[Value] {
	if operand.Kind != flow.Read || operand.Aliased || operand.Partial || len(operand.Var.Parts) > 0 ||
		value == unknown || zeroOf(operand.Var.Type) == unknown || !isCurrent(operand, branch) {
		return known
	}
	met, _ := values{}.Meet(known.Get(operand.Var.Lo), value)
	return known.With(operand.Var.Lo, met)
}

// isCurrent reports whether evaluating s again at the branch would give the same value.
func isCurrent(s, branch *flow.Step) bool {
	if s.Block != branch.Block || s.Expr == nil {
		return false
	}
	steps := branch.Block.Steps
	return !slices.ContainsFunc(steps[len(steps)-(branch.Index-s.Index):], s.Expr.ChangedBy)
}

// conditions remembers the outcome of tests, such as a < b, that say nothing
// about a single variable. Only those that occur twice are worth a key.
type conditions struct {
	firstKey int
	tracked  map[*flow.Expr]bool
	byRoot   map[*flow.Var][]*flow.Expr
	inMemory []*flow.Expr
}

func findConditions(f *flow.Func, firstKey int) conditions {
	c := conditions{firstKey: firstKey}
	for _, b := range f.Blocks {
		branch := b.Branch()
		if branch == nil || branch.Args[0].Expr == nil || saysAllOfVariable(branch.Args[0]) {
			continue
		}
		e, _ := canonical(branch.Args[0].Expr)
		if len(e.Steps) < 2 && e.Opposite == nil || c.tracked[e] {
			continue
		}
		if c.tracked == nil {
			c.tracked, c.byRoot = make(map[*flow.Expr]bool), make(map[*flow.Var][]*flow.Expr)
		}
		c.tracked[e] = true
		for _, v := range e.Vars {
			c.byRoot[v.Root] = append(c.byRoot[v.Root], e)
		}
		if e.ReadsMemory {
			c.inMemory = append(c.inMemory, e)
		}
	}
	return c
}

// saysAllOfVariable reports whether narrowing a variable records all that cond proves.
func saysAllOfVariable(cond *flow.Step) bool {
	isPlainRead := func(s *flow.Step) bool { return s.Kind == flow.Read && !s.Aliased && !s.Partial }
	if op, ok := cond.SSA.(*ssa.BinOp); ok && (op.Op == token.EQL || op.Op == token.NEQ) {
		nothing, ok := op.Y.(*ssa.Const)
		return ok && nothing.IsNil() && isPlainRead(cond.Args[0]) && zeroOf(op.X.Type()) == nilValue
	}
	return isPlainRead(cond)
}

// canonical picks one of a comparison and its opposite.
func canonical(e *flow.Expr) (_ *flow.Expr, flipped bool) {
	if e.Opposite != nil && e.Opposite.Index < e.Index {
		return e.Opposite, true
	}
	return e, false
}

func (c *conditions) any() bool { return c.tracked != nil }

func (c *conditions) keyOf(e *flow.Expr) (key int, flipped, ok bool) {
	if e == nil || len(e.Steps) < 2 && e.Opposite == nil {
		return 0, false, false
	}
	e, flipped = canonical(e)
	return c.firstKey + e.Index, flipped, c.tracked[e]
}

// transfer forgets what s puts out of date, and improves the value of s by what is remembered.
func (c *conditions) transfer(s *flow.Step, known lattice.MapValue[Value], value Value) (lattice.MapValue[Value], Value) {
	if s.Clobbers {
		for _, e := range c.inMemory {
			known = known.With(c.firstKey+e.Index, unknown)
		}
	}
	if s.Defines() {
		for _, e := range c.byRoot[s.Var.Root] {
			if e.ChangedBy(s) {
				known = known.With(c.firstKey+e.Index, unknown)
			}
		}
	}
	if key, flipped, ok := c.keyOf(s.Expr); ok {
		if outcome, remembered := known.Get(key).Bool(); remembered {
			value, _ = values{}.Meet(value, boolValue(outcome != flipped))
		}
	}
	return known, value
}
