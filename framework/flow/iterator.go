package flow

import (
	"go/ast"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// go/ssa turns the body of a range-over-func loop into a closure, which stores
// in a hidden variable how it ended. After the iterator returns, a chain of
// comparisons on that variable picks where to go on. Here the closure becomes
// an ordinary loop again, and each way out of it leads straight to its target.

// nextPass is what the hidden variable holds when the body asks for more.
const nextPass = 0

func isIteratorBody(fn *ssa.Function) bool {
	_, ok := fn.Syntax().(*ast.RangeStmt)
	return ok
}

// iteratorBody returns the loop body that call hands to an iterator, or nil.
func iteratorBody(call *ssa.Call) *ssa.MakeClosure {
	if args := call.Call.Args; len(args) == 1 {
		if closure, ok := args[0].(*ssa.MakeClosure); ok && isIteratorBody(closure.Fn.(*ssa.Function)) {
			return closure
		}
	}
	return nil
}

func (l *lowering) inlineIterator(call *ssa.Call, closure *ssa.MakeClosure) {
	caller, body := l.frame, l.enterFrame(closure)
	at := l.syntax.function(body.fn)
	start := l.finish(Call, call, at, l.operand(call.Call.Value, at))
	start.Implicit = true
	start.setEffectful()

	head := l.newBlock(call.Block())
	l.jump(head)
	l.block = head
	l.runIterator(at)
	more := l.emit(Branch, nil, at)
	more.Implicit = true
	l.setArgs(more, l.unknown)
	// The closure's entry block only checks that the iterator keeps the rules.
	l.jump(l.reach(body, body.fn.Blocks[0].Succs[0]))
	l.jump(l.reach(caller, resumePoint(call, nextPass)))

	body.resume = func(ret *ssa.Return) *Block {
		exit := exitCode(ret)
		if exit == nextPass {
			return head
		}
		l.runIterator(at)
		return l.reach(caller, resumePoint(call, exit))
	}
}

// runIterator emits the iterator's own code, which runs between the passes and after the last.
func (l *lowering) runIterator(at inspector.Cursor) {
	s := l.emit(Effect, nil, at)
	s.Implicit = true
	s.setEffectful()
}

// exitCode returns what the body stores in its hidden variable before ret.
func exitCode(ret *ssa.Return) int64 {
	for _, instr := range slices.Backward(ret.Block().Instrs) {
		if store, ok := instr.(*ssa.Store); ok && strings.HasPrefix(store.Addr.Name(), "jump$") {
			return store.Val.(*ssa.Const).Int64()
		}
	}
	panic("the body of an iterator loop returns without saying why")
}

// resumePoint follows the comparisons after the iterator's call for one exit code.
func resumePoint(call *ssa.Call, exit int64) *ssa.BasicBlock {
	var code ssa.Value
	for b := call.Block(); ; {
		branch, ok := b.Instrs[len(b.Instrs)-1].(*ssa.If)
		if !ok {
			return b
		}
		test, ok := branch.Cond.(*ssa.BinOp)
		if code == nil {
			code = test.X
		}
		if !ok || test.X != code {
			return b
		}
		if test.Y.(*ssa.Const).Int64() == exit {
			return b.Succs[0]
		}
		b = b.Succs[1]
	}
}
