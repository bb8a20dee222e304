package constcond

import (
	"cmp"
	"fmt"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// words says why c has its outcome.
func (c condition) words(fn *check.Func) string {
	switch wrap := c.wrapsPointer(); {
	case c.byRange:
		return c.rangeWords(fn)
	case c.comparesWithItself():
		return "both sides are the same expression"
	case c.repeatsOperand(fn):
		return "this operand is written twice in the condition"
	case len(c.why.dereferences) > 0:
		lines, _ := fn.Lines(c.why.dereferences)
		return fmt.Sprintf("%s is dereferenced on %s, which panics first if it is nil", nilness.NilTested(c.test()).Var, lines)
	case c.why.call != nil:
		return c.why.call.Callee().Name() + " returns a nil pointer inside the interface, and such an interface is not nil"
	case wrap != nil:
		held := types.TypeString(wrap.Args[0].Type(), (*types.Package).Name)
		return fmt.Sprintf("the interface holds a %s, and so is not nil even when that is", held)
	}
	return c.why.words(fn, maxHops)
}

// maxHops is how many variables a message follows back to the one at fault.
const maxHops = 2

func (why reason) words(fn *check.Func, hops int) string {
	known := check.List(why.facts(fn))
	if earlier := why.earlier(fn); hops > 0 && earlier != nil {
		return known + ", because " + earlier.words(fn, hops-1)
	}
	if assignment, branch := why.cutOff(fn); hops > 0 && assignment != nil {
		if blocker := reasonFor(fn, branch); len(blocker.reads) > 0 && blocker.reads[0].Var != why.reads[0].Var {
			return fmt.Sprintf("%s, because line %d never runs: %s", known, fn.Line(assignment.Pos()), blocker.words(fn, hops-1))
		}
	}
	switch {
	case len(why.causes) == 0 && known == "":
		return "its operands allow no other outcome"
	case why.partial && known == "":
		return "it was already tested, and has not changed since"
	case why.partial || len(why.tests)+len(why.writes) == 0:
		return known + " on every path"
	case why.soleWrite() != nil && calledFor(why.soleWrite()) != nil:
		call := calledFor(why.soleWrite())
		return fmt.Sprintf("%s, as %s returns it on line %d", known, cmp.Or(names.Called(call.Syntax()), "the call"), fn.Line(call.Pos()))
	case why.neverAssigned():
		return known + " from its declaration on, and nothing assigns it"
	}
	lines, _ := fn.Lines(slices.Concat(why.writes, why.tests))
	switch {
	case len(why.writes) > 0:
		return known + " on every path, from " + lines
	case known == "":
		return "it was already tested on " + lines + ", and has not changed since"
	}
	return known + " after the test on " + lines + ", and has not been assigned since"
}

// calledFor returns the call of a function whose result write stores, or nil.
func calledFor(write *flow.Step) *flow.Step {
	if write.Kind != flow.Write {
		return nil
	}
	value := cmp.Or(check.TupleOf(write.Args[0]), write.Args[0])
	if value.Kind != flow.Call || value.Builtin() != "" {
		return nil
	}
	return value
}

// earlier returns the reason for the value that the one variable was given, if
// that value comes from other places.
func (why reason) earlier(fn *check.Func) *reason {
	write := why.soleWrite()
	if write == nil || write.Kind != flow.Write {
		return nil
	}
	earlier := reasonFor(fn, write.Args[0])
	if len(earlier.reads) == 0 || slices.ContainsFunc(earlier.reads, func(read *flow.Step) bool { return read.Var == write.Var }) {
		return nil
	}
	return &earlier
}

// facts returns "err is nil" and the like, for the causes that are not conditions themselves.
func (why reason) facts(fn *check.Func) (facts []string) {
	for _, cause := range why.causes {
		value := fn.Constants().Value(cause.Read)
		if _, isCondition := value.Bool(); isCondition && cause.Place.Var == nil && len(cause.Writes) == 0 {
			continue
		}
		word := value.String()
		if !value.IsConstant() {
			word = "not " + check.ZeroWord(cause.Read.Type())
		} else if len(word) > 40 {
			word = "a fixed string"
		}
		facts = append(facts, cause.Place.String()+" is "+word)
	}
	return facts
}

func (why reason) notes() []claim.Note {
	notes := check.Notes(claim.Cause, why.dereferences, "dereferenced here")
	if why.call != nil {
		notes = append(notes, claim.Note{Role: claim.Cause, Step: why.call, Text: "this never returns a nil interface"})
	}
	for _, cause := range why.causes {
		notes = append(notes, check.CauseNotes(cause)...)
	}
	return notes
}

// rangeWords says what range the operands of c have, and where they got it.
func (c condition) rangeWords(fn *check.Func) string {
	var facts []string
	for _, operand := range c.test().Args {
		value, name := fn.Intervals().Value(operand).Meet(intervals.Limits(operand)), check.Text(operand)
		switch {
		case operand.Kind == flow.Const:
		case c.byType && lengthIn(operand) != nil:
			facts = append(facts, "a length is never negative")
		case c.byType && (recentTests{}).Value(operand) == intervals.Domain().Top():
			facts = append(facts, fmt.Sprintf("%s has type %s, and so is %s", name, types.TypeString(operand.Type(), (*types.Package).Name), limitWords(c, intervals.Limits(operand))))
		case value != intervals.Limits(operand) && value.Inequality(name) != "" && (c.byType || c.test().Args[0].Kind == flow.Const || c.test().Args[1].Kind == flow.Const):
			facts = append(facts, name+" is "+fn.Intervals().Value(operand).String())
		}
	}
	known := check.List(facts)
	lines, _ := fn.Lines(slices.Concat(c.why.writes, c.why.tests))
	switch {
	case len(c.why.writes)+len(c.why.tests) == 0 || c.why.partial:
		return cmp.Or(known, "what is known of its two sides allows no other outcome")
	case known == "":
		return "it follows from " + lines
	case len(c.why.writes) > 0:
		return known + " on every path, from " + lines
	case c.defeatsEarlierOperand():
		return known + " whenever it is evaluated; && and || may be mixed up"
	}
	return known + " after the test on " + lines
}

// limitWords names the limit of a type that decides c.
func limitWords(c condition, limits intervals.Value) string {
	if limits.Within(intervals.AtLeast(0)) && slices.ContainsFunc(c.test().Args, func(s *flow.Step) bool { return (recentTests{}).Value(s) == intervals.Exactly(0) }) {
		return "never negative"
	}
	return limits.String()
}
