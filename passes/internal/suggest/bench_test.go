package suggest_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
	"github.com/flowvet/flowvet/passes"
)

// BenchmarkManyFixes shows how the cost of a finding with its fix grows with
// their number in one function.
func BenchmarkManyFixes(b *testing.B) {
	world := must.Get(inprocess.Load("unsafe"))
	statements := map[string]string{
		"deadstore":     "x = %d\nx = b\nuse(x)",
		"redundant":     "y%d := a * %[1]d\nuse(y%[1]d)\nuse(a * %[1]d)",
		"loopinvariant": "for range b {\ny%d := a * %[1]d\nuse(y%[1]d)\n}",
	}
	for _, name := range fixingChecks {
		suite := must.Get(world.Suite(must.Get(passes.Select([]string{name}, fixingChecks))))
		for _, n := range []int{1000, 4000} {
			var src strings.Builder
			src.WriteString("package p\nfunc use(int)\nfunc f(a, b int) {\nx := a\nuse(x)\nfor range b {\n")
			for i := range n {
				fmt.Fprintf(&src, statements[name]+"\n", i+2)
			}
			file := must.Get(world.Check([]byte(src.String() + "}}")))
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				for b.Loop() {
					if found := must.Get(suite.Analyze(file)).Diagnostics; len(found) != n || found[n-1].SuggestedFixes == nil {
						b.Fatalf("want %d findings with fixes, got %d findings", n, len(found))
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*n), "ns/fix")
			})
		}
	}
}
