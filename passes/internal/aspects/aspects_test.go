package aspects_test

import (
	"fmt"
	"go/ast"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/unitchecker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/aspects"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

const (
	fixtureDir = "../../../testdata/aspects"
	vetToolEnv = "FLOWVET_TEST_ASPECTS_VETTOOL"
)

func TestMain(m *testing.M) {
	if os.Getenv(vetToolEnv) != "" {
		unitchecker.Main(probe)
	}
	os.Exit(m.Run())
}

// probe reports what the aspects know of each function that is named in "_ = p.F".
var probe = &analysis.Analyzer{
	Name:     "probe",
	Doc:      "report summaries",
	Requires: []*analysis.Analyzer{aspects.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		known := pass.ResultOf[aspects.Analyzer].(*aspects.Result)
		for n := range ast.Preorder(pass.Files[0]) {
			if spec, ok := n.(*ast.ValueSpec); ok && spec.Names[0].Name == "_" && pass.Pkg.Name() == "app" {
				fn := pass.TypesInfo.Uses[spec.Values[0].(*ast.SelectorExpr).Sel].(*types.Func)
				words := slices.Concat(describeNil(known.Nil.Of(fn), fn), describeLocks(known.Locks.Of(fn)))
				if s := known.Resources.Of(fn); s != nil {
					words = append(words, s.String())
				}
				if words != nil {
					pass.Reportf(spec.Pos(), "%s", strings.Join(words, "; "))
				}
			}
		}
		return nil, nil
	},
}

func describeNil(s nilness.Summary, fn *types.Func) (words []string) {
	if failure, ok := nilness.Failure(fn.Signature().Results()); ok && fn.Signature().Results().Len() > 1 &&
		s.Results(nilness.Outcome{Results: failure}).Zero.Has(0) {
		words = append(words, "nil on failure")
	}
	if s.NeverNil(0) {
		words = append(words, "never nil")
	}
	for _, m := range s.Missing {
		words = append(words, m.Chain.String())
	}
	return words
}

func describeLocks(s *mutexes.Summary) (words []string) {
	if s == nil {
		return nil
	}
	effects := []string{
		mutexes.Unchanged: "restores", mutexes.Locks: "locks", mutexes.LocksOnSuccess: "locks on success",
		mutexes.MayLock: "may lock", mutexes.Unlocks: "unlocks", mutexes.Unknown: "changes",
	}
	waits := []string{mutexes.Never: "never", mutexes.Sometimes: "sometimes", mutexes.Usually: "usually", mutexes.Always: "always"}
	for _, op := range s.Ops {
		words = append(words, fmt.Sprintf("%s %v and %s waits (%v)", effects[op.Effect], op.Mutex, waits[op.Waits], op.Chain))
	}
	return words
}

func TestSummaries(t *testing.T) {
	pkgs := must.Get(packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: fixtureDir}, "./app"))
	if packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the fixtures do not load")
	}
	action := must.Get(checker.Analyze([]*analysis.Analyzer{probe}, pkgs, nil)).Roots[0]
	if action.Err != nil {
		t.Fatal(action.Err)
	}
	got := make(map[int]string)
	for _, d := range action.Diagnostics {
		got[action.Package.Fset.Position(d.Pos).Line] = d.Message
	}
	compare(t, got)
}

func TestSameSummariesUnderVet(t *testing.T) {
	vet := exec.Command("go", "vet", "-vettool="+must.Get(os.Executable()), "./app")
	vet.Dir, vet.Env = fixtureDir, append(os.Environ(), vetToolEnv+"=1")
	out, _ := vet.CombinedOutput() // it fails because there are reports
	got := make(map[int]string)
	for _, match := range regexp.MustCompile(`app\.go:(\d+):\d+: (.*)`).FindAllStringSubmatch(string(out), -1) {
		got[must.Get(strconv.Atoi(match[1]))] = strings.TrimSpace(match[2])
	}
	if len(got) == 0 {
		t.Fatalf("go vet said:\n%s", out)
	}
	compare(t, got)
}

// compare checks the probe's reports, by line, against the "// is:" comments.
func compare(t *testing.T, got map[int]string) {
	t.Helper()
	want := make(map[int]string)
	for i, line := range strings.Split(string(must.Get(os.ReadFile(fixtureDir+"/app/app.go"))), "\n") {
		if _, text, ok := strings.Cut(line, "// is: "); ok {
			want[i+1] = strings.TrimSpace(text)
		}
	}
	lines := maps.Clone(got)
	maps.Copy(lines, want)
	for _, line := range slices.Sorted(maps.Keys(lines)) {
		if got[line] != want[line] {
			t.Errorf("app.go:%d: got %q, want %q", line, got[line], want[line])
		}
	}
}
