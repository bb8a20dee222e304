package explain

import (
	"flag"
	"fmt"
	"io"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
)

var wholeStd = flag.Bool("std", false, "explain all of the standard library, which takes minutes")

// Every function renders as text with every analysis, and every finding at
// either level has evidence that fits the graph.
func TestStandardLibrary(t *testing.T) {
	paths := []string{"time", "strconv", "slices", "sync"}
	if *wholeStd {
		out, err := exec.Command("go", "list", "std").Output()
		if err != nil {
			t.Fatal(err)
		}
		paths = strings.Fields(string(out))
	}
	functions, findings := 0, make(map[string]int)
	for batch := range slices.Chunk(paths, 40) { // all at once would take gigabytes
		files, err := loader{cache: store}.load(t.Context(), t.TempDir(), false, batch...)
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range files {
			r, err := wholeFile(f, analysisNames())
			if err != nil {
				t.Errorf("%s: %v", f.path, err)
				continue
			}
			for _, r.Analysis = range analysisNames() {
				if err := r.Write(t.Context(), io.Discard, "text"); err != nil {
					t.Errorf("%s: %v", f.path, err)
				}
			}
			for _, fn := range r.Functions {
				for _, problem := range problemsOf(fn) {
					t.Errorf("%s:%d: %s: %s", f.path, fn.Line, fn.Name, problem)
				}
				for _, finding := range fn.Findings {
					findings[finding.Check]++
				}
			}
			functions += len(r.Functions)
		}
	}
	t.Logf("%d packages, %d functions, findings: %v", len(paths), functions, findings)
	if functions < 400 || findings["uninit"] == 0 {
		t.Error("that is too few")
	}
}

// ssaWords matches what go/ssa or cgo makes up, and a step that has only its kind for a name.
var ssaWords = regexp.MustCompile(`^(\w+\$\w*|rangeindex|rangeint\.iter|complit|varargs|_cgo\d+|compute|effect|\?)(:\d+)*$|\b_C(func|type)_\w+\)?\(`)

// problemsOf returns what cannot be right about a function's report.
func problemsOf(fn *report.Function) (problems []string) {
	complain := func(format string, args ...any) { problems = append(problems, fmt.Sprintf(format, args...)) }
	for _, b := range fn.Blocks {
		for _, row := range b.Rows {
			if row.Text == "" || row.Text == "if …" || row.Line < fn.Line || row.EndLine >= fn.Line+len(fn.Source) {
				complain("bad row %+v", row)
			}
		}
	}
	for _, a := range fn.Analyses {
		for _, b := range a.Blocks {
			for _, row := range b.Rows {
				if i := slices.IndexFunc(row.Added, ssaWords.MatchString); i >= 0 {
					complain("%s has the fact %q", a.Name, row.Added[i])
				}
			}
		}
	}
	for _, f := range fn.Findings {
		for _, problem := range problemsOfEvidence(fn, f) {
			complain("%s at %d:%d %s:\n%s\n%s", f.Check, f.Line, f.Column, problem, f.Message, f.Text())
		}
	}
	return problems
}

func problemsOfEvidence(fn *report.Function, f report.Finding) (problems []string) {
	if f.Conclusion == noEvidence {
		return []string{"has no evidence"}
	}
	if !slices.Contains(analysisNames(), f.Analysis) {
		return []string{"names an analysis that explain cannot show"}
	}
	// Causes and ends that are only listed, with no path at all, show that a search has failed.
	hasPath := slices.ContainsFunc(f.Evidence, func(s report.Section) bool { return s.Path != nil })
	if !hasPath && slices.ContainsFunc(f.Evidence, func(s report.Section) bool { return s.Title == otherCauses || s.Title == otherEnds }) {
		return []string{"has no path"}
	}
	for _, section := range f.Evidence {
		if section.Path == nil {
			continue
		}
		for i, to := range section.Path[1:] {
			if !slices.ContainsFunc(fn.Blocks[section.Path[i]].Edges, func(e report.Edge) bool { return e.To == to }) {
				problems = append(problems, "has a path that leaves the graph")
			}
		}
		if !slices.ContainsFunc(section.Path, func(b int) bool {
			return slices.ContainsFunc(fn.Blocks[b].Rows, func(row report.Row) bool { return row.Line <= f.Line && f.Line <= row.EndLine })
		}) && f.Analysis != "busy" && !listsJump(f) && fn.Line <= f.Line && f.Line < fn.Line+len(fn.Source) { // busy is reported at a keyword, and a blocked send in its goroutine
			problems = append(problems, "has a path that misses its line")
		}
	}
	return problems
}

// listsJump reports whether f is at a continue, break or goto, which no block has a row for, and shows it.
func listsJump(f report.Finding) bool {
	return slices.ContainsFunc(f.Evidence, func(s report.Section) bool {
		return slices.ContainsFunc(s.Events, func(e report.Event) bool { return e.Line == f.Line && jumpWords.MatchString(e.Source) })
	})
}

var jumpWords = regexp.MustCompile(`\b(continue|break|goto)\b`)
