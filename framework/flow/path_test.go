package flow_test

import (
	"go/token"
	"testing"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
)

func TestPathsAndRefs(t *testing.T) {
	flowtest.Load(t, "paths.go").Expect(t, "path", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if seen := flowtest.Seen(s); seen != nil && typesx.IsPointer(seen.Type()) {
				text := f.PathOf(seen).String()
				if ref, ok := f.RefOf(f.PathOf(seen)); ok {
					text += " is " + ref.String()
				}
				note(s.Pos(), text)
			}
		}
	})
}

func TestCallBindsARefAgain(t *testing.T) {
	f := flowtest.Parse(`type hub struct{ next *hub }
		func caller(a, b *hub) { callee(a, b.next) }
		func callee(_, _ *hub) {}`)
	for _, s := range f.Steps {
		if s.Kind == flow.Call {
			if got := f.Bind(s, flow.Ref{Param: 1, Fields: ".next"}).String(); got != "b.next.next" {
				t.Errorf("arg1.next is bound to %s", got)
			}
			return
		}
	}
	t.Fatal("there is no call")
}

func TestStoresChangeOnlyWhatTheyReach(t *testing.T) {
	flowtest.Load(t, "paths.go").Expect(t, "kept", func(f *flow.Func, note func(token.Pos, string)) {
		known := must.Get(constants.Analyze(f))
		for _, s := range f.Steps {
			if seen := flowtest.Seen(s); seen != nil && known.Value(seen).IsConstant() {
				note(s.Pos(), known.Value(seen).String())
			}
		}
	})
}

func TestTargets(t *testing.T) {
	flowtest.Load(t, "paths.go").Expect(t, "runs", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Kind != flow.Call || f.SSA.Name() != "targets" {
				continue
			}
			switch target := f.Target(s); {
			case target.Literal != nil:
				note(s.Pos(), "a literal")
			case target.Func == nil:
				note(s.Pos(), "anything")
			case target.InView():
				note(s.Pos(), target.Func.FullName())
			default:
				note(s.Pos(), "any "+target.Func.FullName())
			}
		}
	})
}
