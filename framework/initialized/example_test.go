package initialized_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func Example() {
	f := flowtest.Parse(`func f(set bool) int {
		var x, y int
		if set {
			x = 1
		}
		y = 2
		return x + y
	}`)
	result, err := initialized.Analyze(f, initialized.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for s, unassigned := range result.Unassigned.All() {
		if s.Kind == flow.Read && s.Var.AnyIn(unassigned) {
			fmt.Println(s.Var, "may be read before it is assigned")
		}
	}
	// Output: x may be read before it is assigned
}
