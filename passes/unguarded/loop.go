package unguarded

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

// A loopWrite is a write to a captured variable, by each of the goroutines that a loop starts.
type loopWrite struct {
	fn    *check.Func
	start *flow.Step
	body  *flow.Func
	write *flow.Step // in body: the store, or the read of a map that is updated
}

var loopRules = check.Rules[loopWrite]{
	{Name: "each-pass-waits", Level: check.Silent, Applies: loopWrite.isWaitedFor,
		Doc:     "a loop waits in each pass, so its goroutines may run one at a time",
		Example: "for range n { go func() { sum++; done <- true }(); <-done }"},
	{Name: "own-turn", Level: check.Silent, Applies: check.Any(loopWrite.followsSynchronization, loopWrite.isForOnePass),
		Doc:     "a goroutine of a loop locks, sends, receives or swaps before it writes, or a test picks the one goroutine that writes",
		Example: "for i := range n { go func() { if i == 0 { first = f() } }() }"},
}

func reportLoopGoroutines(fn *check.Func) {
	for _, s := range fn.Steps {
		if s.Block.Loop == nil || !s.Block.Loop.Cursor.Valid() {
			continue
		}
		target, starts := check.Started(fn.Graph(), s)
		if !starts || target.Literal == nil || fn.Body(target) == nil {
			continue
		}
		w := loopWrite{fn: fn, start: s, body: fn.Body(target)}
		for _, w.write = range w.body.Steps {
			if w.isShared(w.write) && loopRules.Admit(fn, w.write.Pos(), w) && fn.Blame(s) {
				fn.Report(claim.Claim{
					Step: s, At: w.write, Certainty: claim.May, Proposition: needsSchedule,
					Statement:   w.write.Var.Name + " is written by several goroutines without a lock",
					Cause:       fmt.Sprintf("each pass of the loop on line %d starts one, so this may race", fn.Line(s.Block.Loop.Cursor.Node().Pos())),
					UnsafeFixes: suggest.DeclareOwn(fn, w.write, s.Block.Loop.Cursor),
					Notes:       []claim.Note{{Step: s, At: target.Literal.Type, Text: "started here"}},
				})
			}
		}
	}
}

// isShared reports whether s assigns a variable or updates a map that all the passes have in common.
func (w loopWrite) isShared(s *flow.Step) bool {
	if s.Var == nil || s.Var.Role != flow.Captured || s.Var.Root.Object == nil || s.Implicit || s.Partial || !s.Cursor.Valid() || w.isOfPass(s.Var) {
		return false
	}
	return s.Kind == flow.Write || s.Kind == flow.Read && updatesMap(s)
}

func (w loopWrite) isOfPass(v *flow.Var) bool {
	return v.Root.Object != nil && v.Root.Object.Pos() >= w.start.Block.Loop.Cursor.Node().Pos()
}

func (w loopWrite) isWaitedFor() bool {
	loop := w.start.Block.Loop
	return slices.ContainsFunc(w.fn.Steps, func(s *flow.Step) bool {
		_, sends := s.SSA.(*ssa.Send)
		isLimit := s.Callee() != nil && s.Callee().Name() == "SetLimit" && s.Args[len(s.Args)-1].Kind == flow.Const && s.Args[len(s.Args)-1].Text() == "1"
		waitsAfterStart := s.Index > w.start.Index && (check.WaitsForEvent(s) || models.Is(s.Callee(), models.Waits))
		return isLimit || loop.Contains(s.Block) && (waitsAfterStart || sends && isOneAtATime(s.Args[0]))
	})
}

// isOneAtATime reports whether a channel may be a semaphore with one place.
func isOneAtATime(channel *flow.Step) bool {
	write := check.SoleWrite(channel)
	if write == nil {
		return true
	}
	made, ok := write.Args[0].SSA.(*ssa.MakeChan)
	if !ok {
		return true
	}
	size, isConstant := made.Size.(*ssa.Const)
	return isConstant && size.Int64() <= 1
}

func (w loopWrite) followsSynchronization() bool {
	isRead := func(l mutexes.Lock) bool { return l.Read }
	if held := w.fn.Locksets().Before(w.start).May; len(held) > 0 && !slices.ContainsFunc(held, isRead) && w.fn.Calls.Locks.PassedOn(held[0].Class) {
		return true
	}
	return slices.ContainsFunc(w.body.Steps[:w.write.Index], func(s *flow.Step) bool {
		_, sends := s.SSA.(*ssa.Send)
		name := names.Called(s.Syntax())
		takesTurn := s.Kind == flow.Call && (names.Locking.Matches(name) || names.Claiming.Matches(name) && s.User != nil)
		waits := check.WaitsForEvent(s) && (s.Block.Loop == nil || receivesToken(s))
		return takesTurn || waits || sends && !s.Block.IsLoopHeader()
	})
}

// receivesToken reports whether s receives from a channel that carries no work.
func receivesToken(s *flow.Step) bool {
	receive, ok := s.SSA.(*ssa.UnOp)
	if !ok {
		return false
	}
	channel, ok := receive.X.Type().Underlying().(*types.Chan)
	return ok && (channel.Elem() == types.Typ[types.Bool] || types.Identical(channel.Elem(), types.NewStruct(nil, nil)))
}

func (w loopWrite) isForOnePass() bool {
	picks := func(test *flow.Step) bool {
		op, compares := test.SSA.(*ssa.BinOp)
		if compares && (op.Op != token.EQL && op.Op != token.NEQ || nilness.NilTested(test) != nil) {
			return false
		}
		return slices.ContainsFunc(check.Reads(test), func(read *flow.Step) bool {
			return read.Var.Role == flow.Parameter || (read.Var.Role == flow.Captured || !compares) && w.isOfPass(read.Var) == (read.Var.Role == flow.Captured)
		})
	}
	for _, s := range []*flow.Step{w.start, w.write} {
		for b := s.Block; len(b.Preds) == 1; b = b.Preds[0] {
			if branch := b.Preds[0].Branch(); branch != nil && !b.Preds[0].IsLoopHeader() && (picks(branch.Args[0]) || s == w.start && check.IsCase(branch)) {
				return true
			}
		}
	}
	return false
}
