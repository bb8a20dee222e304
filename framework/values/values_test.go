package values_test

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
)

func analyze(f *flow.Func, options values.Options) *values.Result[constants.Value] {
	return must.Get(values.Analyze(f, constants.Domain(), options))
}

func calls(s *flow.Step, name string) bool { return s.Callee() != nil && s.Callee().Name() == name }

func TestPlaces(t *testing.T) {
	flowtest.Load(t, "places.go").Expect(t, "value", flowtest.Values)
}

func TestStableMemoryKnowsMore(t *testing.T) {
	flowtest.Load(t, "places.go").Expect(t, "likely", func(f *flow.Func, note func(token.Pos, string)) {
		certain, likely := analyze(f, values.Options{}), analyze(f, values.Options{StableMemory: true})
		for _, s := range f.Steps {
			switch arg := flowtest.Seen(s); {
			case arg == nil:
			case !likely.Runs(s):
				note(s.Pos(), "unreachable")
			case likely.Value(arg) != certain.Value(arg):
				note(s.Pos(), likely.Value(arg).String())
			}
		}
	})
}

func TestWhy(t *testing.T) {
	file := flowtest.Load(t, "places.go")
	line := func(s *flow.Step) int { return file.Source.Fset.Position(s.Pos()).Line }
	file.Expect(t, "why", func(f *flow.Func, note func(token.Pos, string)) {
		r := analyze(f, values.Options{})
		for _, s := range f.Steps {
			if flowtest.Seen(s) == nil {
				continue
			}
			for _, cause := range r.Why(flowtest.Seen(s)) {
				var sources []string
				for _, write := range cause.Writes {
					sources = append(sources, fmt.Sprint("the write on ", line(write)))
				}
				for _, test := range cause.Tests {
					sources = append(sources, fmt.Sprint("the test on ", line(test.Branch())))
				}
				note(s.Pos(), fmt.Sprint(cause.Place, " from ", strings.Join(sources, " and ")))
			}
		}
	})
}

