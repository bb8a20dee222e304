package flow_test

import (
	"fmt"
	"go/token"
	"go/types"
	"os"
	"testing"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/internal/flowtest"
	"github.com/flowvet/flowvet/internal/must"
)

func TestStepsAndTheirSourceRanges(t *testing.T) {
	file := flowtest.Load(t, "flow/steps.go")
	source := file.Source.Fset.File(file.Source.Files[0].Pos())
	content := must.Get(os.ReadFile(source.Name()))
	file.Expect(t, "steps", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Syntax() == nil {
				continue
			}
			text := fmt.Sprintf("%v %s", s.Kind, content[source.Offset(s.Pos()):source.Offset(s.End())])
			if s.Implicit {
				text = "[" + text + "]"
			}
			note(s.Pos(), text)
		}
	})
}

func TestText(t *testing.T) {
	flowtest.Load(t, "flow/texts.go").Expect(t, "text", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if s.Expr != nil && s.Expr.Operations > 0 {
				note(s.Pos(), s.Text())
			}
		}
	})
}

func TestExpressions(t *testing.T) {
	flowtest.Load(t, "flow/expressions.go").Expect(t, "expr", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if arg := flowtest.Seen(s); arg != nil && arg.Expr != nil {
				note(s.Pos(), describe(arg.Expr))
			}
		}
	})
}

func describe(e *flow.Expr) string {
	text := fmt.Sprint(e.Operations, " ", flowtest.Braces(e.Vars))
	if e.ReadsMemory {
		text += " memory"
	}
	if e.Costly {
		text += " costly"
	}
	if e.Opposite != nil {
		text += " opposite " + e.Opposite.String()
	}
	return text
}

func TestReceiver(t *testing.T) {
	flowtest.Load(t, "flow/receivers.go").Expect(t, "receiver", func(f *flow.Func, note func(token.Pos, string)) {
		for _, s := range f.Steps {
			if receiver := f.Receiver(s); receiver != nil {
				note(s.Pos(), types.ExprString(receiver))
			}
		}
	})
}
