package flow

import (
	"go/types"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/solver"
)

// A Func is a function's control-flow graph over source variables.
// It is not safe for concurrent use.
type Func struct {
	SSA    *ssa.Function    // in naive form
	Cursor inspector.Cursor // at the *ast.FuncDecl or *ast.FuncLit
	Info   *types.Info      // of the whole package

	Blocks []*Block // the reachable ones in reverse postorder, so the entry is first
	Steps  []*Step  // those of all the blocks, in the same order
	Vars   []*Var   // the whole variables; see Var.Parts for their fields
	Cells  []*Var   // for each cell, the smallest Var that holds it
	Exprs  []*Expr
	Loops  []*Loop // each before the loops inside it

	// Recovers says that a deferred call may stop a panic.
	Recovers bool

	knowledge Knowledge
	zeroed    map[*Step][]*Var
	zeros     []*Step // by cell, made on demand
	returned  map[*Step][]*Step
	targets   map[*Step]Target // of the calls that do not name theirs
	pathTable *pathTable
	deferred  *deferredCalls
	graph     *solver.Graph
}

// A Block is a run of steps with one way in.
// If it ends in a Branch, Succs[0] is taken when the condition is true.
type Block struct {
	Index        int // in Func.Blocks
	Steps        []*Step
	Succs, Preds []*Block
	Loop         *Loop // the innermost one, or nil

	origin *ssa.BasicBlock
	name   string // origin's, if this block is where origin starts
}

// Branch returns the Branch step that ends b, or nil if there is none.
func (b *Block) Branch() *Step {
	if len(b.Succs) < 2 {
		return nil
	}
	return b.Steps[len(b.Steps)-1]
}

// AssumedExit reports whether b ends in a call that is assumed not to return;
// see [Step.AssumedExit].
func (b *Block) AssumedExit() bool { return len(b.Steps) > 0 && b.Steps[len(b.Steps)-1].AssumedExit }

// Summary returns what is known of the [Step.Callee] of s.
func (f *Func) Summary(s *Step) Summary { return f.SummaryOf(s.Callee()) }

// SummaryOf returns what is known of fn, which may be nil.
func (f *Func) SummaryOf(fn *types.Func) Summary {
	if fn == nil {
		return Summary{}
	}
	return f.knowledge.Summary(fn)
}

// Build returns the graph of fn, which must be one of [Package.Functions].
func (p *Package) Build(fn *ssa.Function) *Func {
	p.syntax.focus(fn)
	f := &Func{SSA: fn, Cursor: p.syntax.function(fn), Info: p.source.Info, knowledge: p.source.Knowledge}
	p.statements.known = emptied(p.statements.known)
	p.lowering.lower(p, f)
	f.order()
	f.numberCells()
	f.findZeroed()
	f.markEscapes()
	f.markUnorderedReads(&p.statements)
	p.markWidths(f)
	p.markStores(f)
	p.exprs.find(p, f)
	f.findLoops()
	return f
}

// order numbers the blocks and steps in reverse postorder.
func (f *Func) order() {
	type visit struct {
		block *Block
		left  int // successors yet to visit
	}
	const seen = -1
	entry, next := f.Blocks[0], len(f.Blocks)
	entry.Index = seen
	stack := append(make([]visit, 0, 16), visit{entry, len(entry.Succs)})
	for len(stack) > 0 {
		top := &stack[len(stack)-1]
		if top.left == 0 {
			next--
			f.Blocks[next] = top.block
			stack = stack[:len(stack)-1]
			continue
		}
		// Going last to first puts the true branch first, as in the source.
		top.left--
		if succ := top.block.Succs[top.left]; succ.Index != seen {
			succ.Index = seen
			stack = append(stack, visit{succ, len(succ.Succs)})
		}
	}

	steps := 0
	for _, b := range f.Blocks {
		steps += len(b.Steps)
	}
	f.Steps = make([]*Step, 0, steps)
	for i, b := range f.Blocks {
		b.Index = i
		first := len(f.Steps)
		for _, s := range b.Steps {
			s.Index = len(f.Steps)
			f.Steps = append(f.Steps, s)
		}
		b.Steps = f.Steps[first:len(f.Steps):len(f.Steps)]
	}
}

// IsLoopHeader reports whether b is the header of its loop.
func (b *Block) IsLoopHeader() bool { return b.Loop != nil && b.Loop.Header == b }
