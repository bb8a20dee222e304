package deadstore

import (
	"cmp"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/nilderef"
)

// lostErrors groups the dead stores of errors.
type lostErrors struct {
	// runs holds the rest of each run of errors that overwrite one another, by
	// its first store. They come of one decision not to check them.
	runs  map[*flow.Step][]*flow.Step
	later map[*flow.Step]bool // the stores in that rest
	calls map[*flow.Step]bool // whose error is the first of a run
}

// findLostErrors needs the stores in order.
func findLostErrors(fn *check.Func, stores []uselessStore) lostErrors {
	lost := lostErrors{make(map[*flow.Step][]*flow.Step), make(map[*flow.Step]bool), make(map[*flow.Step]bool)}
	firstOf := make(map[*flow.Step]*flow.Step)
	for _, s := range stores {
		if s.feedsItself || !assignsError(fn, s.Step) {
			continue
		}
		first := cmp.Or(firstOf[s.Step], s.Step)
		if first != s.Step {
			lost.runs[first], lost.later[s.Step] = append(lost.runs[first], s.Step), true
		} else if call := tupleOf(s.Step); call != nil {
			lost.calls[call] = true
		}
		for _, next := range endOf(s.Step).overwrites {
			firstOf[next] = cmp.Or(firstOf[next], first)
		}
	}
	return lost
}

type storeAmongOthers struct {
	uselessStore
	lost lostErrors
}

var repeatRules = check.Rules[storeAmongOthers]{
	{Name: "untested-error", Level: check.Strict, YieldsTo: "nilderef", Applies: storeAmongOthers.isUntestedErrorOfWalk,
		Doc:     "it is the error of a walk's callback, and nilderef reports the use that it should guard",
		Example: "func(p string, info fs.FileInfo, err error) error { err = f(info.Name()); ... }"},
	{Name: "same-mistake", Level: check.Strict, Applies: check.Any(storeAmongOthers.followsLostError, storeAmongOthers.repeatsMistake),
		Doc:     "a store just like it is reported: an error that it overwrites, another field of the same struct, the same constant, or another update",
		Example: "err = a(); err = b(); err = c()"},
}

func (s storeAmongOthers) isUntestedErrorOfWalk() bool {
	return s.Implicit && typesx.IsError(s.Var.Type) && slices.ContainsFunc(s.fn.ClaimsOf(check.Of(nilderef.Analyzer)), func(c *claim.Claim) bool {
		return c.Step.Var != nil && c.Step.Var.Role == flow.Parameter && models.TypeIs(c.Step.Var.Type, models.WalkEntry)
	})
}

// tupleOf returns the step with several results of which store takes one, if any.
func tupleOf(store *flow.Step) *flow.Step {
	if store.Kind != flow.Write {
		return nil
	}
	return check.TupleOf(store.Args[0])
}

// followsLostError reports whether s overwrites an error that is reported, or is another result of its call.
func (s storeAmongOthers) followsLostError() bool {
	return s.lost.later[s.Step] || s.lost.calls[tupleOf(s.Step)] && !assignsError(s.fn, s.Step)
}

// repeatsMistake reports whether a variable has a finding already, and s updates it again, sets it to
// the same constant, or fills one more field, as when a header is decoded and only partly used.
func (s storeAmongOthers) repeatsMistake() bool {
	switch {
	case s.feedsItself && s.Var == s.Var.Root:
		return !s.fn.Blame([2]any{s.Var, flow.Write})
	case s.Partial:
		return !s.fn.Blame([2]any{s.Var, flow.Elements})
	case s.Var != s.Var.Root:
		return !s.fn.Blame(s.Var.Root)
	}
	value := s.fn.Info.Types[s.Assigned()].Value
	return value != nil && !s.fn.Blame([2]any{s.Var, value.ExactString()})
}
