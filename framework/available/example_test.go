package available_test

import (
	"fmt"
	"log"

	"github.com/flowvet/flowvet/framework/available"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func Example() {
	f := flowtest.Parse(`func f(a, b, c int) {
		println(a+b, a*c)
		if a > 0 {
			c++
		}
		println(b+a, a*c)
	}`)
	computed, err := available.Analyze(f, f.Computations(nil))
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range computed.Repeats() {
		fmt.Println(s.Text(), "was already computed as", s.Expr)
	}
	// Output: b + a was already computed as a + b
}

func ExampleAnalyzeHeld() {
	f := flowtest.Parse(`func f(w, h int) int {
		area := w * h
		println(area)
		return w * h
	}`)
	held, err := available.AnalyzeHeld(f, f.Computations(nil))
	if err != nil {
		log.Fatal(err)
	}
	for s, fact := range held.All() {
		for _, v := range held.Holders(s.Expr, fact) {
			fmt.Println(v, "holds", s.Text())
		}
	}
	// Output: area holds w * h
}
