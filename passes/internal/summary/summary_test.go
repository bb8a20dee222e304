package summary

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/analysis/unitchecker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
)

const (
	fixtureDir = "../../../testdata/summary"
	vetToolEnv = "FLOWVET_TEST_SUMMARY_VETTOOL"
)

func TestMain(m *testing.M) {
	if os.Getenv(vetToolEnv) != "" {
		unitchecker.Main(probe)
	}
	os.Exit(m.Run())
}

func load(patterns ...string) ([]*packages.Package, error) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: fixtureDir}, patterns...)
	if err == nil && packages.PrintErrors(pkgs) > 0 {
		err = fmt.Errorf("%v has errors", patterns)
	}
	return pkgs, err
}

var analyzeFixtures = sync.OnceValues(func() (*checker.Graph, error) {
	pkgs, err := load("./...")
	if err != nil {
		return nil, err
	}
	return checker.Analyze([]*analysis.Analyzer{probe}, pkgs, nil)
})

// action returns the run of an analyzer on a fixture or one of its dependencies.
func action(t *testing.T, analyzer *analysis.Analyzer, path string) *checker.Action {
	t.Helper()
	for act := range fixtures(t).All() {
		if act.Analyzer == analyzer && act.Package.PkgPath == path {
			return act
		}
	}
	t.Fatalf("%s did not run on %s", analyzer, path)
	return nil
}

func fixtures(t *testing.T) *checker.Graph {
	t.Helper()
	graph, err := analyzeFixtures()
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

func lineOf(fset *token.FileSet, pos token.Pos) string {
	position := fset.Position(pos)
	return fmt.Sprintf("%s:%d", filepath.Base(position.Filename), position.Line)
}

// compare checks the probe's reports, by line, against pkg's "// claims:" comments.
func compare(t *testing.T, pkg *packages.Package, got map[string]string) {
	t.Helper()
	want := make(map[string]string)
	for _, file := range pkg.Syntax {
		for _, group := range file.Comments {
			if text, ok := strings.CutPrefix(group.List[0].Text, "// claims: "); ok {
				want[lineOf(pkg.Fset, group.Pos())] = text
			}
		}
	}
	lines := maps.Clone(got)
	maps.Copy(lines, want)
	for _, line := range slices.Sorted(maps.Keys(lines)) {
		if got[line] != want[line] {
			t.Errorf("%s: got %q, want %q", line, got[line], want[line])
		}
	}
}

func TestClaims(t *testing.T) {
	for _, act := range fixtures(t).Roots {
		t.Run(act.Package.Name, func(t *testing.T) {
			if act.Err != nil {
				t.Fatal(act.Err)
			}
			got := make(map[string]string)
			for _, d := range act.Diagnostics {
				got[lineOf(act.Package.Fset, d.Pos)] = d.Message
			}
			compare(t, act.Package, got)
		})
	}
}

func TestSameClaimsUnderVet(t *testing.T) {
	tool, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	vet := exec.Command("go", "vet", "-vettool="+tool, "./app")
	vet.Dir, vet.Env = fixtureDir, append(os.Environ(), vetToolEnv+"=1")
	out, _ := vet.CombinedOutput() // it fails because there are reports
	got := make(map[string]string)
	for _, match := range regexp.MustCompile(`(app\.go:\d+):\d+: (.*)`).FindAllStringSubmatch(string(out), -1) {
		got[match[1]] = strings.TrimSpace(match[2])
	}
	if len(got) == 0 {
		t.Fatalf("go vet said:\n%s", out)
	}
	compare(t, action(t, probe, "example.test/app").Package, got)
}

func TestExportsOnlyWhatImportersReach(t *testing.T) {
	act := action(t, Analyzer, "example.test/lib")
	var got []string
	for _, fact := range act.AllObjectFacts() {
		if fact.Object.Pkg() == act.Package.Types {
			got = append(got, fact.Object.Name())
		}
	}
	slices.Sort(got)
	want := strings.Fields("Apply Block Crash Deep Get Hidden Key Peek Reset Set Wide Word")
	if !slices.Equal(got, want) {
		t.Errorf("facts about %v, want %v", got, want)
	}
}

func TestNoDependencyFails(t *testing.T) {
	for act := range fixtures(t).All() {
		result, err := Analyzer.Run(barePass(act.Package))
		if err != nil || result.(*Result).portability == nil {
			t.Errorf("%s failed: %v", act.Package, err)
		}
	}
}

// barePass is a pass without facts, Module or ReadFile.
func barePass(pkg *packages.Package) *analysis.Pass {
	return &analysis.Pass{
		Fset:             pkg.Fset,
		Files:            pkg.Syntax,
		Pkg:              pkg.Types,
		TypesInfo:        pkg.TypesInfo,
		ResultOf:         map[*analysis.Analyzer]any{models.Analyzer: new(models.Set)},
		ImportObjectFact: func(types.Object, analysis.Fact) bool { return false },
		ExportObjectFact: func(types.Object, analysis.Fact) {},
	}
}

// Bazel's nogo has no facts about the standard library.
func TestTableSufficesWithoutFacts(t *testing.T) {
	for _, name := range []string{"exits", "portable", "purity"} {
		pkg := action(t, probe, "example.test/"+name).Package
		pass, got := barePass(pkg), make(map[string]string)
		pass.ResultOf = map[*analysis.Analyzer]any{Analyzer: analyze(pass)}
		pass.Report = func(d analysis.Diagnostic) { got[lineOf(pkg.Fset, d.Pos)] = d.Message }
		if _, err := probe.Run(pass); err != nil {
			t.Fatal(err)
		}
		compare(t, pkg, got)
	}
}

func TestFailureClaimsNothing(t *testing.T) {
	pass := barePass(action(t, probe, "example.test/lib").Package)
	pass.TypesInfo = new(types.Info)
	result, err := Analyzer.Run(pass)
	if err != nil {
		t.Fatal(err)
	}
	known := result.(flow.Knowledge)
	if s := known.Summary(pass.Pkg.Scope().Lookup("Crash").(*types.Func)); s.NeverReturns || s.NeverRecovers {
		t.Errorf("Summary = %+v, want no claim", s)
	}
	if known.Portable(ast.NewIdent("Wide")) {
		t.Error("Portable = true, want false")
	}
}

func TestConcurrentReaders(t *testing.T) {
	pkg := action(t, probe, "example.test/portable").Package
	shared, alone := analyze(barePass(pkg)), analyze(barePass(pkg))
	var group sync.WaitGroup
	for e, tv := range pkg.TypesInfo.Types {
		if tv.Value != nil {
			want := alone.Portable(e)
			group.Go(func() {
				if got := shared.Portable(e); got != want {
					t.Errorf("Portable(%s) = %t, want %t", types.ExprString(e), got, want)
				}
			})
		}
	}
	group.Wait()
}

func TestModuleNamedLikeAStandardFolder(t *testing.T) {
	for _, c := range []struct {
		path   string
		module *analysis.Module
		want   bool
	}{
		{"database/sql", nil, true},
		{"database/sql", &analysis.Module{}, true},
		{"database/sql", &analysis.Module{Path: "std"}, true},
		{"database/store", &analysis.Module{Path: "database"}, false},
		{"index", &analysis.Module{Path: "index"}, false},
		{"shop", nil, false},
	} {
		if got := isStandard(c.path, c.module); got != c.want {
			t.Errorf("isStandard(%q, %+v) = %t", c.path, c.module, got)
		}
	}
}