func TestKnownListsPlacesOnly(t *testing.T) {
	f := flowtest.Load(t, "places.go").Func(t, "length")
	r := analyze(f, values.Options{})
	var got []string
	for place, value := range r.Known(r.Along(f.Blocks[0], 0)) {
		got = append(got, fmt.Sprint(place, "=", value))
	}
	if want := []string{"n=2", "len(s)=2", "n == 2=true"}; flowtest.Braces(got) != flowtest.Braces(want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWitnesses(t *testing.T) {
	flowtest.Load(t, "witnesses.go").Expect(t, "witness", func(f *flow.Func, note func(token.Pos, string)) {
		r := analyze(f, values.Options{StableMemory: true, Stops: func(s *flow.Step) bool { return calls(s, "cleanup") }})
		query := values.Query[constants.Value]{
			From: f.Steps[slices.IndexFunc(f.Steps, func(s *flow.Step) bool { return calls(s, "start") })],
			Visit: func(s *flow.Step, _ *values.Trail[constants.Value]) values.Verdict {
				switch {
				case calls(s, "goal"):
					return values.Found
				case calls(s, "work"):
					return values.Abandon
				}
				return values.Continue
			},
		}
		for w := range r.Witnesses(query) {
			note(w.End.Pos(), spell(w.Path))
		}
	})
}

func spell(path []flow.Edge) string {
	var outcomes []string
	for _, e := range path {
		if branch := e.Branch(); branch != nil {
			outcomes = append(outcomes, map[bool]string{false: "!"}[e.Outcome()]+branch.Text())
		}
	}
	return strings.Join(outcomes, " ")
}

func TestSupposedResultsAndMarks(t *testing.T) {
	f := flowtest.Parse(`
func f(get func() (*int, bool), careful bool) int {
	p, ok := get()
	if careful && !ok {
		return 0
	}
	return *p
}`)
	call := f.Steps[slices.IndexFunc(f.Steps, func(s *flow.Step) bool { return s.Kind == flow.Call })]
	pointer, ok := call.Results()[0], call.Results()[1]
	w, found := analyze(f, values.Options{}).Witness(values.Query[constants.Value]{
		From:    call,
		Suppose: map[*flow.Step]constants.Value{pointer: constants.Zero(pointer.Type()), ok: constants.Zero(ok.Type())},
		Visit: func(s *flow.Step, trail *values.Trail[constants.Value]) values.Verdict {
			if s.Text() == "*p" && trail.Value(s.Args[0]).IsZero() {
				return values.Found
			}
			return values.Continue
		},
		Cross: func(_ flow.Edge, trail *values.Trail[constants.Value]) values.Verdict {
			trail.Marks++
			return values.Continue
		},
	})
	if !found || spell(w.Path) != "!careful" || w.Marks != 1 {
		t.Errorf("got %q with marks %d, want !careful with 1", spell(w.Path), w.Marks)
	}
}

func TestFeasible(t *testing.T) {
	f := flowtest.Parse(`func f(a, b int) { if a < b { print() }; if a >= b { print() } }`)
	r := analyze(f, values.Options{})
	var feasible []string
	var extend func(path []flow.Edge, b *flow.Block)
	extend = func(path []flow.Edge, b *flow.Block) {
		if len(b.Succs) == 0 && r.Feasible(path) {
			feasible = append(feasible, spell(path))
		}
		for succ, next := range b.Succs {
			extend(append(slices.Clip(path), flow.Edge{From: b, Succ: succ}), next)
		}
	}
	extend(nil, f.Blocks[0])
	if want := []string{"a < b !a >= b", "!a < b a >= b"}; !slices.Equal(feasible, want) {
		t.Errorf("got %q, want %q", feasible, want)
	}
}

// What holds on each path must agree with what holds on all of them.
func TestTrailsAgreeWithTheSolution(t *testing.T) {
	domain := constants.Domain()
	for _, name := range append(flowtest.Glob(t, "flow/language/*.go"), "constants.go", "values.go", "places.go") {
		for _, f := range flowtest.Load(t, name).Funcs {
			r := analyze(f, values.Options{})
			for range r.Witnesses(values.Query[constants.Value]{
				From: f.Steps[0],
				Visit: func(s *flow.Step, trail *values.Trail[constants.Value]) values.Verdict {
					if _, isCell := s.Cell(); isCell && s.Kind == flow.Read {
						if _, rises := domain.Join(r.Value(s), trail.Value(s)); rises {
							t.Errorf("%s: %s is %v on a path, and %v on all", f.SSA.Name(), s.Text(), trail.Value(s), r.Value(s))
						}
					}
					return values.Continue
				},
			}) {
				t.Error("a witness that nothing asked for")
			}
		}
	}
}

func TestChoicesLeaveOutDecidedBranches(t *testing.T) {
	f := flowtest.Parse(`func f(a, b bool) { if a { return }; if a { return }; if b { print() } }`)
	w, _ := analyze(f, values.Options{}).Witness(values.Query[constants.Value]{
		From: f.Steps[0],
		Visit: func(s *flow.Step, _ *values.Trail[constants.Value]) values.Verdict {
			if s.Builtin() == "print" {
				return values.Found
			}
			return values.Continue
		},
	})
	if spell(w.Path) != "!a !a b" || spell(w.Choices) != "!a b" {
		t.Errorf("got the path %q with the choices %q", spell(w.Path), spell(w.Choices))
	}
}

func TestGivenArguments(t *testing.T) {
	f := flowtest.Parse(`func f(p *int) bool { return p == nil }`)
	p, ret := f.Vars[0], f.Steps[len(f.Steps)-1]
	given := map[*types.Var]constants.Value{p.Object: constants.NonZero()}
	if got := must.Get(values.AnalyzeCall(f, constants.Domain(), values.Options{}, given)).Value(f.Returned(ret)[0]); !got.IsZero() {
		t.Errorf("for a call: got %v, want false", got)
	}
	_, found := analyze(f, values.Options{}).Witness(values.Query[constants.Value]{
		From:    p.Steps[1],
		Suppose: map[*flow.Step]constants.Value{p.Steps[1]: constants.NonZero()},
		Visit: func(s *flow.Step, trail *values.Trail[constants.Value]) values.Verdict {
			if s == ret && trail.Value(f.Returned(ret)[0]).IsZero() {
				return values.Found
			}
			return values.Continue
		},
	})
	if !found {
		t.Error("a supposed write has no effect")
	}
}

func TestSearchSaysWhenItGivesUp(t *testing.T) {
	for _, test := range []struct {
		branches int
		complete bool
	}{{3, true}, {20_000, false}} {
		f := flowtest.Parse("func f(flip func() bool) {" + strings.Repeat("if flip() { flip() }\n", test.branches) + "}")
		never := func(*flow.Step, *values.Trail[constants.Value]) values.Verdict { return values.Continue }
		r, complete := analyze(f, values.Options{}), true
		for range 100 { // the searches in one function share a budget
			complete = complete && r.Search(values.Query[constants.Value]{From: f.Steps[0], Visit: never}, func(values.Witness) bool { return true })
		}
		if complete != test.complete {
			t.Errorf("with %d branches, complete is %t", test.branches, complete)
		}
	}
}
