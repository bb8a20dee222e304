package busy_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/busy"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func Example() {
	f := flowtest.Parse(`func f(a, b int, first bool) {
		if first {
			println(a*b, a+b)
		} else {
			println(a*b, a-b)
		}
	}`)
	result, err := busy.Analyze(f, f.Computations(nil))
	if err != nil {
		log.Fatal(err)
	}
	for member := range result.Out(f.Blocks[0]).EachSet() {
		fmt.Println("both branches compute", result.Set.Exprs[member])
	}
	// Output: both branches compute a * b
}
