package oracle_test

import (
	"bytes"
	"go/token"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/tools/oracle"
)

const fixable = `package p

import "github.com/flowvet/flowvet/internal/tools/oracle/lib"

func Run(a, b, c int) {
	x := a
	x = 1
	x = 10 / b
	x = 2
	lib.Emit(c)
	lib.Emit(x)
}
`

// deleter offers one fix for each list of texts, which deletes them.
func deleter(name string, fixes [][]string) oracle.Level {
	run := func(pass *analysis.Pass) (any, error) {
		file := pass.Files[0]
		src, err := pass.ReadFile("p.go")
		for _, texts := range fixes {
			var fix analysis.SuggestedFix
			for _, text := range texts {
				if at := bytes.Index(src, []byte(text)); at >= 0 {
					pos := file.FileStart + token.Pos(at)
					fix.TextEdits = append(fix.TextEdits, analysis.TextEdit{Pos: pos, End: pos + token.Pos(len(text))})
				}
			}
			// This check's findings have no experiment of their own.
			pass.Report(analysis.Diagnostic{Pos: file.Pos(), Category: "hoist", SuggestedFixes: []analysis.SuggestedFix{fix}})
		}
		return nil, err
	}
	return oracle.Level{Name: name, Analyzers: []*analysis.Analyzer{{Name: name, Doc: "delete text", Run: run}}}
}

func TestJudgesFixes(t *testing.T) {
	tests := map[string]struct {
		fixes    [][]string
		evidence string // empty if the result is sound
	}{
		"safe":        {[][]string{{"x = 1"}}, ""},
		"identical":   {[][]string{{"x = 1"}, {"x = 1"}}, ""},
		"overlapping": {[][]string{{"x = 1"}, {"1\n\tx = ", "lib.Emit(c)"}}, ""},
		"panicless":   {[][]string{{"x = 10 / b"}}, "the trace changes"},
		"unused":      {[][]string{{"lib.Emit(x)"}}, "declared and not used"},
		"tangled":     {[][]string{{"x = 1", "1\n"}}, "overlap"},
	}
	var levels []oracle.Level
	for name, test := range tests {
		levels = append(levels, deleter(name, test.fixes))
	}
	o := must(oracle.New(must(loadWorld())(t), levels...))(t)
	report := must(o.Test(t.Context(), []oracle.Program{{Name: "fixable", Source: []byte(fixable)}}, nil))(t)
	evidence := map[string]string{}
	for _, fault := range report.Faults {
		evidence[fault.Level] = fault.Evidence
	}
	for name, test := range tests {
		tally := report.Tallies[oracle.Key{Level: name, Kind: oracle.Fixes}]
		if test.evidence == "" && tally != (oracle.Tally{Made: 1, Tested: 1}) || !strings.Contains(evidence[name], test.evidence) {
			t.Errorf("%s: got %+v and evidence %q, want evidence %q", name, tally, evidence[name], test.evidence)
		}
	}
}

func TestReduceKeepsOnlyWhatTheFaultNeeds(t *testing.T) {
	o := must(oracle.New(must(loadWorld())(t), deleter("silencing", [][]string{{"lib.Emit(c)"}})))(t)
	src := strings.Replace(fixable, "lib.Emit(c)", "if c > 0 {\nlib.Emit(c)\nlib.Fire()\n}", 1)
	faults := must(o.Test(t.Context(), []oracle.Program{{Name: "fixable", Source: []byte(src)}}, nil))(t).Faults
	if len(faults) != 1 {
		t.Fatalf("got faults %v, want one", faults)
	}
	got := string(must(o.Reduce(t.Context(), faults[0]))(t).Program.Source)
	if !strings.Contains(got, "lib.Emit(c)") || strings.Contains(got, "if c") || strings.Contains(got, "10 / b") {
		t.Errorf("reduced to:\n%s", got)
	}
}
