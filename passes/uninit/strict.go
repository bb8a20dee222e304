package uninit

import (
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// An earlyRead is a place that may read variables before any assignment.
// A return without operands reads several.
type earlyRead struct {
	first   *flow.Step
	names   []string
	certain bool
}

// reportAll reports every read that a declaration without a value reaches.
func reportAll(fn *check.Func) {
	if !slices.ContainsFunc(fn.Vars, check.IsBare) {
		return
	}
	for _, read := range earlyReads(fn) {
		verb := "may be"
		switch {
		case read.certain && len(read.names) > 1:
			verb = "are"
		case read.certain:
			verb = "is"
		}
		at := check.Keyword(read.first.Syntax())
		d := check.Finding(at, "%s %s read before any assignment", check.List(read.names), verb)
		d.Related = []analysis.RelatedInformation{declaration(read.first.Var)}
		fn.Report(d)
	}
}

func earlyReads(fn *check.Func) (reads []earlyRead) {
	reached := make(map[*flow.Step]bool)
	for s, unassigned := range fn.Initialized().Unassigned.All() {
		if check.IsSourceRead(s) && s.Var.AllIn(unassigned) && check.IsEvaluated(fn, s) {
			reached[s] = true
		}
	}
	if len(reached) == 0 {
		return nil
	}
	for s, assigned := range fn.Initialized().Assigned.All() {
		if !reached[s] {
			continue
		}
		if len(reads) == 0 || reads[len(reads)-1].first.Cursor != s.Cursor {
			reads = append(reads, earlyRead{first: s, certain: true})
		}
		read := &reads[len(reads)-1]
		read.names, read.certain = append(read.names, s.Var.Name), read.certain && !s.Var.AnyIn(assigned)
	}
	return reads
}
