// Package nilness is the aspect of calls that says which of a function's results are nil, and when.
//
// A [Summary] lists the ways in which a call can end. Where the return
// statements spell those out, as "return nil, err" does, they are read off the
// syntax. The value engine runs only on the functions where they do not, since
// every dependency is summarized.
package nilness

import (
	"fmt"
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// A Summary says how the calls of one function end. Arguments are numbered from
// the receiver on. The zero Summary claims nothing.
type Summary struct {
	// Every call that returns matches one of Outcomes, unless there are none.
	Outcomes []Outcome
	// Exact says that this is proved, for every build. Otherwise it rests on a
	// convention of Go, on this build's files, or on no panic being recovered.
	Exact bool
	// Unseen says that it is of an interface's method, and that no implementation in view gives nil beside an error.
	Unseen bool

	// Partial holds the results that some path seems to give beside an error, as
	// a parser gives the tree so far.
	Partial Set
	// Failure leads to a return statement that gives nil beside an error, if its package has one.
	Failure calls.Chain
	// Missing holds the paths that return nil with a nil error.
	Missing []Missing
	// TypedNil holds the interface results in which some path returns a nil pointer.
	TypedNil Set
	// Stops holds the arguments that may decide whether a call returns, as the
	// error of must(err) does. This is an assumption.
	Stops Set
	// StopsIfSet holds those with which it does not return unless they are nil.
	StopsIfSet Set

	// UsesReceiver says that some paths, though not all, select a field of a receiver that nothing tests for nil.
	UsesReceiver bool
}

// An Outcome is one way for a call to end: with Results, if it was given Args.
type Outcome struct{ Args, Results Pattern }

// A Missing is a path on which a function returns a nil Result and a nil error.
type Missing struct {
	Result int
	// Args is what the path needs of the arguments, as far as a Pattern can say.
	// Tested holds all the arguments that its branches look at, and the flags that it hands on.
	Args   Pattern
	Tested Set
	// Chain leads to the return statement.
	Chain calls.Chain
	// Model cites the model that says so, if it is not from a body.
	Model string
}

// A Set holds some of the first sixteen arguments or results.
type Set uint16

func only(i int) Set { return 1 << i }

// Has reports whether s holds the i'th argument or result.
func (s Set) Has(i int) bool { return s&only(i) != 0 }

// A Pattern says which of some values are nil, or another zero value, and which are not.
type Pattern struct{ Zero, NonZero Set }

// With returns p with what is known of the i'th value added.
func (p Pattern) With(i int, value constants.Value) Pattern {
	switch {
	case value.IsZero():
		p.Zero |= only(i)
	case value.IsNonZero():
		p.NonZero |= only(i)
	}
	return p
}

// Allows reports whether the same values can match both p and q.
func (p Pattern) Allows(q Pattern) bool { return p.Zero&q.NonZero|p.NonZero&q.Zero == 0 }

func (p Pattern) and(q Pattern) Pattern { return Pattern{p.Zero | q.Zero, p.NonZero | q.NonZero} }
func (p Pattern) or(q Pattern) Pattern  { return Pattern{p.Zero & q.Zero, p.NonZero & q.NonZero} }

// impossible matches no values.
var impossible = Pattern{^Set(0), ^Set(0)}

// Results returns what holds of the results of every call that matches given.
func (s Summary) Results(given Outcome) Pattern {
	if results := s.common(given); results != impossible {
		return results
	}
	return Pattern{}
}

// common is like Results, but returns impossible if no such call returns.
func (s Summary) common(given Outcome) Pattern {
	if len(s.Outcomes) == 0 {
		return Pattern{}
	}
	results := impossible
	for _, o := range s.Outcomes {
		if o.Args.Allows(given.Args) && o.Results.Allows(given.Results) {
			results = results.or(o.Results)
		}
	}
	return results
}

// NeverNil reports whether a result is never nil, as that of errors.New is not.
func (s Summary) NeverNil(result int) bool { return s.Results(Outcome{}).NonZero.Has(result) }

// KeepsNil reports whether a result is nil if an error argument is, though not
// always, as that of a Wrap function is.
func (s Summary) KeepsNil(arg, result int) bool {
	return s.Results(Outcome{Args: Pattern{Zero: only(arg)}}).Zero.Has(result) && !s.Results(Outcome{}).Zero.Has(result)
}

// MayBeNil reports whether some outcome that allows the other results has a nil one.
func (s Summary) MayBeNil(result int, others Pattern) bool {
	return slices.ContainsFunc(s.Outcomes, func(o Outcome) bool { return o.Results.Zero.Has(result) && o.Results.Allows(others) })
}

// add adds outcomes, and keeps only one of those that are equal.
func (s *Summary) add(outcomes ...Outcome) {
	for _, o := range outcomes {
		if !slices.Contains(s.Outcomes, o) {
			s.Outcomes = append(s.Outcomes, o)
		}
	}
}

// AFact makes a Summary an analysis.Fact.
func (*Summary) AFact() {}

func (s *Summary) String() string { return fmt.Sprintf("%+v", *s) }
