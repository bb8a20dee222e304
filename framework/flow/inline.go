package flow

import (
	"golang.org/x/tools/go/ssa"
)

// An inlinedCall is the call of a closure on the spot, lowered as a detour through its body.
type inlinedCall struct {
	after    *Block             // or nil, if the closure never returns
	results  []*Step            // the first steps of after
	returned map[*Block][]*Step // by the block that returns them
}

func (l *lowering) inlineCall(call *ssa.Call, closure *ssa.MakeClosure, rest []ssa.Instruction) {
	for _, arg := range call.Call.Args {
		l.operand(arg, l.syntax.at(call.Pos()))
	}
	caller, body := l.frame, l.enterFrame(closure)
	inlined := &inlinedCall{returned: make(map[*Block][]*Step)}
	l.inlined[call] = inlined
	body.resume = func(ret *ssa.Return) *Block {
		if inlined.after == nil {
			inlined.after = l.continuation(caller, call, rest)
			l.pending[len(l.pending)-1].resumes = call
		}
		inlined.returned[l.block] = l.returnedBy(ret)
		return inlined.after
	}
	l.jump(l.reach(body, body.fn.Blocks[0]))
}

// enterFrame returns the frame of an inlined closure, which shares the variables it captures.
func (l *lowering) enterFrame(closure *ssa.MakeClosure) *frame {
	fn := closure.Fn.(*ssa.Function)
	for i, binding := range closure.Bindings {
		if v := l.vars[binding]; v != nil {
			l.vars[fn.FreeVars[i]] = v
		}
	}
	return newFrame(fn)
}

// takeResults starts the block after an inlined call with a step for each result.
func (l *lowering) takeResults(call *ssa.Call) {
	inlined := l.inlined[call]
	for result := range call.Call.Signature().Results().Variables() {
		inlined.results = append(inlined.results, l.emitMade(inlinedResult, result.Type()))
	}
	if len(inlined.results) == 1 {
		l.values[call] = inlined.results[0]
	}
}

// extract lowers taking one of several results.
func (l *lowering) extract(instr *ssa.Extract) {
	if call, ok := instr.Tuple.(*ssa.Call); ok && l.inlined[call] != nil {
		l.values[instr] = l.inlined[call].results[instr.Index]
	} else {
		l.generic(Compute, instr)
	}
}

// complete gives each result one operand for each return, once all are lowered.
// The operands keep the User that they have within the closure.
func (c *inlinedCall) complete() {
	for i, result := range c.results {
		for _, pred := range c.after.Preds {
			result.Args = append(result.Args, c.returned[pred][i])
		}
	}
}
