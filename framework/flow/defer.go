package flow

import (
	"slices"

	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// deferCall lowers a defer statement: from here on, the end of the function
// may read what the call reads.
func (l *lowering) deferCall(instr *ssa.Defer) {
	at := l.syntax.at(instr.Pos())
	common := instr.Common()
	if closure := l.closureCalled(common, deferred); closure != nil {
		for v, use := range l.captures(closure) {
			l.lendAtExit(v, use, at)
		}
	}
	summary := l.summaryOf(common)
	once := l.frame.resume == nil && !l.syntax.repeats(at)
	s := l.finish(Effect, instr, at, l.arguments(common, at, func(i int, p place) bool {
		param := summary.Param(i)
		if once && param.Borrowed {
			l.lendAtExit(p.v, param.usage(AllFields), at)
		}
		return once && param.Borrowed
	})...)
	s.MayPanic = true
	l.resolve(s, common)

	if l.mayRecover(common) {
		l.f.Recovers = true
		for _, v := range l.results {
			l.emitImplicit(Defer, v, at)
		}
	}
}

func (l *lowering) lendAtExit(v *Var, use usage, at inspector.Cursor) {
	if use&readNow != 0 {
		l.emitImplicit(Defer, v, at)
	}
	if use&writtenNow != 0 && v.Role == Result && !slices.Contains(l.writtenAtExit, v) {
		l.writtenAtExit = append(l.writtenAtExit, v)
	}
	l.escape(v, use, at)
}

// runDefers lowers the running of the deferred calls before a return.
func (l *lowering) runDefers(instr *ssa.RunDefers) {
	if l.frame.fn.Recover == nil {
		return // there are none
	}
	s := l.emit(Effect, instr, noSyntax)
	s.setEffectful()
	if l.frame.resume == nil {
		l.exits = append(l.exits, s)
	}
}

// modifyResults lets the deferred calls change the results after each exit.
// An exit may be lowered before a defer statement that reaches it, so this comes last.
func (l *lowering) modifyResults() {
	if len(l.writtenAtExit) == 0 {
		return
	}
	for _, exit := range l.exits {
		l.block = exit.Block
		steps := l.block.Steps
		l.block.Steps = nil
		for _, s := range steps {
			l.append(s)
			if s == exit {
				for _, v := range l.writtenAtExit {
					l.emitImplicit(Modify, v, noSyntax)
				}
			}
		}
	}
}

// mayRecover reports whether deferring call may stop a panic.
func (p *Package) mayRecover(call *ssa.CallCommon) bool {
	if builtinName(call) != "" {
		return false
	}
	if literal := p.literalCalled(call); literal != nil {
		return callsRecover(literal)
	}
	return !p.summaryOf(call).NeverRecovers
}

func callsRecover(fn *ssa.Function) bool {
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if call, ok := instr.(ssa.CallInstruction); ok && builtinName(call.Common()) == "recover" {
				return true
			}
		}
	}
	// The body of an iterator loop may defer a call of recover on fn's behalf.
	return slices.ContainsFunc(fn.AnonFuncs, func(body *ssa.Function) bool { return isIteratorBody(body) && callsRecover(body) })
}
