package solver

import (
	"fmt"
	"iter"
)

// A Result is the solution of a [Problem]. Its methods speak in program order,
// whatever the problem's direction, and panic on a block, step or edge that
// does not exist. Only Walk is unsafe for concurrent use, provided that the
// problem's functions are safe.
type Result[F any] struct {
	graph           *Graph
	problem         Problem[F]
	order           *order
	inputs, outputs []F // by block, in the direction of flow
	scratch         F
	transfers       int
}

// In returns the fact at the start of block b. The caller must not change it.
func (r *Result[F]) In(b int) F {
	if r.problem.Direction == Backward {
		return r.outputs[b]
	}
	return r.inputs[b]
}

// Out returns the fact at the end of block b. The caller must not change it.
func (r *Result[F]) Out(b int) F {
	if r.problem.Direction == Backward {
		return r.inputs[b]
	}
	return r.outputs[b]
}

// Before returns a copy of the fact just before a step of block b. It replays
// part of the block; to look at every step, use [Result.Walk].
func (r *Result[F]) Before(b, step int) F {
	r.checkStep(b, step)
	return r.at(b, step)
}

// After is like [Result.Before], for the fact just after the step.
func (r *Result[F]) After(b, step int) F {
	r.checkStep(b, step)
	return r.at(b, step+1)
}

// Along returns a copy of the fact that the edge from b to Succs(b)[succ]
// delivers, with the problem's Edge applied.
func (r *Result[F]) Along(b, succ int) F {
	source, target := b, r.graph.Succs(b)[succ]
	if r.problem.Direction == Backward {
		source, target = target, source
	}
	if r.order.cut(source, target) {
		return r.problem.Lattice.Bottom()
	}
	var fact F
	fact = r.problem.Lattice.Copy(fact, r.outputs[source])
	if r.problem.Edge != nil {
		fact = r.problem.Edge(b, succ, fact)
	}
	return fact
}

// Walk replays block b in the problem's direction. It yields each step with
// the fact that flows into it: the one before it in a forward problem, and the
// one after it in a backward problem. The fact is valid until the next step,
// and the caller must not change it. Walks may nest.
func (r *Result[F]) Walk(b int) iter.Seq2[int, F] {
	return func(yield func(int, F) bool) { r.walk(b, yield) }
}

// Transfers returns the number of times that Solve visited a block.
func (r *Result[F]) Transfers() int { return r.transfers }

func (r *Result[F]) walk(b int, yield func(int, F) bool) {
	// The scratch value is taken away meanwhile, so a nested walk makes its own.
	var none F
	scratch := r.problem.Lattice.Copy(r.scratch, r.inputs[b])
	r.scratch = none
	fact := scratch
	step, stride := r.firstStep(b)
	for left := r.graph.steps[b]; left > 0 && yield(step, fact); left-- {
		fact = r.problem.Transfer(b, step, fact)
		step += stride
	}
	r.scratch = scratch
}

// at returns a copy of the fact at the point of b that has so many steps above it.
func (r *Result[F]) at(b, point int) F {
	if r.problem.Direction == Backward {
		point = r.graph.steps[b] - point
	}
	var none F
	return r.replay(b, point, r.problem.Lattice.Copy(none, r.inputs[b]))
}

// replay takes fact through the first count steps of b in the direction of flow.
func (r *Result[F]) replay(b, count int, fact F) F {
	step, stride := r.firstStep(b)
	for range count {
		fact = r.problem.Transfer(b, step, fact)
		step += stride
	}
	return fact
}

func (r *Result[F]) firstStep(b int) (step, stride int) {
	if r.problem.Direction == Backward {
		return r.graph.steps[b] - 1, -1
	}
	return 0, 1
}

func (r *Result[F]) checkStep(b, step int) {
	if steps := r.graph.steps[b]; step < 0 || step >= steps {
		panic(fmt.Sprintf("solver: no step %d in block %d, which has %d", step, b, steps))
	}
}
