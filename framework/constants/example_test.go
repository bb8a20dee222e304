package constants_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func Example() {
	f := flowtest.Parse(`func f(n int) {
		var level uint8 = 255
		level++
		for n > 0 {
			if level > 0 {
				level--
			}
			n--
		}
	}`)
	known, err := constants.Analyze(f)
	if err != nil {
		log.Fatal(err)
	}
	for _, b := range f.Blocks {
		if branch := b.Branch(); branch != nil {
			fmt.Println(branch.Text(), "is", known.Value(branch))
		}
	}
	// Output:
	// n > 0 is unknown
	// level > 0 is false
}
