package driver_test

import (
	"fmt"
	"go/ast"
	"go/types"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"sync"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

// A harness runs two small analyzers on a module, and notes where they ran.
// One finds the functions that start with a panic or with a call of such a
// function, unless the package declares Exempt and the function's name. The
// other reports calls of them.
type harness struct {
	t             *testing.T
	dir, cacheDir string
	facts, check  *analysis.Analyzer
	driver        *driver.Driver
	overlay       map[string][]byte
	before        func(*analysis.Pass) // called as the check starts

	mu  sync.Mutex
	ran []string
}

type panics struct{ Depth int }

func (*panics) AFact() {}

func newHarness(t *testing.T, module string) *harness {
	t.Parallel()
	h := &harness{t: t, dir: drivertest.Extract(t, module), cacheDir: t.TempDir()}
	h.facts = &analysis.Analyzer{Name: "facts", Doc: "facts", FactTypes: []analysis.Fact{new(panics)}, Run: h.findPanics,
		ResultType: reflect.TypeFor[depthFunc]()}
	h.check = &analysis.Analyzer{Name: "check", Doc: "check", Requires: []*analysis.Analyzer{h.facts}, Run: h.reportCalls}
	h.check.Flags.Bool("loud", false, "")
	h.restart(nil)
	return h
}

// A depthFunc says how many calls lie between a call and a panic, or 0 for no panic.
type depthFunc func(*ast.CallExpr) int

func (h *harness) findPanics(pass *analysis.Pass) (any, error) {
	h.note(pass)
	depth := depthFunc(func(call *ast.CallExpr) int {
		var fact panics
		if callee, ok := typeutil.Callee(pass.TypesInfo, call).(*types.Func); ok {
			pass.ImportObjectFact(callee, &fact)
		}
		return fact.Depth
	})
	for _, file := range pass.Files {
		for _, decl := range file.Decls {
			fn, ok := decl.(*ast.FuncDecl)
			if !ok || len(fn.Body.List) == 0 || pass.Pkg.Scope().Lookup("Exempt"+fn.Name.Name) != nil {
				continue
			}
			if stmt, ok := fn.Body.List[0].(*ast.ExprStmt); ok {
				if call := stmt.X.(*ast.CallExpr); depth(call) > 0 || types.ExprString(call.Fun) == "panic" {
					pass.ExportObjectFact(pass.TypesInfo.Defs[fn.Name], &panics{depth(call) + 1})
				}
			}
		}
	}
	return depth, nil
}

func (h *harness) reportCalls(pass *analysis.Pass) (any, error) {
	h.note(pass)
	if h.before != nil {
		h.before(pass)
	}
	depth := pass.ResultOf[h.facts].(depthFunc)
	for _, file := range pass.Files {
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok && depth(call) > 0 {
				pass.Report(analysis.Diagnostic{
					Pos: call.Pos(), End: call.End(), Message: fmt.Sprint("depth ", depth(call)),
					Related: []analysis.RelatedInformation{{Pos: file.Package, Message: "in this file"}},
					SuggestedFixes: []analysis.SuggestedFix{{Message: "defer it", TextEdits: []analysis.TextEdit{
						{Pos: call.Pos(), NewText: []byte("defer ")},
					}}},
				})
			}
		}
	}
	return nil, nil
}

func (h *harness) note(pass *analysis.Pass) {
	h.mu.Lock()
	defer h.mu.Unlock()
	h.ran = append(h.ran, pass.Analyzer.Name+":"+pass.Pkg.Name())
}

// restart makes a new Driver, as a new process would.
func (h *harness) restart(adjust func(*driver.Config)) {
	cfg := driver.Config{
		Analyzers: []*analysis.Analyzer{h.check}, Dir: h.dir, Tests: true, Cache: cache.Open(h.cacheDir),
		Env: append(os.Environ(), "GOWORK=off"),
	}
	if adjust != nil {
		adjust(&cfg)
	}
	var err error
	if h.driver, err = driver.New(cfg); err != nil {
		h.t.Fatal(err)
	}
}

func (h *harness) run(patterns ...string) *driver.Result {
	h.t.Helper()
	h.ran = nil
	result, err := h.driver.Run(h.t.Context(), driver.Request{Patterns: patterns, Overlay: h.overlay})
	if err != nil {
		h.t.Fatal(err)
	}
	return result
}

// want holds a run's findings and errors to a list such as "a.go:3 depth 1, b.go:7 depth 2".
func (h *harness) want(pattern, want string) {
	h.t.Helper()
	result := h.run(pattern)
	var got []string
	for _, f := range result.Findings() {
		got = append(got, fmt.Sprintf("%s:%d %s", filepath.Base(f.File), f.Start.Line, f.Message))
	}
	for _, err := range result.Errors() {
		got = append(got, err.Message)
	}
	if got := strings.Join(got, ", "); got != want {
		h.t.Errorf("%s gave %q, want %q", pattern, got, want)
	}
}

// wantRan says which analyzer ran on which package in the last run.
func (h *harness) wantRan(want string) {
	h.t.Helper()
	if got := strings.Join(slices.Sorted(slices.Values(h.ran)), " "); got != want {
		h.t.Errorf("ran %q, want %q", got, want)
	}
}

func (h *harness) path(name string) string { return filepath.Join(h.dir, name) }

func (h *harness) edited(name, old, replacement string) string {
	h.t.Helper()
	text := drivertest.Read(h.t, h.path(name))
	if !strings.Contains(text, old) {
		h.t.Fatalf("%s has no %q", name, old)
	}
	return strings.Replace(text, old, replacement, 1)
}

func (h *harness) edit(name, old, replacement string) {
	h.t.Helper()
	drivertest.Write(h.t, h.path(name), h.edited(name, old, replacement))
}

func (h *harness) cacheEntries() []string {
	entries, err := filepath.Glob(filepath.Join(h.cacheDir, "*", "*"))
	if err != nil {
		h.t.Fatal(err)
	}
	return entries
}
