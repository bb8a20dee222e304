package explain

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes"
)

var update = flag.Bool("update", false, "rewrite the golden files")

// store spares each test the standard library.
var store *cache.Cache

var demoDir, goldenDir string

func TestMain(m *testing.M) {
	dir, err := os.MkdirTemp("", "flowvet-explain")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(dir)
	os.Setenv("FLOWVET_CACHE", dir)
	store = cache.Default()
	demoDir, goldenDir = must.Get(filepath.Abs("../../../../testdata/explain")), must.Get(filepath.Abs("testdata"))
	m.Run()
}

// explainIn runs the command in a folder.
func explainIn(t *testing.T, dir string, args ...string) (string, error) {
	t.Helper()
	t.Chdir(dir)
	var out strings.Builder
	err := run(t.Context(), args, nil, store, &out)
	return out.String(), err
}

func mustExplain(t *testing.T, dir string, args ...string) string {
	t.Helper()
	out, err := explainIn(t, dir, args...)
	if err != nil {
		t.Fatalf("explain %v: %v", args, err)
	}
	return out
}

func decode(t *testing.T, dir string, args ...string) (r report.Report) {
	t.Helper()
	if err := json.Unmarshal([]byte(mustExplain(t, dir, append(args, "-format=json")...)), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// wholeFile describes all the functions of a file, at the strict level.
func wholeFile(f *file, analyses []string) (*report.Report, error) {
	if err := f.read(); err != nil {
		return nil, err
	}
	functions, err := f.functions(f.declarations())
	if err != nil {
		return nil, err
	}
	return (&subject{all: functions, shown: functions}).report(filepath.Base(f.path), analyses, (&options{strict: true}).includes)
}

func demoFile(t *testing.T, name string, analyses ...string) *report.Report {
	t.Helper()
	files, err := loader{cache: store}.load(t.Context(), demoDir, false, ".")
	if err != nil {
		t.Fatal(err)
	}
	r, err := wholeFile(files[slices.IndexFunc(files, func(f *file) bool { return filepath.Base(f.path) == name })], analyses)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func checkGolden(t *testing.T, name, got string) {
	t.Helper()
	path := filepath.Join(goldenDir, name+".golden")
	if *update {
		drivertest.Write(t, path, got)
	}
	if want := drivertest.Read(t, path); got != want {
		t.Errorf("the output differs; -update accepts it:\n%s", udiff.Unified(path, "got", want, got))
	}
}

var wantComment = regexp.MustCompile(`// want (\w+)$`)

func TestEvidence(t *testing.T) {
	var got strings.Builder
	for _, fn := range demoFile(t, "findings.go").Functions {
		for _, problem := range problemsOf(fn) {
			t.Errorf("%s: %s", fn.Name, problem)
		}
		for _, f := range fn.Findings {
			if m := wantComment.FindStringSubmatch(fn.Source[f.Line-fn.Line]); m != nil && m[1] == f.Check {
				fmt.Fprintf(&got, "=== %s, %s at %d:%d\n%s\n", fn.Name, f.Check, f.Line, f.Column, f.Text())
			}
		}
	}
	checkGolden(t, "evidence", got.String())
}

func TestEveryClaimOnTheChecksFixturesHasEvidence(t *testing.T) {
	var patterns []string
	for _, name := range passes.Names() {
		patterns = append(patterns, "./"+name+"/...")
	}
	files, err := loader{cache: store}.load(t.Context(), filepath.Join(demoDir, "../checks"), false, patterns...)
	if err != nil {
		t.Fatal(err)
	}
	explained := make(map[string]bool)
	for _, f := range files {
		f.findings = slices.DeleteFunc(f.findings, func(found finding) bool { return f.claimOf(found) == nil })
		r, err := wholeFile(f, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, fn := range r.Functions {
			for _, found := range fn.Findings {
				explained[found.Check] = true
				for _, problem := range problemsOfEvidence(fn, found) {
					t.Errorf("%s:%d: %s %s:\n%s", f.path, found.Line, found.Check, problem, found.Text())
				}
			}
		}
	}
	if len(explained) != len(passes.Names()) {
		t.Errorf("only these checks were explained: %v", explained)
	}
}

// A claim with a witness needs no search, and every note on the way is marked.
func TestWitnessIsShownAsGiven(t *testing.T) {
	dir := t.TempDir()
	drivertest.Write(t, filepath.Join(dir, "go.mod"), "module m\n")
	drivertest.Write(t, filepath.Join(dir, "m.go"), "package m\nfunc F(loud bool) int {\nvar p *int\nif loud {\nprintln()\n}\nreturn *p\n}\n")
	files := must.Get(loader{cache: store}.load(t.Context(), dir, false, "."))
	c := files[0].claimOf(files[0].findings[0])
	longer := flow.Edge{From: c.Func.Blocks[0], Succ: 0}
	c.Witness = []flow.Edge{longer, {From: longer.To()}}
	got := must.Get(wholeFile(files[0], nil)).Functions[0].Findings[0].Text()
	wantAll(t, got, "A path on which this happens", "p = nil", "loud is true", "p is read")
	if strings.Contains(got, "loud is false") {
		t.Errorf("there is another path:\n%s", got)
	}
}

func TestAnalyses(t *testing.T) {
	r := demoFile(t, "facts.go", analysisNames()...)
	text := func(analysis string, names ...string) string {
		one := report.Report{Analysis: analysis}
		for _, fn := range r.Functions {
			if slices.Contains(names, fn.Name) {
				fn.Findings = nil
				one.Functions = append(one.Functions, fn)
			}
		}
		var out strings.Builder
		if err := one.Write(t.Context(), &out, "text"); err != nil {
			t.Fatal(err)
		}
		return out.String()
	}
	for _, name := range analysisNames() {
		checkGolden(t, name, text(name, "demo.sum"))
	}
	wantAll(t, text("nil", "demo.chain.second"), "in:  c != nil, c.next != nil")
	checkGolden(t, "shapes", text("live", "demo.user.shapes", "function literal in demo.user.shapes", "demo.spin"))
}

func TestLongListsOfAssignmentsAreCut(t *testing.T) {
	dir := t.TempDir()
	drivertest.Write(t, filepath.Join(dir, "go.mod"), "module m\n")
	drivertest.Write(t, filepath.Join(dir, "m.go"),
		"package m\nfunc F(f func() bool) (n int) {\n"+strings.Repeat("if f() { n = 1 }\n", 20)+"return n\n}\n")
	got := mustExplain(t, dir, "m.go:23")
	wantAll(t, got, "(the first 12 of 20)")
	if branches, assignments := strings.Count(got, "f() is false"), strings.Count(got, "n is assigned"); branches != 20 || assignments != 12 {
		t.Errorf("got %d branches and %d assignments:\n%s", branches, assignments, got)
	}
}
