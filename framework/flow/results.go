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

// Given is like [Func.Returned], but sees through the named results that a
// return statement assigns. Deferred calls may yet change those.
func (f *Func) Given(ret *Step) []*Step {
	operands := slices.Clone(f.Returned(ret))
	for i, operand := range operands {
		if operand.Kind != Read || !operand.Implicit {
			continue
		}
		for _, s := range slices.Backward(ret.Block.Steps) {
			if s.Kind == Write && s.Var == operand.Var && s.Cursor == ret.Cursor {
				operands[i] = s.Args[0]
				break
			}
		}
	}
	return operands
}

// returnedBy returns the operands of ret. What escapes by it has a step already.
func (l *lowering) returnedBy(ret *ssa.Return) []*Step {
	operands := l.argSlab.take(len(ret.Results))
	for i, result := range ret.Results {
		if operands[i] = l.values[result]; operands[i] == nil {
			operands[i] = l.stepOf(storedResult(result, ret.Block()), l.syntax.at(ret.Pos()))
		}
	}
	return operands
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
			return store.Val
		}
	}
	return nil
}
