package explain

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
)

// A path that takes "if ok" one way and then the other convinces nobody. So a
// search remembers how the tests that it meets must go, on the path so far.

// beliefs has an outcome for each member of a testSet.
type beliefs string

type outcome = byte

const (
	open outcome = iota
	isTrue
	isFalse
)

func outcomeOf(value bool) outcome {
	if value {
		return isTrue
	}
	return isFalse
}

func (b beliefs) with(member int, o outcome) beliefs {
	if b[member] == o {
		return b
	}
	changed := []byte(b)
	changed[member] = o
	return beliefs(changed)
}

// A testSet holds a function's conditions. A comparison and its opposite are one member.
type testSet struct {
	known   *constants.Result
	tests   []*flow.Step // the first evaluation of each member
	members map[*flow.Expr]int
	effects map[*flow.Step][]effect
}

// An effect is what a step leaves known of a member.
type effect struct {
	member  int
	outcome outcome
}

func (fn *function) findTests() *testSet {
	set := &testSet{known: fn.known(), members: make(map[*flow.Expr]int), effects: make(map[*flow.Step][]effect)}
	for _, b := range fn.Blocks {
		if branch := b.Branch(); branch != nil && branch.Args[0].Expr != nil && branch.Args[0].Block != nil {
			if _, _, seen := set.member(branch); !seen {
				set.members[branch.Args[0].Expr] = len(set.tests)
				set.tests = append(set.tests, branch.Args[0])
			}
		}
	}
	return set
}

func (set *testSet) member(branch *flow.Step) (member int, opposite, ok bool) {
	e := branch.Args[0].Expr
	if e == nil {
		return 0, false, false
	}
	if member, ok = set.members[e]; ok {
		return member, false, true
	}
	member, ok = set.members[e.Opposite]
	return member, true, ok
}

// at returns what every execution knows just after s.
func (set *testSet) at(s *flow.Step) beliefs {
	state, all := set.known.After(s), make([]byte, len(set.tests))
	for member, test := range set.tests {
		all[member] = set.decide(test, state)
	}
	return beliefs(all)
}

// decide returns how a test of one variable goes in a state.
func (set *testSet) decide(test *flow.Step, state constants.State) outcome {
	valueOf := func(s *flow.Step) constants.Value {
		if s.Kind == flow.Read && !s.Aliased && !s.Partial {
			return set.known.Var(state, s.Var)
		}
		return constants.Value{}
	}
	if value, known := valueOf(test).Bool(); known {
		return outcomeOf(value)
	}
	op, ok := test.SSA.(*ssa.BinOp)
	if !ok || op.Op != token.EQL && op.Op != token.NEQ || test.Args[1].Kind != flow.Const {
		return open
	}
	switch x, y := valueOf(test.Args[0]), set.known.Value(test.Args[1]); {
	case x.IsConstant() && x == y:
		return outcomeOf(op.Op == token.EQL)
	case x.IsNonZero() && y.IsZero(), x.IsZero() && y.IsNonZero(), x.IsConstant() && x.IsNonZero() && y.IsNonZero():
		return outcomeOf(op.Op == token.NEQ)
	}
	return open
}

// after returns b as it stands after s.
func (set *testSet) after(s *flow.Step, b beliefs) beliefs {
	if !s.Clobbers && !s.Defines() {
		return b
	}
	effects, worked := set.effects[s]
	if !worked {
		effects = set.effectsOf(s)
		set.effects[s] = effects
	}
	for _, e := range effects {
		b = b.with(e.member, e.outcome)
	}
	return b
}

func (set *testSet) effectsOf(s *flow.Step) (effects []effect) {
	for member, test := range set.tests {
		if test.Expr.ChangedBy(s) {
			effects = append(effects, effect{member, open})
		}
	}
	if s.Defines() && effects != nil {
		state := set.known.After(s)
		for i, e := range effects {
			effects[i].outcome = set.decide(set.tests[e.member], state)
		}
	}
	return effects
}

// across returns b as it stands after an edge, and whether the path so far allows that edge.
func (set *testSet) across(from *flow.Block, succ int, b beliefs) (_ beliefs, allowed bool) {
	branch := from.Branch()
	if branch == nil {
		return b, true
	}
	if value, known := set.known.Value(branch).Bool(); known {
		return b, value == (succ == 0)
	}
	member, opposite, ok := set.member(branch)
	test := branch.Args[0]
	if !ok || test.Block != from || slices.ContainsFunc(from.Steps[offset(test):], test.Expr.ChangedBy) {
		return b, true
	}
	taken := outcomeOf((succ == 0) != opposite)
	allowed = b[member] == open || b[member] == taken
	if len(test.Expr.Steps) > 1 || test.Expr.Opposite != nil {
		b = b.with(member, taken)
	}
	return b, allowed
}
