package locks

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A way is how a path leaves a mutex locked.
type way uint8

const (
	withNoUnlockAhead way = iota // no path from its lock unlocks
	besideHandingOn              // no path does, but others hand the lock on
	toNextObject                 // it comes round to the lock again, or the mutex is replaced
	byPanic
	byReturn
)

func (f finding) leaves() way {
	switch {
	case f.way.Turn.From == nil:
		return withNoUnlockAhead
	case !f.m.Has(held.Release):
		return besideHandingOn
	case f.Next.Kind != held.Exit:
		return toNextObject
	case f.End.Kind != flow.Return:
		return byPanic
	}
	return byReturn
}

// isConfined reports whether no other function would unlock the mutex.
func (f finding) isConfined() bool { return f.m.class.Private && !f.Calls.Locks.PassedOn(f.m.class) }

func (f finding) isRetaken() bool { return f.Next.Kind == held.Exit && f.wasUnlockedFirst(f.m) }

func (f finding) locksForOthers() bool {
	isField := f.ops[f.From].Direct() && f.m.path.Root().Var != nil && f.m.path.Parent != nil
	method, _ := f.SSA.Object().(*types.Func)
	return f.leaves() == withNoUnlockAhead && (models.Is(method, models.Mutex) || !(f.isConfined() && isField && f.End.Kind == flow.Return))
}

func (f finding) succeedsBesideHandingOn() bool {
	return f.leaves() == besideHandingOn && !(f.End.Kind == flow.Return && f.fails(f.End))
}

func (f finding) maySetAside() bool {
	return f.leaves() == toNextObject && (f.way.Jump == nil || !f.isConfined() && f.Next.Kind == held.Replace && !f.keepsNothing(f.m, f.way))
}

func (f finding) passesLockOn() bool {
	return f.leaves() == byReturn && f.Calls.Locks.PassedOn(f.m.class) && (leavesWord(f.Path, f.way) || f.returnsOwner(f.m, f.End))
}

// returnsAsHolder reports whether the caller is meant to hold the lock after this return.
func (f finding) returnsAsHolder() bool {
	if f.leaves() != byReturn || f.fails(f.End) {
		return false
	}
	return (!f.isConfined() || f.saysItLocks()) && f.tellsCaller(f.End, f.unlockedExits(f.From))
}

var returnsLocked = regexp.MustCompile(`(?is)\breturn(?:[^.]|\.\S)*\b(held|holding|locked)\b`)

// saysItLocks reports whether the function's name or comment says that it returns with a lock.
func (f finding) saysItLocks() bool {
	decl, declared := f.Cursor.Node().(*ast.FuncDecl)
	return names.Locking.Matches(f.SSA.Name()) || declared && returnsLocked.MatchString(decl.Doc.Text())
}

// isPlainMethod reports whether the function is exported, and nothing in its name says that it locks for good.
func (f finding) isPlainMethod() bool {
	name := f.SSA.Name()
	return token.IsExported(name) && !names.Release.Matches(name) && !names.Locking.Matches(name) && !f.InTest()
}

// fails reports whether a return has an error that is not nil. One that is not
// the function's last is taken to, unless it is nil.
func (f *function) fails(exit *flow.Step) bool {
	results, types := f.Returned(exit), f.SSA.Signature.Results()
	if len(results) == 0 || !typesx.IsError(types.At(types.Len()-1).Type()) {
		return false
	}
	err := f.value(results[len(results)-1])
	return err.IsNonZero() || !err.IsZero() && !f.isLast(exit)
}

// keepsNothing reports whether the arm that jumps on to the next object cannot have set this one aside.
func (f *function) keepsNothing(m *mutex, way held.WayOut) bool {
	return !slices.ContainsFunc(way.Turn.To().Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Read && s.Var.Object == m.path.Root().Var && s.User != nil && s.User.Kind != flow.Compute
	})
}

// leavesWord reports whether the arm that does not unlock may tell other code to:
// it sets a flag, sends or starts a goroutine.
func leavesWord(p held.Path, way held.WayOut) bool {
	return slices.ContainsFunc(p.Edges[slices.Index(p.Edges, way.Turn):], func(e flow.Edge) bool {
		return slices.ContainsFunc(e.To().Steps, func(s *flow.Step) bool {
			switch s.SSA.(type) {
			case *ssa.Store:
				flag, isConstant := s.Args[len(s.Args)-1].SSA.(*ssa.Const)
				return s.Kind == flow.Effect && s.Clobbers && isConstant && !flag.IsNil() && flag.Value != constant.MakeBool(false)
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
		return ok && m.path.Root().Var != nil && f.Info.Uses[name] == m.path.Root().Var
	})
}

// asksAtomic reports whether a branch skips the unlock when a compare-and-swap fails.
// The atomic variable then records whether the lock is held.
func asksAtomic(turn flow.Edge) bool {
	isSwap := strings.HasPrefix(names.Called(turn.Branch().Args[0].Syntax()), "CompareAndSwap")
	return isSwap && !turn.Outcome() && len(turn.To().Preds) > 1
}

// wasUnlockedFirst reports whether the function only takes back a lock that the caller held.
func (f *function) wasUnlockedFirst(m *mutex) bool {
	first := slices.IndexFunc(m.Events, func(e *held.Event) bool { return !e.Deferred && (e.Kind == held.Acquire || e.Kind == held.Release) })
	return m.Events[first].Kind == held.Release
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
