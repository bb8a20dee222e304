package nilderef

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// mayRefute reports whether g looks at something that may tell that the place is nil.
func (f finding) mayRefute(g guard) bool {
	if g.link != isStatus {
		return g.link == derived
	}
	// One kind of error may come with a result, as io.EOF does, but not all the others.
	matches, known := f.fn.matchesError(g.Edge)
	return !known || matches && f.nilOnFailure != onAll
}

// matchesError reports whether the branch of e asks for one kind of error, and if so whether e is for that kind.
func (fn *function) matchesError(e flow.Edge) (matches, known bool) {
	test := e.Branch().Args[0]
	if op, ok := test.SSA.(*ssa.BinOp); ok && typesx.IsError(op.X.Type()) {
		return (op.Op == token.EQL) == e.Outcome(), true
	}
	if test.Callee() == nil {
		return false, false
	}
	// A pure predicate that held of every error would have decided the branch.
	return e.Outcome(), len(test.Args) == 2 && fn.Summary(test).Purity >= flow.Harmless || names.ErrorTest.Matches(test.Callee().Name())
}

// wasUsedBefore reports whether every path to a nil test has used the place
// already. Then the test is what is wrong, and constcond says so.
func (f finding) wasUsedBefore() bool {
	if f.kind != nilTest {
		return false
	}
	isUse := func(s *flow.Step) bool { return f.uses[s].Step != nil }
	before := f.fn.Before(f.start, func(s *flow.Step) bool { return isUse(s) || f.place.AssignedBy(s) })
	return !before.Open && !slices.ContainsFunc(before.Steps, func(s *flow.Step) bool { return !isUse(s) })
}
