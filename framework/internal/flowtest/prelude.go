package flowtest

import (
	"go/ast"
	"go/types"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
)

// prelude is the Knowledge of testdata/framework/prelude.go.
type prelude struct{}

var summaries = map[string]flow.Summary{
	"see":     {Purity: flow.Harmless, AlwaysReturns: true, NeverRecovers: true},
	"cleanup": {NeverRecovers: true},
	"fatal":   {NeverReturns: true},
	"giveUp":  {AssumedNoReturn: true},
	"upper":   {Purity: flow.SelfContained, AlwaysReturns: true, Costly: true},
	"sum":     {Purity: flow.Repeatable, AlwaysReturns: true},
	"fresh":   {Purity: flow.Harmless, AlwaysReturns: true},
	"show":    borrows(flow.AllFields, 0),
	"fill":    borrows(0, flow.AllFields),
	"bump":    borrows(flow.AllFields, flow.AllFields),
	"getA":    borrows(flow.Field(0), 0),
	"setB":    borrows(0, flow.Field(1)),

	"HasPrefix": {Purity: flow.SelfContained, AlwaysReturns: true},
}

func borrows(reads, writes flow.Fields) flow.Summary {
	return flow.Summary{NeverRecovers: true, Params: []flow.Param{{Borrowed: true, Reads: reads, Writes: writes}}}
}

func (prelude) Summary(fn *types.Func) flow.Summary { return summaries[fn.Name()] }

func (prelude) WidthVaries(obj types.Object) bool { return strings.HasPrefix(obj.Name(), "target") }

func (prelude) Portable(e ast.Expr) bool { return !strings.Contains(types.ExprString(e), "target") }
