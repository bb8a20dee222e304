package flow

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Results returns the steps that yield the results of s, a call or a comma-ok
// operation, by position. A result that the source has no name for may be nil.
func (s *Step) Results() []*Step {
	tuple, several := s.Type().(*types.Tuple)
	if !several {
		return []*Step{s}
	}
	results := make([]*Step, tuple.Len())
	if s.User != nil && (s.User.Block == s.Block || s.AssumedExit) { // the last of them
		first := s.offset()
		if s.AssumedExit {
			first = 0 // its results are taken in the next block
		}
		for _, part := range s.User.Block.Steps[first : s.User.offset()+1] {
			if extract, ok := part.SSA.(*ssa.Extract); ok && part.Args[0] == s {
				results[extract.Index] = part
			}
		}
	}
	return results
}

// Returned returns the operands of a Return step, one for each result. That of a
// named result is the Read after the deferred calls. That of an unnamed result
// is Unknown if the return statement is in the body of an iterator loop.
func (f *Func) Returned(ret *Step) []*Step { return f.returned[ret] }

func (l *lowering) recordReturned(s *Step, ret *ssa.Return) {
	if len(ret.Results) == 0 {
		return
	}
	operands := l.argSlab.take(len(ret.Results))
	for i, result := range ret.Results {
		if operands[i] = l.values[result]; operands[i] == nil {
			operands[i] = l.operand(storedResult(result, ret.Block()), s.Cursor)
		}
	}
	if l.f.returned == nil {
		l.f.returned = make(map[*Step][]*Step)
	}
	l.f.returned[s] = operands
}

// storedResult sees through the hidden variable of an unnamed result, which a
// return statement stores to and loads again. It returns nil if b has no such store.
func storedResult(result ssa.Value, b *ssa.BasicBlock) ssa.Value {
	load, ok := result.(*ssa.UnOp)
	if !ok {
		return result
	}
	for _, instr := range slices.Backward(b.Instrs) {
		if store, ok := instr.(*ssa.Store); ok && store.Addr == load.X {
			if _, isAddress := store.Val.(*ssa.Alloc); isAddress {
				return load.Parent() // not nil, and its escape has a step already
			}
			return store.Val
		}
	}
	return nil
}
