package unguarded

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
)

func (f finding) rules() check.Rules[finding] {
	return [...]check.Rules[finding]{inferred: inferredRules, declared: declaredRules, sharedWrite: sharedWriteRules, readsHold: inferredRules}[f.kind]
}

// isNarrow reports whether the default level may have f.
func (f finding) isNarrow() bool { return f.kind != inferred || f.near != nil }

// declaredRules is empty: the author has said that every use needs the mutex.
var declaredRules check.Rules[finding]

var inferredRules = check.Rules[finding]{
	{Name: "mostly-unlocked", Level: check.Silent, Applies: finding.isMostlyUnlocked,
		Doc:     "more lines use the field without the mutex than with it",
		Example: "use(s.name) // as in three more places, and only one holds s.mu"},
	{Name: "lifecycle", Level: check.Silent, Applies: finding.isOfLifecycle,
		Doc:     "all the writers set the object up or tear it down, or the method that reads does so and never takes the mutex",
		Example: "func (s *S) Init() { s.mu.Lock(); s.size = n; s.mu.Unlock() }"},
	{Name: "set-once", Level: check.Silent, Applies: finding.readsWhatIsSetOnce,
		Doc:     "the field is set once, and the reader has taken the mutex before",
		Example: "s.mu.Lock(); ready := s.ready; s.mu.Unlock(); if ready { use(s.conn) }"},
	{Name: "map-itself", Level: check.Silent, Applies: finding.leavesEntriesAlone,
		Doc:     "a map is tested for nil or handed on, and the writers only change its entries",
		Example: "if s.byName == nil { return }"},
	{Name: "lazily-set", Level: check.Silent, Applies: finding.readsWhatIsLazilySet,
		Doc:     "one function writes the field, and only if a test under the mutex says that it has not run yet",
		Example: "s.mu.Lock(); if !s.loaded { s.data = load(); s.loaded = true }; s.mu.Unlock(); use(s.data)"},
	{Name: "after-wait", Level: check.Silent, Applies: func(f finding) bool { return f.in.hasWaited(f.step) },
		Doc:     "a receive, a Wait or a Once.Do may come first",
		Example: "<-s.done; return s.err"},
	{Name: "caller-chooses", Level: check.Silent, Applies: finding.isChosenByCaller,
		Doc:     "a flag or a mode among the arguments makes the function skip its own Lock, as for a caller that holds it",
		Example: "if locked { return s.n }; s.mu.Lock()"},
	{Name: "only-writer", Level: check.Silent, Applies: finding.isByOnlyWriter,
		Doc:     "the reader's goroutine is the only one that writes, or is started by one that does",
		Example: "go func() { n := s.n; s.mu.Lock(); s.n = n + 1; s.mu.Unlock() }()"},
	{Name: "far-from-lock", Level: check.Suspect, Applies: func(f finding) bool { return !f.isNarrow() },
		Doc:     "the use is more than five lines from the function's own Lock or Unlock of the mutex, if it has one",
		Example: "func (s *S) Len() int { return len(s.items) }"},
}

var sharedWriteRules = check.Rules[finding]{
	{Name: "writers-kept-apart", Level: check.Silent, Applies: check.Any(finding.isBehindGate, finding.isUnderSecondLock),
		Doc: "a write under RLock has a second mutex in a caller; or several functions make such writes, three or more in all, so that the " +
			"lock seems to keep something else out",
		Example: "s.writeMu.Lock(); s.count() // which writes s.n under s.mu.RLock()"},
}

func (f finding) isMostlyUnlocked() bool {
	if f.balance == nil {
		lines := make(map[[2]any]int)
		for _, a := range f.all {
			line := [2]any{a.in, a.in.Line(a.step.Pos())}
			if lines[line] = -1; slices.ContainsFunc(append(slices.Clip(f.guards), f.guard), func(g mutexes.Class) bool {
				return mayHold(a.held.May, g) || a.in.alwaysHolds(g) || a.in.expectsLock(g)
			}) {
				lines[line] = 1
			}
		}
		f.balance = new(0)
		for _, vote := range lines {
			*f.balance += vote
		}
	}
	return *f.balance < 0
}

func (f *function) isLifecycle() bool {
	outermost := f.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	return names.Lifecycle.Matches(outermost.Name())
}

func (f finding) isOfLifecycle() bool {
	if f.kind == readsHold {
		return false // a goroutine runs beside the readers, whatever its name
	}
	if slices.ContainsFunc(f.in.Steps, f.makesGuard) {
		return true
	}
	takesGuard := slices.ContainsFunc(f.entry.Locksets().Sites, func(site mutexes.Site) bool { return site.Class == f.guard && site.Direct() })
	setsUp := func(a *access) bool {
		callers := a.in.callers()
		return a.in.isLifecycle() || !a.in.isExported() && callers != nil && !slices.ContainsFunc(callers, func(c call) bool { return !c.from.isLifecycle() })
	}
	return f.entry.isLifecycle() && f.entry.SSA.Parent() == nil && !takesGuard || !slices.ContainsFunc(f.writes, func(a *access) bool { return !setsUp(a) })
}

