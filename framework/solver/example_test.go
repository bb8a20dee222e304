package solver_test

import (
	"fmt"
	"log"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// Live variables, a backward "may" problem, find a dead store.
func Example() {
	const i, sum = 0, 1
	type instruction struct {
		text          string
		writes, reads []uint
	}
	blocks := [][]instruction{
		{{"i = 0", []uint{i}, nil}, {"sum = 0", []uint{sum}, nil}},
		{{"if i < 10", nil, []uint{i}}},
		{{"sum = 1", []uint{sum}, nil}, {"sum = i", []uint{sum}, []uint{i}}, {"i++", []uint{i}, []uint{i}}},
		{{"return sum", nil, []uint{sum}}},
	}
	graph := solver.NewGraph([][]int{{1}, {2, 3}, {1}, {}}, []int{2, 1, 3, 1})

	variables := lattice.Powerset(2)
	result, err := solver.Solve(graph, solver.Problem[*bitset.BitSet]{
		Direction: solver.Backward,
		Lattice:   variables,
		Boundary:  variables.Bottom(),
		Transfer: func(b, step int, live *bitset.BitSet) *bitset.BitSet {
			for _, v := range blocks[b][step].writes {
				live.Clear(v)
			}
			for _, v := range blocks[b][step].reads {
				live.Set(v)
			}
			return live
		},
	})
	if err != nil {
		log.Fatal(err)
	}

	for b, block := range blocks {
		fmt.Println("block", b, "in", result.In(b), "out", result.Out(b))
		for step, liveAfter := range result.Walk(b) {
			for _, v := range block[step].writes {
				if !liveAfter.Test(v) {
					fmt.Println("  dead store:", block[step].text)
				}
			}
		}
	}
	// Output:
	// block 0 in {} out {0,1}
	// block 1 in {0,1} out {0,1}
	// block 2 in {0} out {0,1}
	//   dead store: sum = 1
	// block 3 in {1} out {}
}

// An Edge function tells each side of a branch what the condition proved.
func ExampleProblem_edge() {
	// 0: if x == 7 { 1: ... } else { 2: x = 7 }; 3: ...
	graph := solver.NewGraph([][]int{{1, 2}, {3}, {3}, {}}, nil)

	type value = lattice.FlatValue[int]
	values := lattice.Flat[int]()
	result, err := solver.Solve(graph, solver.Problem[value]{
		Lattice:  values,
		Boundary: values.Top(),
		Transfer: func(b, _ int, x value) value {
			if b == 2 {
				return lattice.Exactly(7)
			}
			return x
		},
		Edge: func(b, succ int, x value) value {
			if b == 0 && succ == 0 {
				x, _ = values.Meet(x, lattice.Exactly(7))
			}
			return x
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Along(0, 0), result.Along(0, 1), result.In(3))
	// Output: 7 ⊤ 7
}
