package errflow

import (
	"fmt"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// reportNilComparisons reports an error that is always nil where it is asked whether it is a particular one.
func reportNilComparisons(fn *check.Func) {
	for _, s := range fn.Steps {
		if s.Kind != flow.Read || !typesx.IsError(s.Var.Type) || !check.IsSourceRead(s) || !asksForKind(s) || !fn.Constants().Value(s).IsZero() {
			continue
		}
		causes := fn.Constants().Values.Why(s)
		if len(causes) != 1 || len(causes[0].Tests) == 0 || len(causes[0].Writes) > 0 {
			continue
		}
		u := use{read: s, cause: causes[0]}
		if comparedRules.Admit(fn, s.Pos(), finding{use: u, fn: fn}) {
			fn.Report(claim.Claim{
				Step:        s,
				Statement:   fmt.Sprintf("%s is always nil here, so %s never finds that error", s.Var.Name, check.Text(s.User)),
				Cause:       u.lastTest(fn),
				Notes:       check.CauseNotes(u.cause),
				Evidence:    claim.Evidence{Var: u.cause.Place.Var},
				Proposition: claim.IsZero{Values: []*flow.Step{s}},
			})
		}
	}
}

var comparedRules = check.Rules[finding]{
	{Name: "test", Level: check.Strict, Applies: func(f finding) bool { return f.fn.InTest() }, Doc: inTest, Example: inTestExample},
}

// asksForKind reports whether read is the err of err == io.EOF or errors.Is(err, io.EOF).
func asksForKind(read *flow.Step) bool {
	test := read.User
	if test == nil || !test.Cursor.Valid() {
		return false
	} else if _, compares := test.SSA.(*ssa.BinOp); compares {
		return slices.ContainsFunc(test.Args, func(other *flow.Step) bool {
			if len(other.Args) != 1 {
				return false
			}
			_, isSentinel := other.Args[0].SSA.(*ssa.Global)
			return isSentinel
		})
	}
	return models.Is(test.Callee(), models.TestsError) && test.Args[1] == read
}
