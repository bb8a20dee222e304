package mutexes

import (
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A balance compares how often a path has locked a mutex with how often it has
// unlocked it. A deferred call counts where it is deferred.
type balance uint

const (
	fewer balance = iota
	even
	more
	tried // even before a call in this block that locks if it succeeds
	unclear
	balances
)

// A balanceSet holds the balances that some path has.
type balanceSet uint8

func setOf(members ...balance) (set balanceSet) {
	for _, member := range members {
		set |= 1 << member
	}
	return set
}

func (set balanceSet) has(member balance) bool { return set&(1<<member) != 0 }

// resolve replaces tried by what it has turned out to be.
func (set balanceSet) resolve(outcomes ...balance) balanceSet {
	if !set.has(tried) {
		return set
	}
	return set&^setOf(tried) | setOf(outcomes...)
}

// after returns the balances past a call with the given effect.
func (set balanceSet) after(effect Effect) (next balanceSet) {
	if effect == Unchanged {
		return set
	}
	set = set.resolve(even, more)
	for before := range balances {
		switch {
		case !set.has(before):
		case effect == Locks && before < more:
			next |= setOf(before + 1)
		case effect == LocksOnSuccess && before == even:
			next |= setOf(tried)
		case effect == MayLock && before == even:
			next |= setOf(even, more)
		case effect == Unlocks && (before == even || before == more):
			next |= setOf(before - 1)
		default:
			next |= setOf(unclear)
		}
	}
	return next
}

// A fact has the balanceSets of all the mutexes, one after another.
func balancesIn(fact *bitset.BitSet, mutex int) (set balanceSet) {
	for member := range balances {
		if fact.Test(uint(mutex)*uint(balances) + uint(member)) {
			set |= setOf(member)
		}
	}
	return set
}

func setBalances(fact *bitset.BitSet, mutex int, set balanceSet) {
	for member := range balances {
		fact.SetTo(uint(mutex)*uint(balances)+uint(member), set.has(member))
	}
}

// effects solves the forward problem of the balances, and reads it at the returns.
func (b *body) effects() []Effect {
	effects := make([]Effect, len(b.mutexes))
	changes := func(at site) bool { return at.Effect != Unchanged }
	if !slices.ContainsFunc(b.mutexes, func(sites []site) bool { return slices.ContainsFunc(sites, changes) }) {
		return effects
	}
	sets := lattice.Powerset(len(b.mutexes) * int(balances))
	entry := sets.Bottom()
	for mutex := range b.mutexes {
		setBalances(entry, mutex, setOf(even))
	}
	solved := must.Get(flow.Solve(b.graph, flow.Analysis[*bitset.BitSet]{Lattice: sets, Boundary: entry, Transfer: b.transfer, Edge: b.cross}))

	successes, failures := sets.Bottom(), sets.Bottom()
	for _, block := range b.graph.Blocks {
		if n := len(block.Steps); n > 0 && block.Steps[n-1].Kind == flow.Return {
			b.addReturn(block.Steps[n-1], solved.Out(block).Clone(), successes, failures)
		}
	}
	for mutex := range effects {
		effects[mutex] = effectOf(balancesIn(successes, mutex), balancesIn(failures, mutex))
	}
	return effects
}

func (b *body) transfer(s *flow.Step, fact *bitset.BitSet) *bitset.BitSet {
	if s.AssumedExit {
		return fact.ClearAll()
	}
	for _, at := range b.at[s] {
		setBalances(fact, at.mutex, balancesIn(fact, at.mutex).after(at.Effect))
	}
	return fact
}

// cross settles what the block has tried, by the outcome that its branch finds.
func (b *body) cross(block *flow.Block, succ int, fact *bitset.BitSet) *bitset.BitSet {
	e := flow.Edge{From: block, Succ: succ}
	status, succeeds := nilness.TestedAlong(e)
	if status == nil && e.Branch() != nil {
		status, succeeds = e.Branch().Args[0], e.Outcome()
	}
	b.settle(block, fact, status, succeeds)
	return fact
}

// settle resolves the tries of a block, given that status says success or failure.
func (b *body) settle(block *flow.Block, fact *bitset.BitSet, status *flow.Step, succeeds bool) {
	for _, s := range slices.Backward(block.Steps) {
		for _, at := range b.at[s] {
			outcomes := []balance{even, more}
			if isStatusOf(status, s) && succeeds {
				outcomes = outcomes[1:]
			} else if isStatusOf(status, s) {
				outcomes = outcomes[:1]
			}
			if at.Effect == LocksOnSuccess {
				setBalances(fact, at.mutex, balancesIn(fact, at.mutex).resolve(outcomes...))
			}
		}
	}
}

// isStatusOf reports whether value is the last result of call, or reads the variable that was just given it.
func isStatusOf(value, call *flow.Step) bool {
	results := call.Results()
	if value == nil || call.Kind != flow.Call || len(results) == 0 || results[len(results)-1] == nil {
		return false
	}
	status := results[len(results)-1]
	if _, isCell := value.Cell(); isCell && value.Block == call.Block {
		for _, s := range slices.Backward(value.Var.Definitions()) {
			if s.Index < value.Index {
				return s.Kind == flow.Write && s.Args[0] == status
			}
		}
	}
	return value == status
}

// addReturn adds the balances at ret to those of the returns that say success, or of the others.
func (b *body) addReturn(ret *flow.Step, fact, successes, failures *bitset.BitSet) {
	var status *flow.Step
	results := b.Signature.Results()
	if n := results.Len(); n > 0 && (typesx.IsError(results.At(n-1).Type()) || typesx.IsBool(results.At(n-1).Type())) {
		status = b.graph.Given(ret)[n-1]
	}
	if slices.ContainsFunc(ret.Block.Steps, func(s *flow.Step) bool {
		return slices.ContainsFunc(b.at[s], func(at site) bool { return at.Effect == LocksOnSuccess }) && isStatusOf(status, s)
	}) {
		success := fact.Clone()
		b.settle(ret.Block, success, status, true)
		successes.InPlaceUnion(success)
	}
	if b.settle(ret.Block, fact, status, false); saysSuccess(status) {
		successes.InPlaceUnion(fact)
	} else {
		failures.InPlaceUnion(fact)
	}
}

// saysSuccess reports whether status is the constant true, or a nil error.
func saysSuccess(status *flow.Step) bool {
	if status == nil || status.Kind != flow.Const {
		return false
	}
	isTrue, _ := constants.Domain().Evaluate(status, nil).Bool()
	return isTrue || status.SSA.(*ssa.Const).IsNil()
}

func effectOf(successes, failures balanceSet) Effect {
	switch all := successes | failures; {
	case all == 0 || all == setOf(even):
		return Unchanged
	case all == setOf(more):
		return Locks
	case all == setOf(fewer):
		return Unlocks
	case successes == setOf(more) && failures == setOf(even):
		return LocksOnSuccess
	case !all.has(fewer) && !all.has(unclear):
		return MayLock
	}
	return Unknown
}
