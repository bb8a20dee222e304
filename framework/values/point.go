package values

import (
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A State is what is known at a point, if any execution reaches it. [Result.At] reads it.
type State[V comparable] = lattice.Lifted[lattice.MapValue[V]]

// An engine is a domain at work on one function.
type engine[V comparable] struct {
	*layout
	domain      Domain[V]
	relater     Relater[V]   // the domain, or nil
	completer   Completer[V] // likewise
	options     Options
	arguments   map[*types.Var]V
	top, bottom V
}

// A point is a state on its way through the graph. It implements [Operands].
type point[V comparable] struct {
	*engine[V]
	state State[V]

	supposed map[*flow.Step]V // see Query.Suppose
	computed []V              // if not nil, the values of the block's steps so far, by index
	depth    int              // how many copies lead to the step at hand
}

// maxDepth bounds a chain of copies, so that reading a variable takes constant time.
const maxDepth = 2

func (p *point[V]) get(key int) V        { return p.state.Value.Get(key) }
func (p *point[V]) set(key int, value V) { p.state.Value = p.state.Value.With(key, value) }

func (p *point[V]) meet(a, b V) V {
	switch p.top {
	case a:
		return b
	case b:
		return a
	}
	met, _ := p.domain.Meet(a, b)
	return met
}

func (p *point[V]) isCurrent(copy *entry) bool { return copy != nil && p.get(copy.key) == p.bottom }

// Value returns what an operand of the step at hand yielded.
func (p *point[V]) Value(s *flow.Step) V {
	switch {
	case s.Block == nil && (s.Varies || s.Type() == nil && s.Kind != flow.Address):
		return p.top
	case s.Block == nil:
		return p.domain.Evaluate(s, p)
	case p.steps[s.Index].stored:
		return p.get(p.stepKey(s))
	case p.computed != nil && p.depth == 0:
		return p.computed[s.Index]
	}
	return p.evaluate(s)
}

// evaluate returns what s would yield if it ran now.
func (p *point[V]) evaluate(s *flow.Step) V {
	value := p.top
	cell, isCell := s.Cell()
	switch {
	case s.Kind == flow.Read && isCell:
		value = p.read(s.Var, cell)
	case s.Chooses():
		value = p.get(p.stepKey(s))
	case s.Kind != flow.Read && s.Type() != nil:
		value = p.domain.Evaluate(s, p)
	}
	if s.Expr != nil && !isCell {
		if place := p.places[s.Expr]; place != nil {
			value = p.meet(value, p.get(place.key))
		}
	}
	if supposed, ok := p.supposed[s]; ok {
		value = p.meet(value, supposed)
	}
	return value
}

func (p *point[V]) read(v *flow.Var, cell int) V {
	value := p.get(p.cellKey(cell))
	if source := p.original(v); source != nil {
		p.depth++
		value = p.meet(value, p.evaluate(source))
		p.depth--
	}
	return value
}

// original returns the pure step whose value v still has, or nil.
func (p *point[V]) original(v *flow.Var) *flow.Step {
	if p.depth < maxDepth {
		for _, copy := range p.copies[v] {
			if p.isCurrent(copy) {
				return copy.source
			}
		}
	}
	return nil
}

// Narrow records that an operand of the step at hand yielded value, or less.
func (p *point[V]) Narrow(s *flow.Step, value V) {
	if value == p.top || !p.state.Reached {
		return
	}
	met := p.meet(p.Value(s), value)
	if met == p.bottom {
		p.state.Reached = false
		return
	}
	if s.Block == nil {
		return
	}
	if step := p.steps[s.Index]; step.stored {
		p.set(p.stepKey(s), met)
		if !p.isCurrent(step.current) {
			return
		}
	}
	if cell, ok := s.Cell(); ok {
		p.narrowKey(p.cellKey(cell), value)
		if source := p.original(s.Var); source != nil {
			p.depth++
			p.Narrow(source, value)
			p.depth--
		}
	} else {
		p.narrowExpr(s, value)
	}
	p.narrowCompared(s)
}

// narrowCompared passes what is learned of s on to what it has been compared
// with: past p != q and then p == nil, q is not nil.
func (p *point[V]) narrowCompared(s *flow.Step) {
	if p.depth > 0 {
		return
	}
	p.depth++
	for _, comparison := range p.equalities[s.Expr] {
		if outcome := p.get(comparison.key); outcome != p.top && p.state.Reached {
			p.domain.Refine(comparison.source, outcome, p)
		}
	}
	p.depth--
}

func (p *point[V]) narrowExpr(s *flow.Step, value V) {
	if place := p.places[s.Expr]; place != nil {
		p.narrowKey(place.key, value)
		if opposite := p.places[s.Expr.Opposite]; opposite != nil {
			p.narrowKey(opposite.key, p.not(value))
		}
	}
	if op, ok := s.SSA.(*ssa.UnOp); ok && op.Op == token.NOT {
		p.Narrow(s.Args[0], p.not(value))
	} else if s.Kind != flow.Read && p.state.Reached {
		p.domain.Refine(s, value, p)
	}
}

func (p *point[V]) narrowKey(key int, value V) {
	met := p.meet(p.get(key), value)
	p.set(key, met)
	p.state.Reached = p.state.Reached && met != p.bottom
}

// not returns the negation of a boolean value.
func (p *point[V]) not(value V) V {
	if outcome, known := outcomeOf(p.domain, value); known {
		return p.domain.Truth(!outcome)
	}
	return p.top
}
