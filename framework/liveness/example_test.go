package liveness_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/framework/liveness"
)

func Example() {
	f := flowtest.Parse(`func f(a, b int) int {
		x := a * b
		x = a + b
		return x
	}`)
	live, err := liveness.Analyze(f)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range live.DeadStores() {
		fmt.Println("never read:", s.Var, "=", s.Args[0].Text())
	}
	fmt.Println("most live at once:", live.Peak().Count())
	// Output:
	// never read: x = a * b
	// most live at once: 2
}
