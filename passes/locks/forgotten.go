package locks

import (
	"go/ast"
	"go/constant"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
)

// isForgotten reports whether the function means to unlock m on the way out that p takes.
func (f *function) isForgotten(m *mutex, p held.Path, way held.WayOut) bool {
	confined := m.class.Private && !f.scope.PassedOn(m.class) // no other function would unlock it
	switch {
	case p.Next.Kind == held.Exit && f.wasUnlockedFirst(m):
		return false
	case way.Turn.From == nil: // no path from this lock unlocks
		isField := f.ops[p.From].Direct && m.path.Root != nil && m.path.Fields != ""
		return (f.Strict || m.has(held.Release)) && confined && isField && p.End.Kind == flow.Return && f.Blame(p.From)
	case !m.has(held.Release): // other paths hand it on
		return p.End.Kind == flow.Return && f.fails(p.End)
	case p.Next.Kind != held.Exit:
		return way.Jump != nil && (confined || p.Next.Kind != held.Replace || f.keepsNothing(m, way))
	case p.End.Kind != flow.Return:
		return f.Strict
	case f.scope.PassedOn(m.class) && (leavesWord(p, way) || f.returnsOwner(m, p.End)), asksAtomic(way.Turn):
		return false
	}
	unlocked := f.unlockedExits(p.From)
	succeedsUnlocked := slices.ContainsFunc(unlocked, func(other held.Path) bool { return !f.fails(other.End) })
	return confined && (len(unlocked) == 0 || succeedsUnlocked && !f.isLast(p.End)) || !f.tellsCaller(p.End, unlocked)
}

// fails reports whether a return has an error that is not nil. One that is not
// the function's last is taken to, unless it is nil.
func (f *function) fails(exit *flow.Step) bool {
	results, types := f.Returned(exit), f.SSA.Signature.Results()
	if len(results) == 0 || !check.IsError(types.At(types.Len()-1).Type()) {
		return false
	}
	err := f.value(results[len(results)-1])
	return err.IsNonZero() || !err.IsZero() && !f.isLast(exit)
}

// keepsNothing reports whether the arm that jumps on to the next object cannot have set this one aside.
func (f *function) keepsNothing(m *mutex, way held.WayOut) bool {
	return !slices.ContainsFunc(way.Turn.To().Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var.Object == m.path.Root && s.User != nil && s.User.Kind != flow.Compute
	})
}

// leavesWord reports whether the arm that does not unlock may tell other code to:
// it sets a flag, sends or starts a goroutine.
func leavesWord(p held.Path, way held.WayOut) bool {
	return slices.ContainsFunc(p.Edges[slices.Index(p.Edges, way.Turn):], func(e flow.Edge) bool {
		return slices.ContainsFunc(e.To().Steps, func(s *flow.Step) bool {
			switch s.SSA.(type) {
			case *ssa.Store:
				return s.Kind == flow.Effect && s.Clobbers && s.Args[1].Kind == flow.Const && !s.Args[1].SSA.(*ssa.Const).IsNil() && s.Args[1].SSA.(*ssa.Const).Value != constant.MakeBool(false)
			case *ssa.Send, *ssa.Go:
				return true
			}
			return false
		})
	})
}

// returnsOwner reports whether a return succeeds with the object that has m, for the caller to unlock.
func (f *function) returnsOwner(m *mutex, exit *flow.Step) bool {
	statement, ok := exit.Syntax().(*ast.ReturnStmt)
	return ok && !f.fails(exit) && slices.ContainsFunc(statement.Results, func(result ast.Expr) bool {
		name, ok := result.(*ast.Ident)
		return ok && m.path.Root != nil && f.Info.Uses[name] == m.path.Root
	})
}

// asksAtomic reports whether a branch skips the unlock when a compare-and-swap fails.
// The atomic variable then records whether the lock is held.
func asksAtomic(turn flow.Edge) bool {
	isSwap := strings.HasPrefix(check.CalledName(turn.Branch().Args[0]), "CompareAndSwap")
	return isSwap && !turn.Outcome() && len(turn.To().Preds) > 1
}

// wasUnlockedFirst reports whether the function only takes back a lock that the caller held.
func (f *function) wasUnlockedFirst(m *mutex) bool {
	first := slices.IndexFunc(m.events, func(e *held.Event) bool { return !e.Deferred && (e.Kind == held.Acquire || e.Kind == held.Release) })
	return m.events[first].Kind == held.Release
}

// isLast reports whether a return is the one at the end of the function's text.
func (f *function) isLast(exit *flow.Step) bool {
	return exit.Syntax() == nil || !slices.ContainsFunc(f.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Return && (s.Syntax() == nil || s.Pos() > exit.Pos())
	})
}

// unlockedExits returns the returns that some path reaches after it has undone a lock.
func (f *function) unlockedExits(lock *held.Event) []held.Path {
	return f.Follow(held.Query{From: lock, Judge: func(last, next *held.Event, _ *held.Trail) values.Verdict {
		switch {
		case next.Step.Kind == flow.Return && next.Kind == held.Exit && last.Kind == held.Release:
			return values.Found
		case next.Kind == held.Release || next.Kind == held.Use || last.Kind == held.Release && next.Kind != held.Acquire:
			return values.Continue
		}
		return values.Abandon
	}})
}

// tellsCaller reports whether the caller can know from the results of a return that
// it holds the lock: they are no failure, and no return that has unlocked has the like.
func (f *function) tellsCaller(exit *flow.Step, unlocked []held.Path) bool {
	results := f.Returned(exit)
	return !f.fails(exit) && !slices.ContainsFunc(unlocked, func(other held.Path) bool {
		for i, theirs := range f.Returned(other.End) {
			if a, b := f.value(results[i]), f.value(theirs); a != b && (b.IsConstant() || b.IsZero() || a.IsConstant() && !a.IsZero()) {
				return false
			}
		}
		return !f.fails(other.End)
	})
}

func (f *function) value(s *flow.Step) constants.Value { return f.Likely().Value(s) }
