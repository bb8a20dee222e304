package explain

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if text, absent := strings.CutPrefix(want, "!"); strings.Contains(got, text) == absent {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}

func TestQuestions(t *testing.T) {
	dir := drivertest.Extract(t, "questions")
	drivertest.Write(t, filepath.Join(dir, "crlf.go"), "\uFEFFpackage m\r\n\r\nfunc crlf(a int) int {\r\n\tb := a\r\n\tb = 2\r\n\treturn b\r\n}\r\n")
	const overwritten = "Overwritten on line 5:"
	for _, test := range []struct {
		args string
		want []string // ! marks what must be absent
	}{
		{"m.go:4", []string{"m.Lost (m.go:3)", overwritten, "!with -strict"}},
		{"m.go:4:2", []string{overwritten}},
		{"m.go:4:2:", []string{overwritten}},
		{"m.go:4:7", []string{overwritten}},
		{filepath.Join(dir, "m.go") + ":4", []string{"m.Lost (m.go:3)", overwritten}},
		{". Lost", []string{overwritten}},
		{"m m.Lost", []string{overwritten}},
		{"./... Lost", []string{overwritten}},
		{"m.go:4 -analysis=live", []string{overwritten, "in:  (none)", "Most variables live at once: 1"}},
		{"m.go:6", []string{"No finding on line 6.", "Elsewhere in this function:\n  m.go:4:2: ", "constants    before: b = 2", "!" + overwritten}},
		{"m.go:7", []string{"No finding on line 7.", "no code with facts"}},
		{"m.go:14", []string{"(uninit, with -strict)", "n is read, and is still 0"}},
		{". early", []string{"No findings.", "-strict adds 1 finding.", "B0\n"}},
		{"-strict . early", []string{"n is read, and is still 0"}},
		{". T.Get", []string{"m.T.Get (m.go:19)"}},
		{". (*T[K]).Get", []string{"m.T.Get (m.go:19)"}},
		{". Only", []string{"m.U.Only"}},
		{"m.go:26", []string{"m.outer (m.go:25)"}},
		{"m.go:27", []string{"function literal in m.outer (m.go:26)", "live         before: a"}},
		{". handler", []string{"m.handler (m.go:31)"}},
		{". init", []string{"m.init (m.go:33)", "m.init (m.go:34)"}},
		{"crlf.go:4", []string{"4 | b := a   b is assigned\n", "!\r", `!\r`}},
		{"m_test.go:4", []string{overwritten}},
		{". inTest", []string{overwritten}},
		{". external", []string{"m_test.external"}},
		{"gen.go:6 -analysis=constants", []string{"No finding on line 6.", "+(b = 2)"}},
		{"-tags=extra tagged.go:6", []string{"m.tagged"}},
		{"script.go:5", []string{"main.main (script.go:5)"}},
		{"grammar.y:101", []string{"m.directed (directive.go:3)", "Overwritten on line 6:"}},
		{"directive.go:5", []string{"Overwritten on line 6:"}},
		{"nested/n.go:4", []string{"n.F (nested/n.go:3)", overwritten}},
	} {
		t.Run(strings.TrimPrefix(test.args, dir), func(t *testing.T) {
			wantAll(t, mustExplain(t, dir, strings.Fields(test.args)...), test.want...)
		})
	}
	wantAll(t, mustExplain(t, dir, "m.go:4:2: the value is never read: line 5:3 (deadstore)"), overwritten)
}

