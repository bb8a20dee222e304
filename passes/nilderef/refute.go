package nilderef

import (
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// mayRefute reports whether g looks at something that may tell that the place is nil.
func (f finding) mayRefute(g guard) bool {
	if g.link != isStatus {
		return g.link == derived
	}
	// One kind of error may come with a result, as io.EOF does, but not all the others.
	matches, known := matchesError(g.Edge)
	return !known || matches && f.nilOnFailure != onAll
}

// asksTwice reports whether a path needs two answers to one question about the
// error, such as errors.Is(err, errEmpty). The engine does not know that they agree.
func asksTwice(guards []guard) bool {
	answers := make(map[string]bool)
	for _, g := range guards {
		question := check.Text(g.Branch().Args[0])
		if answer, asked := answers[question]; asked && g.link == isStatus && answer != g.Outcome() {
			return true
		}
		answers[question] = g.Outcome()
	}
	return false
}

// matchesError reports whether the branch of e asks for one kind of error, and if so whether e is for that kind.
func matchesError(e flow.Edge) (matches, known bool) {
	test := e.Branch().Args[0]
	if op, ok := test.SSA.(*ssa.BinOp); ok && check.IsError(op.X.Type()) {
		return (op.Op == token.EQL) == e.Outcome(), true
	}
	callee := test.Callee()
	return e.Outcome(), callee != nil && callee.Pkg() != nil && (callee.Pkg().Path() == "errors" || callee.Pkg().Path() == "os")
}

// wasUsedBefore reports whether every path to a nil test has used the place
// already. Then the test is what is wrong, and constcond says so.
func (fn *function) wasUsedBefore(f finding) bool {
	isUse := func(s *flow.Step) bool { return f.uses[s].Step != nil }
	before := search.Before(f.start, func(s *flow.Step) bool { return isUse(s) || f.place.AssignedBy(s) })
	return !before.Open && !slices.ContainsFunc(before.Steps, func(s *flow.Step) bool { return !isUse(s) })
}

// isComparedWithTested reports whether the place is compared with another that is
// tested for nil. The engine does not see that p != q rules out two nils.
func (f finding) isComparedWithTested() bool {
	return slices.ContainsFunc(readsOf(f.place), func(s *flow.Step) bool {
		if !yields(s, f.place) || s.User == nil {
			return false
		}
		_, compares := s.User.SSA.(*ssa.BinOp)
		return compares && slices.ContainsFunc(s.User.Args, func(side *flow.Step) bool {
			other, ok := values.PlaceOf(side)
			return ok && other != f.place && nilTestsOf(other) != nil
		})
	})
}