// makesGuard reports whether s assigns the mutex itself, as in s.mu = new(sync.Mutex).
func (f finding) makesGuard(s *flow.Step) bool {
	store, stores := s.SSA.(*ssa.Store)
	if !stores {
		return false
	}
	field, selects := store.Addr.(*ssa.FieldAddr)
	return selects && mutexes.ClassOf(field.X.Type(), typesx.Field(field.X.Type(), field.Field)) == f.guard
}

// readsWhatIsSetOnce takes a lone write behind a test to happen once, unlike that of a plain setter.
func (f finding) readsWhatIsSetOnce() bool {
	if f.write || len(f.writes) > 1 || f.writes[0].step.Block.Index == 0 && f.writes[0].in.isExported() || updatesMap(f.writes[0].step) {
		return false
	}
	return slices.ContainsFunc(f.in.Locksets().Sites, func(site mutexes.Site) bool { return site.Class == f.guard && site.Step.Index < f.step.Index }) ||
		slices.ContainsFunc(f.writes[0].in.callers(), func(c call) bool { return c.from == f.in && c.step.Index < f.step.Index })
}

func (f finding) isByOnlyWriter() bool {
	body := f.in.goroutine(maxCalls)
	if f.write || body == nil {
		return false
	}
	isStarter := func(a *access) bool {
		return slices.ContainsFunc(body.callers(), func(c call) bool { return c.from == a.in })
	}
	return slices.ContainsFunc(f.writes, isStarter) || !slices.ContainsFunc(f.writes, func(a *access) bool { return a.in.goroutine(maxCalls) != body })
}

func (f finding) leavesEntriesAlone() bool {
	if f.write || f.step.User == nil || slices.ContainsFunc(f.writes, func(a *access) bool { return !updatesMap(a.step) && a.holds(f.guard) }) {
		return false
	}
	switch f.step.User.SSA.(type) {
	case *ssa.Lookup, *ssa.Range:
		return false
	}
	return f.step.User.Builtin() != "len"
}

func (f finding) readsWhatIsLazilySet() bool {
	writer := f.example.in
	if f.write || slices.ContainsFunc(f.writes, func(a *access) bool { return a.in != writer && len(a.held.Must) > 0 || updatesMap(a.step) }) {
		return false
	}
	return writer.runsOnce(writer, f.example.step) || slices.ContainsFunc(writer.callers(), func(c call) bool { return c.from.runsOnce(writer, c.step) })
}

// runsOnce reports whether f's first test under a mutex comes before s, and is of a field that writer sets.
func (f *function) runsOnce(writer *function, s *flow.Step) bool {
	i := slices.IndexFunc(f.Steps[:s.Index], func(s *flow.Step) bool { return s.Kind == flow.Branch && len(f.Locksets().Before(s).Must) > 0 })
	if i < 0 || f.Steps[i].Block == s.Block {
		return false
	}
	tested := false
	check.Operands(f.Steps[i], func(operand *flow.Step) bool {
		field := check.FieldOf(operand)
		tested = tested || field != nil && slices.ContainsFunc(f.index.accesses[datum{v: field}], func(a *access) bool { return a.write && a.in == writer })
		return !tested
	})
	return tested && !slices.ContainsFunc(f.Steps[i].Args[0].Args, func(arg *flow.Step) bool { return arg.Kind == flow.Read && arg.Var.Role == flow.Parameter })
}

func (f finding) isUnderSecondLock() bool { return len(f.in.heldByFirstCaller(maxCalls)) > 0 }

func (f finding) isBehindGate() bool {
	const many = 3
	writes := f.in.index.readSideWrites[f.guard]
	return len(writes) >= many && slices.ContainsFunc(writes, func(a *access) bool { return a.in != writes[0].in })
}

// noteReadSideWrite records a under each mutex that it or a caller holds only for reading.
func (x *index) noteReadSideWrite(a *access) {
	held := slices.Clone(a.held.Must)
	for _, c := range x.calls[a.in.key] {
		held = append(held, c.held.Must...)
	}
	for _, l := range held {
		isSame := func(other *access) bool { return other.in == a.in && other.datum == a.datum }
		if l.Read && a.candidates[l.Class] && !slices.ContainsFunc(x.readSideWrites[l.Class], isSame) {
			x.readSideWrites[l.Class] = append(x.readSideWrites[l.Class], a)
		}
	}
}

func (f finding) isChosenByCaller() bool {
	isMode := func(s *flow.Step) bool {
		_, isConstant := s.SSA.(*ssa.Const)
		return isConstant && typesx.Named(s.Type()) != nil && typesx.Is[*types.Basic](s.Type())
	}
	isArgument := func(read *flow.Step) bool {
		return read.Var.Role == flow.Parameter && read.Var.Root.Object != f.in.SSA.Signature.Recv()
	}
	locksLater := slices.ContainsFunc(f.in.Locksets().Sites, func(site mutexes.Site) bool {
		return site.Class == f.guard && site.Effect == mutexes.Locks && site.Step.Block != f.step.Block
	})
	if b := f.step.Block; locksLater && len(b.Preds) == 1 && b.Preds[0].Branch() != nil {
		test := b.Preds[0].Branch().Args[0]
		_, compares := test.SSA.(*ssa.BinOp)
		return test.Kind != flow.Call && (!compares || slices.ContainsFunc(test.Args, isMode)) && slices.ContainsFunc(check.Reads(test), isArgument)
	}
	return false
}
