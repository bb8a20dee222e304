package values

import (
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// step carries p past s.
func (p *point[V]) step(s *flow.Step) {
	if !p.state.Reached {
		return
	}
	layout := &p.steps[s.Index]
	if layout.stored {
		p.assign(p.stepKey(s), p.evaluate(s))
	}
	if s.MayPanic && p.completer != nil {
		p.completer.Completed(s, p)
	}
	if s.Clobbers || s.Defines() {
		p.change(s)
	}
	if layout.current != nil {
		p.set(layout.current.key, p.bottom)
	}
	if s.Kind == flow.Call && p.options.Stops != nil && p.options.Stops(s) {
		p.state.Reached = false
	}
}

// assign sets a value. If it is bottom, earlier branches contradict each other.
func (p *point[V]) assign(key int, value V) {
	p.set(key, value)
	p.state.Reached = p.state.Reached && value != p.bottom
}

// change applies a step that writes a variable or memory.
func (p *point[V]) change(s *flow.Step) {
	target, stored := p.target(s), p.top
	if target != nil {
		stored = p.written(s, s.Args[len(s.Args)-1])
	}
	for cell, operand := range p.f.Assignments(s) {
		if operand == nil || isAboutToBeInitialized(s) {
			p.set(p.cellKey(cell), p.top)
		} else {
			p.assign(p.cellKey(cell), p.written(s, operand))
		}
	}
	p.forget(s)
	if target != nil {
		p.assign(target.key, stored)
	}
}

// written returns the value that s stores, given its operand.
func (p *point[V]) written(s, operand *flow.Step) V {
	value := p.Value(operand)
	if supposed, ok := p.supposed[s]; ok {
		value = p.meet(value, supposed)
	}
	if s.Initializes {
		if argument, ok := p.arguments[s.Var.Object]; ok {
			value = p.meet(value, argument)
		}
	}
	return value
}

// isAboutToBeInitialized spares recording a zero value that nothing can read.
func isAboutToBeInitialized(s *flow.Step) bool {
	steps := s.Var.Steps
	return s.Kind == flow.Declare && len(steps) > 1 && steps[1].Initializes && steps[1].Var == s.Var && steps[1].Block == s.Block
}

// target returns the place in memory that s stores to, or nil.
func (e *engine[V]) target(s *flow.Step) *entry {
	if _, stores := s.SSA.(*ssa.Store); !stores || e.targets == nil {
		return nil
	}
	if s.Kind == flow.Write && s.Aliased {
		return e.targets[s.Var]
	}
	address := s.Args[0]
	if s.Kind != flow.Effect || e.targets[address.Expr] == nil || !e.isStillAt(address, s) {
		return nil
	}
	if address.Expr.ChangedBy(s) && !e.options.StableMemory {
		return nil // p.next.next = q may change p.next
	}
	return e.targets[address.Expr]
}

// isStillAt reports whether the address that store was given is what its expression
// would give now. In p.f, err = g(), it is evaluated before the call.
func (e *engine[V]) isStillAt(address, store *flow.Step) bool {
	if address.Block == nil || !e.steps[address.Index].stored {
		return true
	}
	return address.Block == store.Block && !slices.ContainsFunc(e.f.Steps[address.Index:store.Index], func(s *flow.Step) bool {
		return s.Defines() && slices.ContainsFunc(address.Expr.Vars, s.Var.Overlaps) || s.Clobbers && e.storesTo(s, address)
	})
}

// forget ends the entries that s puts out of date.
func (p *point[V]) forget(s *flow.Step) {
	if s.Defines() {
		for _, e := range p.dependents[s.Var.Root] {
			if e.dependsOn(s.Var) {
				p.set(e.key, p.top)
			}
		}
	}
	if !s.Clobbers || len(p.inMemory) == 0 {
		return
	}
	for key := range p.state.Value.All() {
		if key >= len(p.inMemory) {
			break
		}
		if p.inMemory[key].anyOperand(func(operand *flow.Step) bool { return p.storesTo(s, operand) }) {
			p.set(key, p.top)
		}
	}
}

// storesTo reports whether s may change the memory that the pure step operand reads.
func (e *engine[V]) storesTo(s, operand *flow.Step) bool {
	if e.options.StableMemory {
		return namesStorageOf(s, operand)
	}
	return operand.Expr.LoadsFrom(s.Stores())
}

// cross carries p along an edge, with what taking that edge proves.
func (p *point[V]) cross(e flow.Edge) {
	if branch := e.Branch(); branch != nil {
		p.Narrow(branch.Args[0], p.domain.Truth(e.Outcome()))
	}
	if !p.state.Reached {
		return
	}
	for _, s := range e.From.Steps {
		if layout := &p.steps[s.Index]; layout.stored && !layout.travels {
			p.set(p.stepKey(s), p.top)
			if layout.current != nil {
				p.set(layout.current.key, p.top)
			}
		}
	}
	for _, phi := range e.To().Steps {
		if !phi.Chooses() {
			break
		}
		value := p.bottom
		for i, pred := range e.To().Preds {
			if pred == e.From {
				value, _ = p.domain.Join(value, p.Value(phi.Args[i]))
			}
		}
		p.assign(p.stepKey(phi), value)
	}
}

// widenState is [Widener.Widen] for each key of a state.
func (e *engine[V]) widenState(previous, next State[V]) State[V] {
	if previous.Reached {
		for key, value := range next.Value.All() {
			next.Value = next.Value.With(key, widen(e.domain, previous.Value.Get(key), value))
		}
	}
	return next
}
