package resources

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/reaching"
	"github.com/flowvet/flowvet/internal/must"
)

// A Body is a function whose resources are traced. It is not safe for concurrent use.
type Body struct {
	*Result
	graph *flow.Func
	steps map[any]*flow.Step // by instruction

	// These are filled on demand, by whole variable.
	chains map[*flow.Var]map[*flow.Step][]*flow.Step
	defers map[*flow.Var][]*flow.Step
}

// Body returns the body of f.
func (r *Result) Body(f *flow.Func) *Body {
	b := &Body{
		Result: r, graph: f, steps: make(map[any]*flow.Step, len(f.Steps)),
		chains: make(map[*flow.Var]map[*flow.Step][]*flow.Step), defers: make(map[*flow.Var][]*flow.Step),
	}
	for _, s := range slices.Backward(f.Steps) {
		b.steps[s.SSA] = s
	}
	delete(b.steps, nil)
	return b
}

// stepOf returns the step of an instruction, or else the next one in its block that has a step.
// It returns nil for code that cannot run.
func (b *Body) stepOf(node ssa.Node) *flow.Step {
	instr := node.(ssa.Instruction)
	if s := b.steps[instr]; s != nil {
		return s
	}
	instrs := instr.Block().Instrs
	for _, next := range instrs[slices.Index(instrs, instr):] {
		if s := b.steps[next]; s != nil {
			return s
		}
	}
	return nil
}

func (b *Body) syntaxOf(instr ssa.Instruction) ast.Node {
	if s := b.steps[instr]; s != nil {
		return s.Syntax()
	}
	return nil
}

// reachedBy returns the steps on the storage of write that its value reaches, by reaching definitions.
func (b *Body) reachedBy(write *flow.Step) []*flow.Step {
	root := write.Var.Root
	if write == root.OnlyWrite() || write.Kind == flow.Declare {
		return root.Steps
	}
	if b.chains[root] == nil {
		chains := make(map[*flow.Step][]*flow.Step)
		solved := must.Get(reaching.Analyze(b.graph, func(v *flow.Var) bool { return v == root }))
		for s, definitions := range solved.All() {
			if s.Var != nil && s.Var.Root == root {
				for _, definition := range solved.Of(s.Var, definitions) {
					chains[definition] = append(chains[definition], s)
				}
			}
		}
		b.chains[root] = chains
	}
	return b.chains[root][write]
}

func (b *Body) defersOf(root *flow.Var) []*flow.Step {
	defers, known := b.defers[root]
	if !known {
		defers = slices.DeleteFunc(slices.Clone(root.Steps), func(s *flow.Step) bool { return s.Kind != flow.Defer })
		b.defers[root] = defers
	}
	return defers
}

func (b *Body) summaryOf(call *flow.Step) *Summary {
	return b.table.OfCallee(b.pkg.Callee(b.graph, call))
}
