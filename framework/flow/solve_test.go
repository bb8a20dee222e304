package flow_test

import (
	"errors"
	"go/constant"
	"go/token"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/must"
)

type number = lattice.FlatValue[int]

// Each fact names the step or the edge that it last went through.
func TestFactsSpeakInProgramOrder(t *testing.T) {
	const alongAnEdge = -1
	f := flowtest.Load(t, "flow/steps.go").Func(t, "control")
	for _, direction := range []solver.Direction{solver.Forward, solver.Backward} {
		facts := must.Get(flow.Solve(f, flow.Analysis[number]{
			Direction: direction,
			Lattice:   lattice.Flat[int](),
			Transfer:  func(s *flow.Step, _ number) number { return lattice.Exactly(s.Index) },
			Edge:      func(*flow.Block, int, number) number { return lattice.Exactly(alongAnEdge) },
		}))
		into, outOf := facts.Before, facts.After
		if direction == solver.Backward {
			into, outOf = outOf, into
		}
		visited := 0
		for s, fact := range facts.All() {
			visited++
			if fact != into(s) || outOf(s) != lattice.Exactly(s.Index) {
				t.Errorf("%v: step %d: All gives %v; %v flows in and %v out", direction, s.Index, fact, into(s), outOf(s))
			}
		}
		entry := f.Blocks[0]
		if visited != len(f.Steps) || facts.Along(entry, 1) != lattice.Exactly(alongAnEdge) ||
			facts.In(entry) != facts.Before(entry.Steps[0]) || facts.Out(entry) != facts.After(entry.Branch()) {
			t.Errorf("%v: the blocks' facts disagree with the steps'", direction)
		}
	}
}

// counts has no finite height.
type counts struct{ lattice.Lattice[int] }

func (counts) Bottom() int                   { return 0 }
func (counts) Copy(_, src int) int           { return src }
func (counts) Equal(a, b int) bool           { return a == b }
func (counts) Join(dst, src int) (int, bool) { return max(dst, src), src > dst }

func TestSolveNamesTheFunctionThatDoesNotConverge(t *testing.T) {
	f := flowtest.Load(t, "flow/loops.go").Func(t, "madeWithGoto")
	_, err := flow.Solve(f, flow.Analysis[int]{Lattice: counts{}, Transfer: func(_ *flow.Step, n int) int { return n + 1 }})
	if !errors.Is(err, solver.ErrNoConvergence) || !strings.Contains(err.Error(), "madeWithGoto") {
		t.Errorf("got error %v", err)
	}
}

// passedTo returns a function that gives the string that a step passes to callee.
func passedTo(callee string) func(*flow.Step) []string {
	return func(s *flow.Step) []string {
		if s.Callee() == nil || s.Callee().Name() != callee {
			return nil
		}
		return []string{constant.StringVal(s.Args[1].SSA.(*ssa.Const).Value)}
	}
}

func TestSolveGenKill(t *testing.T) {
	file := flowtest.Load(t, "flow/genkill.go")
	opens, shuts, stdin := passedTo("open"), passedTo("shut"), []string{"stdin"}
	for key, problem := range map[string]flow.GenKill[string]{
		"some":  {Boundary: stdin, Gen: opens, Kill: shuts},
		"all":   {Boundary: stdin, Gen: opens, Kill: shuts, Must: true},
		"later": {Direction: solver.Backward, Gen: shuts, Must: true},
	} {
		file.Expect(t, key, func(f *flow.Func, note func(token.Pos, string)) {
			sets := flow.SolveGenKill(f, problem)
			for _, s := range f.Steps {
				if flowtest.Seen(s) != nil {
					note(s.Pos(), flowtest.Braces(sets.Before(s)))
				}
			}
		})
	}
}

func TestGenComesAfterKill(t *testing.T) {
	f := flowtest.Load(t, "flow/genkill.go").Func(t, "files")
	opens, entry := passedTo("open"), f.Blocks[0]
	sets := flow.SolveGenKill(f, flow.GenKill[string]{Gen: opens, Kill: opens})
	if want := []string{"a"}; sets.In(entry) != nil || !slices.Equal(sets.After(entry.Steps[0]), want) || !slices.Equal(sets.Out(entry), want) {
		t.Errorf("the entry block takes %q to %q, want none to %q", sets.In(entry), sets.Out(entry), want)
	}
}

func TestEvaluator(t *testing.T) {
	parities := lattice.Flat[bool]()
	isOdd := func(s *flow.Step, args []lattice.FlatValue[bool]) lattice.FlatValue[bool] {
		if c, ok := s.SSA.(*ssa.Const); ok && c.Value != nil && c.Value.Kind() == constant.Int {
			return lattice.Exactly(c.Int64()%2 != 0)
		}
		if op, ok := s.SSA.(*ssa.BinOp); ok && op.Op == token.ADD && !args[0].IsTop() && !args[1].IsTop() {
			return lattice.Exactly(args[0] != args[1])
		}
		return parities.Top()
	}
	states := lattice.Map(parities)
	for _, boundary := range []lattice.MapValue[lattice.FlatValue[bool]]{states.Top(), states.Bottom()} {
		flowtest.Load(t, "flow/parity.go").Expect(t, "parity", func(f *flow.Func, note func(token.Pos, string)) {
			values := flow.NewEvaluator(f, parities, isOdd)
			facts := must.Get(flow.Solve(f, flow.Analysis[lattice.MapValue[lattice.FlatValue[bool]]]{
				Lattice: states, Boundary: boundary, Transfer: values.Transfer,
			}))
			for s, state := range facts.All() {
				if arg := flowtest.Seen(s); arg != nil {
					if odd, known := values.Value(arg, state).Get(); known {
						note(s.Pos(), map[bool]string{false: "even", true: "odd"}[odd])
					}
				}
			}
		})
	}
}

// With bottom at the entry, an operand that has not been evaluated adds nothing.
func TestEvaluatorJoinsTheSidesOfAShortCircuit(t *testing.T) {
	f := flowtest.Parse(`func f(unknown bool) { yes, no := true, false; println(unknown && no, unknown && yes) }`)
	type truth = lattice.FlatValue[bool]
	truths := lattice.Flat[bool]()
	values := flow.NewEvaluator(f, truths, func(s *flow.Step, _ []truth) truth {
		if c, ok := s.SSA.(*ssa.Const); ok {
			return lattice.Exactly(constant.BoolVal(c.Value))
		}
		return truths.Top()
	})
	facts := must.Get(flow.Solve(f, flow.Analysis[lattice.MapValue[truth]]{Lattice: lattice.Map(truths), Transfer: values.Transfer}))
	call := f.Steps[slices.IndexFunc(f.Steps, func(s *flow.Step) bool { return s.Kind == flow.Call })]
	first, second := values.Value(call.Args[1], facts.Before(call)), values.Value(call.Args[2], facts.Before(call))
	if first != lattice.Exactly(false) || !second.IsTop() {
		t.Errorf("got %v and %v, want false and ⊤", first, second)
	}
}
