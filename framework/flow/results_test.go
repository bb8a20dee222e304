package flow_test

import (
	"fmt"
	"go/token"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
)

func TestReturned(t *testing.T) {
	flowtest.Load(t, "exits.go").Expect(t, "returns", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			for _, operand := range f.Returned(s) {
				note(s.Pos(), operand.Text())
			}
		}
	})
}

func TestResults(t *testing.T) {
	flowtest.Load(t, "exits.go").Expect(t, "results", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Type() == nil || len(s.Results()) < 2 {
				continue
			}
			for _, result := range s.Results() {
				if result != nil && result.User != nil && result.User.Kind == flow.Write {
					note(s.Pos(), result.User.Var.Name)
				} else {
					note(s.Pos(), "_")
				}
			}
		}
	})
}

func TestDeferred(t *testing.T) {
	callees := func(steps []*flow.Step) string {
		var names []string
		for _, s := range steps {
			names = append(names, s.Callee().Name())
		}
		return strings.Join(names, " ")
	}
	flowtest.Load(t, "exits.go").Expect(t, "deferred", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Kind == flow.Call && s.Callee() != nil && s.Callee().Name() == "work" {
				may, must := f.Deferred(s)
				note(s.Pos(), fmt.Sprintf("may %s, must %s", callees(may), callees(must)))
			}
		}
	})
}
