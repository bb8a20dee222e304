package intervals_test

import (
	"fmt"
	"go/token"
	"slices"
	"testing"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
)

func spell(r *values.Result[intervals.Value], call *flow.Step) string {
	arg := flowtest.Seen(call)
	if !r.Runs(call) {
		return "unreachable"
	}
	if arg.Type().String() != "bool" {
		return r.Value(arg).String()
	}
	if outcome, known := r.Value(arg).Bool(); known {
		return fmt.Sprint(outcome)
	}
	return "unknown"
}

func TestWorkedExamples(t *testing.T) {
	flowtest.Load(t, "intervals.go").Expect(t, "range", func(f *flow.Func, note func(token.Pos, string)) {
		r := must.Get(intervals.Analyze(f))
		for _, s := range f.Steps {
			if flowtest.Seen(s) != nil {
				note(s.Pos(), spell(r, s))
			}
		}
	})
}

type pair = lattice.Pair[constants.Value, intervals.Value]

func analyzeBoth(f *flow.Func) *values.Result[pair] {
	return must.Get(values.Analyze(f, values.Both(constants.Domain(), intervals.Domain()), values.Options{}))
}

func TestBothKnowsWhatNeitherDoes(t *testing.T) {
	flowtest.Load(t, "intervals.go").Expect(t, "both", func(f *flow.Func, note func(token.Pos, string)) {
		both, ranges, known := analyzeBoth(f), must.Get(intervals.Analyze(f)), must.Get(constants.Analyze(f))
		for _, s := range f.Steps {
			if arg := flowtest.Seen(s); arg != nil && both.Runs(s) {
				if got := both.Value(arg); got.Second != ranges.Value(arg) && !known.Value(arg).IsConstant() {
					note(s.Pos(), got.Second.String())
				}
			}
		}
	})
}

func TestAgreesWithConstants(t *testing.T) {
	for _, name := range append(flowtest.Glob(t, "flow/language/*.go"), "flow/oddities.go", "constants.go", "values.go", "places.go", "intervals.go") {
		for _, f := range flowtest.Load(t, name).Funcs {
			both, ranges, known := analyzeBoth(f), must.Get(intervals.Analyze(f)), must.Get(constants.Analyze(f))
			for _, s := range f.Steps {
				want, decided := known.Value(s).Bool()
				if got, ok := ranges.Value(s).Bool(); ok && decided && got != want {
					t.Errorf("%s: %s is %t by range, and %t by constants", f.SSA.Name(), s.Text(), got, want)
				}
				if both.Runs(s) && !known.Runs(s) {
					t.Errorf("%s: %s runs only if both domains look", f.SSA.Name(), s.Text())
				}
			}
		}
	}
}

func TestWitnessAtABoundary(t *testing.T) {
	f := flowtest.Parse(`
func f(s []int, i int) {
	for ; i <= len(s); i++ {
		if i != len(s) {
			print(s[i])
		}
		println(s[i])
	}
}`)
	test := f.Steps[slices.IndexFunc(f.Steps, func(s *flow.Step) bool { return s.Text() == "i <= len(s)" })]
	var got []string
	for w := range analyzeBoth(f).Witnesses(values.Query[pair]{
		From: test,
		Visit: func(s *flow.Step, trail *values.Trail[pair]) values.Verdict {
			switch {
			case s == test.User:
				trail.NarrowDifference(test.Args[0], test.Args[1], pair{First: constants.Domain().Top(), Second: intervals.Exactly(0)})
			case s.Text() == "s[i]" && len(s.Args) == 2 && trail.Difference(s.Args[1], s.Args[0]).Second == intervals.Exactly(0):
				return values.Found
			}
			return values.Continue
		},
	}) {
		got = append(got, w.End.User.User.Builtin())
	}
	if !slices.Equal(got, []string{"println"}) {
		t.Errorf("the index is the length in %q, want only in println", got)
	}
}
