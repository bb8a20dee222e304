package intervals_test

import (
	"fmt"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/intervals"
)

func Example() {
	f := flowtest.Parse(`
func f() {
	i := 0
	for ; i < 10; i++ {
		print(i * 2)
	}
	print(i)
}`)
	ranges, err := intervals.Analyze(f)
	if err != nil {
		panic(err)
	}
	for _, s := range f.Steps {
		if s.Kind == flow.Call {
			fmt.Println(s.Args[1].Text(), "is", ranges.Value(s.Args[1]))
		}
	}
	// Output:
	// i * 2 is 0 to 18
	// i is 10
}
