package solver_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/solver"
)

func TestGraphKeepsItsOwnEdges(t *testing.T) {
	succs := [][]int{{2, 1, 2}, {1, 2}, nil}
	g := solver.NewGraph(succs, nil)
	succs[0][0] = 0
	got := fmt.Sprint(g.Len(), g.Succs(0), g.Succs(1), g.Succs(2), g.Preds(0), g.Preds(1), g.Preds(2))
	if want := "3 [2 1 2] [1 2] [] [] [0 1] [0 0 1]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestEmptyGraph(t *testing.T) {
	if got := solve(t, solver.NewGraph(nil, nil), countTo(1)).Transfers(); got != 0 {
		t.Errorf("%d transfers", got)
	}
}

func TestBadInputNamesTheCause(t *testing.T) {
	good := countTo(1)
	for _, test := range []struct {
		graph   *solver.Graph
		problem solver.Problem[int]
		want    string
	}{
		{nil, good, "the graph is nil"},
		{solver.NewGraph([][]int{{1}}, nil), good, "block 0 has successor 1, but the graph has 1 blocks"},
		{solver.NewGraph([][]int{{}, {-1}}, nil), good, "block 1 has successor -1"},
		{solver.NewGraph([][]int{{}, {}}, []int{1, 1, 1}), good, "3 step counts for 2 blocks"},
		{solver.NewGraph([][]int{{}}, []int{-2}), good, "block 0 has -2 steps"},
		{selfLoop(), solver.Problem[int]{Transfer: good.Transfer}, "no Lattice"},
		{selfLoop(), solver.Problem[int]{Lattice: good.Lattice}, "no Transfer"},
		{selfLoop(), solver.Problem[int]{Direction: 2}, "Direction(2) is neither"},
	} {
		if _, err := solver.Solve(test.graph, test.problem); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("got error %v, want %q", err, test.want)
		}
	}
}

func TestMissingStepPanics(t *testing.T) {
	defer func() {
		if got := fmt.Sprint(recover()); !strings.Contains(got, "no step 1 in block 0") {
			t.Errorf("panic: %s", got)
		}
	}()
	solve(t, selfLoop(), countTo(1)).Before(0, 1)
}

func TestUnreachableBlocksDoNotAffectOthers(t *testing.T) {
	result := solve(t, solver.NewGraph([][]int{{1}, {}, {3}, {1}}, nil), passedBlocks(solver.Forward, 4))
	got := fmt.Sprint(result.In(1), result.In(2), result.Out(3), result.Along(3, 0))
	if want := "{0} {} {2,3} {}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestExitOfAnEndlessNestIsTheOuterLatch(t *testing.T) {
	for _, innerHead := range [][]int{{3, 4}, {4, 3}} {
		g := solver.NewGraph([][]int{{1}, {2}, innerHead, {2}, {1}}, nil)
		if got := exitsOf(t, g); !slices.Equal(got, []int{4}) {
			t.Errorf("exits %v, want [4]", got)
		}
	}
}

func TestReturnedFactIsNotTakenOver(t *testing.T) {
	shared := bitset.New(4).Set(3)
	p := passedBlocks(solver.Forward, 4)
	p.Edge = func(_, _ int, _ *bitset.BitSet) *bitset.BitSet { return shared }
	result := solve(t, solver.NewGraph([][]int{{1}, {1, 2}, {}}, nil), p)
	if got := fmt.Sprint(shared, result.Out(2)); got != "{3} {2,3}" {
		t.Errorf("got %s", got)
	}
}

func TestWalksNestAndStopEarly(t *testing.T) {
	p := passedBlocks(solver.Backward, 3)
	p.Transfer = func(_, step int, fact *bitset.BitSet) *bitset.BitSet { return fact.Set(uint(step)) }
	result := solve(t, solver.NewGraph([][]int{{}}, []int{3}), p)
	var got []string
	for step, outer := range result.Walk(0) {
		for inner := range result.Walk(0) {
			if inner == 1 {
				break
			}
		}
		got = append(got, fmt.Sprint(step, outer))
	}
	if want := []string{"2 {}", "1 {2}", "0 {1,2}"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