func TestComplaints(t *testing.T) {
	dir := drivertest.Extract(t, "questions")
	for _, test := range []struct {
		args string
		want []string
	}{
		{"", []string{"FILE:LINE[:COL], or PACKAGE FUNCTION"}},
		{"a b c", []string{"FILE:LINE[:COL], or PACKAGE FUNCTION"}},
		{"m.go", []string{"not a position"}},
		{"m.go:0", []string{"count from 1"}},
		{"m.go:99999999999999999999", []string{"not a position"}},
		{"-nosuch m.go:4", []string{"-nosuch", "flowvet help explain"}},
		{"-analysis=liveness m.go:4", []string{"the nearest is live,"}},
		{"-format=htm m.go:4", []string{"the nearest is html,"}},
		{"m.go:17", []string{"m.go:17 is outside any function", "\tm.go:9: early\n\tm.go:19: T.Get\n", "!outer"}},
		{"m.go:999", []string{"the file has 39 lines", "m.go:34: init"}},
		{"m.go:36", []string{"outside any function", "(ignorecomment)"}},
		{"m.go:39", []string{"m.go:39: inAssembly: there is no body"}},
		{". inAssembly", []string{"there is no body"}},
		{". Lsot", []string{"no function Lsot\nThe nearest names:\n\tm.go:3: Lost\n"}},
		{". only", []string{"The nearest names:\n\tm.go:23: U.Only\n"}},
		{". Get", []string{"several functions", "m.go:19: T.Get", "m.go:22: U.Get"}},
		{"strnigs Cut", []string{"The nearest packages:\n\tstrings\n"}},
		{"gne.go:1", []string{"there is no file gne.go\nThe nearest names:\n\tgen.go\n"}},
		{"nosuch/m.go:1", []string{"there is no folder nosuch"}},
		{"go.mod:1", []string{"not a Go file"}},
		{"tagged.go:6", []string{"tagged.go", "-tags"}},
		{"broken/b.go:3", []string{"broken/b.go:3:", "undefined: nosuch"}},
		{"./broken F", []string{"undefined: nosuch", "!nearest"}},
	} {
		t.Run(test.args, func(t *testing.T) {
			out, err := explainIn(t, dir, strings.Fields(test.args)...)
			if err == nil || out != "" {
				t.Fatalf("got error %v, and output:\n%s", err, out)
			}
			wantAll(t, err.Error(), test.want...)
		})
	}
}

func TestCgoShowsWhatTheUserWrote(t *testing.T) {
	if out, _ := exec.Command("go", "env", "CGO_ENABLED").Output(); string(out) != "1\n" && os.Getenv("CI") == "" {
		t.Skip("needs a C compiler")
	}
	got := mustExplain(t, drivertest.Extract(t, "questions"), "-analysis=reaching", "c/c.go:8")
	wantAll(t, got, "Overwritten on line 9:", "9 | n = int(C.twice(C.int(b)))", "+n:9 -n:8", "10 | C.keep(unsafe.Pointer(p))\n  out:", "!10 | \n", "!_cgo", "!_C", "!literal")
}

func TestJSON(t *testing.T) {
	r := decode(t, demoDir, "findings.go:65:10")
	fn := r.Functions[0]
	if len(r.Functions) != 1 || r.Line != 65 || fn.Name != "demo.pick" || fn.Source[1] != "\tvar p *int" || len(fn.Analyses) != len(analyses) {
		t.Fatalf("got %+v", fn)
	}
	var lines []int
	for _, block := range fn.Findings[0].Evidence[0].Path {
		lines = append(lines, fn.Blocks[block].Rows[0].Line)
	}
	if want := []int{55, 58, 62, 65}; !slices.Equal(lines, want) || !fn.Findings[0].Selected {
		t.Errorf("the path's blocks start on lines %v, want %v", lines, want)
	}
	if one := decode(t, demoDir, "-analysis=busy", ".", "sum").Functions[0].Analyses; len(one) != 1 || one[0].Name != "busy" || !one[0].Backward {
		t.Errorf("-analysis=busy gave %+v", one)
	}
}

func TestDOT(t *testing.T) {
	got := mustExplain(t, demoDir, "-format=dot", "-analysis=initialized", "findings.go:65")
	wantAll(t, got, "digraph", `"57 | if !set\l"`, `"out: set, verbose, x\l"`,
		`f0_B0 -> f0_B2 [label="true", color=`, `f0_B0 -> f0_B1 [label="false"];`)
}

func TestHTMLWithoutGraphviz(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", filepath.Join(strings.TrimSpace(string(root)), "bin"))
	out, err := explainIn(t, drivertest.Extract(t, "questions"), "-format=html", "m.go:4")
	if err == nil || out != "" {
		t.Fatalf("got error %v, and output:\n%s", err, out)
	}
	wantAll(t, err.Error(), "needs Graphviz")
}
