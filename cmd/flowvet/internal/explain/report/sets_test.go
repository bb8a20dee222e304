package report

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
)

// expand does what the page's script does.
func expand(edits []setEdit, index int) (set []string) {
	if index == emptySet {
		return nil
	}
	e := edits[index]
	for i, fact := range expand(edits, e.Base) {
		if !slices.ContainsFunc(e.Drop, func(drop [2]int) bool { return drop[0] <= i && i < drop[1] }) {
			set = append(set, fact)
		}
	}
	for i, at := range e.At {
		set = slices.Insert(set, at, e.Add[i])
	}
	return set
}

// chain returns a function whose blocks follow one another, each with a set of facts.
func chain(sets [][]string) (*Function, Analysis) {
	f, a := new(Function), Analysis{}
	for i, set := range sets {
		f.Blocks = append(f.Blocks, Block{Edges: []Edge{{To: (i + 1) % len(sets)}}})
		a.Blocks = append(a.Blocks, BlockFacts{In: set})
	}
	return f, a
}

func TestPageKeepsEverySetInItsOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var sets [][]string
	for range 500 {
		set := slices.DeleteFunc([]string{"a", "b", "c", "d", "e", "f"}, func(string) bool { return random.IntN(3) == 0 })
		if random.IntN(4) == 0 {
			random.Shuffle(len(set), func(i, j int) { set[i], set[j] = set[j], set[i] })
		}
		sets = append(sets, set)
	}
	f, a := chain(sets)
	page := f.forPage(a)
	for i, want := range sets {
		if got := expand(page.Sets, page.Blocks[i].Sets[0]); !slices.Equal(got, want) {
			t.Fatalf("set %d is %v, want %v", i, got, want)
		}
	}
}

func TestPageGrowsWithTheFunction(t *testing.T) {
	size := func(n int) int {
		sets := [][]string{nil}
		for i := range n {
			sets = append(sets, append(sets[i], fmt.Sprint("v", i)))
		}
		f, a := chain(sets)
		data, err := json.Marshal(f.forPage(a))
		if err != nil {
			t.Fatal(err)
		}
		return len(data)
	}
	if small, large := size(100), size(1000); large > 15*small {
		t.Errorf("ten times the facts take %d bytes, and not %d", large, small)
	}
}
