package oracle_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/tools/oracle"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// neverCompletes claims of the last step that can fail in each function that it
// never completes: once the first branch is true, if the function's name starts with "once".
var neverCompletes = &analysis.Analyzer{
	Name: "nevercompletes", Doc: "make claims without proof",
	Requires: []*analysis.Analyzer{buildflow.Analyzer}, ResultType: reflect.TypeFor[[]*claim.Claim](),
	Run: func(pass *analysis.Pass) (any, error) {
		var claims []*claim.Claim
		pass.ResultOf[buildflow.Analyzer].(*buildflow.Result).Each(pass, func(fn *buildflow.Func) {
			var p claim.NeverCompletes
			for _, s := range fn.Steps {
				if s.Cursor.Valid() && (s.MayPanic || s.Clobbers) {
					p.Step = s
				}
			}
			if strings.HasPrefix(fn.SSA.Name(), "once") {
				p.Once = flow.Edge{From: fn.Blocks[0]}
			}
			claims = append(claims, &claim.Claim{
				Check: fn.SSA.Name(), Step: p.Step, Statement: "it never completes", Proposition: p,
				Notes: []claim.Note{{Step: p.Step}}, Evidence: claim.Evidence{Facts: claim.Constants},
			})
		})
		return slices.DeleteFunc(claims, func(c *claim.Claim) bool { return c.Check == "Run" }), nil
	},
}

func TestNeverCompletes(t *testing.T) {
	var programs []oracle.Program
	holds := map[string]bool{}
	for i, test := range []struct {
		name, body string
		holds      bool
	}{
		{"field", "var p *T; return p.n", true},
		{"fieldOfValid", "p := &[]T{{}}[0]; return p.n", false},
		{"store", "var p *T; p.n = a; return 0", true},
		{"embedded", "var u U; return u.n", true},
		{"index", "s := []int{1}; return s[a]", false},
		{"nilMap", "var m map[int]int; m[a]++; return 0", true},
		{"madeMap", "m := map[int]int{}; m[a] = 1; return 0", false},
		{"call", "var f func() (int, int); x, _ := f(); return x", true},
		{"receive", "var c chan int; if a == 7 { return <-c }; return 0", true},
		{"send", "c := make(chan int, 1); c <- a; return 0", false},
		{"onceNil", "p := new(T); if a > 0 { p = nil }; return p.n", true},
		{"onceValid", "var p *T; if a > 0 { p = new(T) }; return p.n", false},
	} {
		source := fmt.Sprintf("package p\ntype T struct{ n int }\ntype U struct{ *T }\nfunc %s(a int) int { %s }\nfunc Run(a, b, c int) { %[1]s(a) }\n", test.name, test.body)
		programs, holds[test.name] = append(programs, oracle.Program{Name: fmt.Sprint(i), Source: []byte(source)}), test.holds
	}
	o := must(oracle.New(must(loadWorld())(t), oracle.Level{Name: "test", Analyzers: []*analysis.Analyzer{neverCompletes}}))(t)
	report := must(o.Test(t.Context(), programs, nil))(t)
	for name, want := range holds {
		refuted := slices.ContainsFunc(report.Faults, func(f oracle.Fault) bool { return f.Kind == name })
		if tally := report.Tallies[oracle.Key{Level: "test", Kind: name}]; tally.Tested != 1 || refuted == want {
			t.Errorf("%s: %+v, but whether it holds is %t; the faults are %v", name, tally, want, report.Faults)
		}
	}
}
