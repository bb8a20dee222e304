package flow

import (
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A lowering turns the SSA blocks of a function, and of the closures that
// belong in its graph, into Blocks of Steps.
type lowering struct {
	*Package
	f *Func

	frame   *frame // the SSA function that block comes from
	block   *Block // being filled
	pending []pendingBlock
	phis    []*Step

	inlined  map[*ssa.Call]*inlinedCall
	counters map[*ssa.Store]counter // by the store to the key

	values map[ssa.Value]*Step
	vars   map[ssa.Value]*Var // by Alloc, FreeVar or a loop variable's Phi
	parts  map[partKey]*Var

	results []*Var
	// writtenAtExit holds the results that deferred closures may change.
	writtenAtExit []*Var
	exits         []*Step // where the deferred calls run
	// currentTags holds the read of a switch's tag, by each block that is
	// reached before anything could change the variable.
	currentTags map[*Block]*Step

	unknown, nonNil *Step // the operands that need no identity

	stepSlab  slab[Step]
	argSlab   slab[*Step]
	blockSlab slab[Block]
	edgeSlab  slab[*Block]
	varSlab   slab[Var]
	emitted   []*Step // the blocks' steps, until Func.order copies them
	operands  []*ssa.Value
}

// A frame is one SSA function within the graph.
type frame struct {
	fn     *ssa.Function
	blocks []*Block // by SSA index: where each starts, once it has been reached

	// resume returns the block that follows the SSA block that ends in ret.
	// It is nil for the function itself.
	resume func(ret *ssa.Return) *Block
}

type pendingBlock struct {
	frame *frame
	block *Block
	from  []ssa.Instruction

	resumes *ssa.Call // the inlined call that it follows, or nil
}

func (l *lowering) lower(p *Package, f *Func) {
	l.Package, l.f = p, f
	l.values, l.vars, l.parts = emptied(l.values), emptied(l.vars), emptied(l.parts)
	l.currentTags, l.inlined, l.counters = emptied(l.currentTags), emptied(l.inlined), emptied(l.counters)
	l.pending, l.phis, l.emitted = l.pending[:0], l.phis[:0], l.emitted[:0]
	l.results, l.writtenAtExit, l.exits = nil, nil, nil
	l.unknown, l.nonNil = l.newOperand(Unknown, nil), l.newOperand(Address, nil)
	f.Blocks = make([]*Block, 0, len(f.SSA.Blocks))

	entry := l.reach(newFrame(f.SSA), f.SSA.Blocks[0])
	for len(l.pending) > 0 {
		next := l.pending[len(l.pending)-1]
		l.pending = l.pending[:len(l.pending)-1]
		l.frame, l.block = next.frame, next.block
		if l.block == entry {
			l.enterClosure()
		} else if next.resumes != nil {
			l.takeResults(next.resumes)
		} else if l.block.name != "" {
			l.startCounter(l.block.origin)
		}
		for i, instr := range next.from {
			if !l.instruction(instr, next.from[i+1:]) {
				break
			}
		}
	}
	for _, phi := range l.phis {
		l.completePhi(phi)
	}
	for _, call := range l.inlined {
		call.complete()
	}
	for _, counter := range l.counters {
		counter.complete(l)
	}
	l.modifyResults()
}

// emptied returns an empty map, reusing m unless clearing it would be slow.
func emptied[K comparable, V any](m map[K]V) map[K]V {
	if m == nil || len(m) > 200 {
		return make(map[K]V)
	}
	clear(m)
	return m
}

func newFrame(fn *ssa.Function) *frame {
	return &frame{fn: fn, blocks: make([]*Block, len(fn.Blocks))}
}

func (l *lowering) newBlock(origin *ssa.BasicBlock) *Block {
	b := l.blockSlab.one()
	b.origin = origin
	b.Succs = l.edgeSlab.take(len(origin.Succs))[:0]
	b.Preds = l.edgeSlab.take(len(origin.Preds))[:0]
	l.f.Blocks = append(l.f.Blocks, b)
	return b
}

// reach returns the block where b starts. Lowering only what is reached keeps
// out the code after a call that never returns.
func (l *lowering) reach(fr *frame, b *ssa.BasicBlock) *Block {
	if fr.blocks[b.Index] == nil {
		fr.blocks[b.Index] = l.newBlock(b)
		fr.blocks[b.Index].name = b.Comment
		l.pending = append(l.pending, pendingBlock{frame: fr, block: fr.blocks[b.Index], from: b.Instrs})
	}
	return fr.blocks[b.Index]
}

// continuation returns a new block for the instructions that follow a call.
func (l *lowering) continuation(fr *frame, call *ssa.Call, rest []ssa.Instruction) *Block {
	b := l.newBlock(call.Block())
	l.pending = append(l.pending, pendingBlock{frame: fr, block: b, from: rest})
	return b
}

// jump adds an edge from the current block.
func (l *lowering) jump(to *Block) {
	l.block.Succs = append(l.block.Succs, to)
	to.Preds = append(to.Preds, l.block)
}

// emit appends a step to the current block.
func (l *lowering) emit(kind Kind, node ssa.Node, at inspector.Cursor) *Step {
	s := l.stepSlab.one()
	s.Kind, s.SSA, s.Cursor, s.Block, s.Implicit = kind, node, at, l.block, !at.Valid()
	l.append(s)
	return s
}

func (l *lowering) append(s *Step) {
	// A block is filled in one go, so its steps are the last ones emitted.
	l.emitted = append(l.emitted, s)
	l.block.Steps = l.emitted[len(l.emitted)-len(l.block.Steps)-1:]
}

// emitImplicit appends a step on v that the source does not spell out.
func (l *lowering) emitImplicit(kind Kind, v *Var, at inspector.Cursor) *Step {
	s := l.emit(kind, nil, at)
	s.Var, s.Implicit = v, true
	return s
}

func (l *lowering) newOperand(kind Kind, value ssa.Node) *Step {
	s := l.stepSlab.one()
	s.Kind, s.SSA, s.Index = kind, value, -1
	return s
}

// setArgs makes s the user of args.
func (l *lowering) setArgs(s *Step, args ...*Step) {
	s.Args = l.argSlab.take(len(args))
	for i, arg := range args {
		s.Args[i] = arg
		if arg.Block != nil {
			arg.User = s
		}
	}
}

// completePhi gives the phi of && or || one operand for each of its block's Preds.
func (l *lowering) completePhi(s *Step) {
	phi := s.SSA.(*ssa.Phi)
	args := make([]*Step, len(s.Block.Preds))
	for i, pred := range s.Block.Preds {
		args[i] = l.operand(phi.Edges[slices.Index(phi.Block().Preds, pred.origin)], s.Cursor)
	}
	l.setArgs(s, args...)
}

// A slab hands out values from larger allocations.
type slab[T any] struct{ free []T }

func (s *slab[T]) take(n int) []T {
	if len(s.free) < n {
		s.free = make([]T, max(n, 128))
	}
	taken := s.free[:n:n]
	s.free = s.free[n:]
	return taken
}

func (s *slab[T]) one() *T { return &s.take(1)[0] }
