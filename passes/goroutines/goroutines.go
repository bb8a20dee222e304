package goroutines

import (
	"go/ast"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

func run(fn *check.Func) {
	for _, s := range fn.Steps {
		switch instr := s.SSA.(type) {
		case *ssa.MakeChan:
			reportBlockedSends(fn, s)
		case *ssa.Go:
			reportLateAdd(fn, s)
		case ssa.CallInstruction:
			if builtin, ok := instr.Common().Value.(*ssa.Builtin); ok && builtin.Name() == "close" && s.Cursor.Valid() {
				reportSecondClose(fn, s)
			}
		}
	}
	reportSkippedDone(fn)
}

// rules judges every finding.
var rules = check.Rules[*check.Func]{
	{Name: "test", Level: check.Strict, Applies: (*check.Func).InTest,
		Doc:     "it is in a test, whose process is short-lived",
		Example: "go func() { c <- f() }(); select { case <-c: case <-timeout: t.Fail() }"},
}

type (
	query = values.Query[constants.Value]
	trail = values.Trail[constants.Value]
)

// findPath returns a path that neither constants nor ranges refute.
func findPath(fn *check.Func, q query) (found values.Witness, ok bool) {
	check.Witnesses(fn, fn.Likely(), q, func(w values.Witness) bool {
		found, ok = w, fn.Plausible(w.Path)
		return !ok
	})
	return found, ok
}

// exitOf returns where a return is reported: at its keyword, or at the closing brace.
func exitOf(fn *check.Func, ret *flow.Step) analysis.Range {
	if ret.Syntax() == nil {
		return &ast.Ident{NamePos: fn.Cursor.Node().End() - 1, Name: "}"}
	}
	return check.Keyword(ret.Syntax())
}
