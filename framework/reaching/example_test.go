package reaching_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/reaching"
)

func ExampleResult_Chains() {
	f := flowtest.Parse(`func f(n int) int {
		sum := 0
		for n > 0 {
			sum += n
			n--
		}
		return sum
	}`)
	definitions, err := reaching.Analyze(f, nil)
	if err != nil {
		log.Fatal(err)
	}
	chains, fset := definitions.Chains(), f.SSA.Prog.Fset
	for _, s := range f.Steps {
		var lines []int
		for _, use := range chains[s] {
			lines = append(lines, fset.Position(use.Pos()).Line)
		}
		if lines != nil {
			fmt.Println(s.Var, "from line", fset.Position(s.Pos()).Line, "is read on", lines)
		}
	}
	// Output:
	// n from line 1 is read on [3 4 5]
	// sum from line 2 is read on [4 7]
	// sum from line 4 is read on [4 7]
	// n from line 5 is read on [3 4 5]
}
