package driver_test

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"reflect"
	"runtime"
	"slices"
	"testing"
	"weak"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

const (
	inTop   = "top.go:6 depth 1, top.go:7 depth 2"
	inChain = "mid.go:7 depth 1, " + inTop
)

func TestImportsGetOnlyTheFactAnalyzers(t *testing.T) {
	h := newHarness(t, "chain")
	h.want("./top", inTop)
	h.wantRan("check:top facts:low facts:mid facts:top")
}

func TestFindingHasRangesAndFix(t *testing.T) {
	h := newHarness(t, "chain")
	path := h.path("mid/mid.go")
	start, end, top := driver.Point{Offset: 60, Line: 7, Column: 15}, driver.Point{Offset: 72, Line: 7, Column: 27}, driver.Point{Line: 1, Column: 1}
	want := []driver.Finding{{
		Check: "check", Message: "depth 1",
		Location: driver.Location{File: path, Start: start, End: end, Shown: driver.Place{File: path, Line: 7, Column: 15}},
		Related: []driver.Related{{
			Message:  "in this file",
			Location: driver.Location{File: path, Start: top, End: top, Shown: driver.Place{File: path, Line: 1, Column: 1}},
		}},
		Fix: &driver.Fix{Message: "defer it", Edits: []driver.Edit{
			{File: path, Start: start, End: start, NewText: "defer ", Base: sha256.Sum256([]byte(drivertest.Read(t, path)))},
		}},
	}}
	for _, state := range []string{"cold", "warm"} {
		if got := h.run("./mid").Findings(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %+v\nwant %+v", state, got, want)
		}
	}
}

func TestLineDirectiveMovesOnlyWhatIsShown(t *testing.T) {
	h := newHarness(t, "chain")
	h.edit("mid/mid.go", "func Stop", "//line mid.y:40\nfunc Stop")
	f := h.run("./mid").Findings()[0]
	if want := (driver.Place{File: h.path("mid/mid.y"), Line: 40}); f.Shown != want || f.File != h.path("mid/mid.go") || f.Start.Line != 8 {
		t.Errorf("got %+v, want line 8 of mid.go, shown as %v", f.Location, want)
	}
}

func TestCopiesForTestsReuseExportsUnlessAFactDiffers(t *testing.T) {
	h := newHarness(t, "copies")
	// Only far's plain build panics. Its copy does not, since hooked's test exempts Stop.
	h.want("./...", "far.go:5 depth 2, x_test.go:10 depth 1, x_test.go:11 depth 2, mid.go:7 depth 1, near.go:5 depth 1")
	h.wantRan("check:far check:hooked check:hooked_test check:low check:low_test check:mid check:near " +
		"facts:far facts:far facts:hooked facts:hooked facts:hooked_test facts:low facts:low facts:low_test facts:mid facts:near facts:near")

	h.edit("low/x_test.go", "mid.New().Extra()", "")
	h.want("./...", "far.go:5 depth 2, x_test.go:11 depth 2, mid.go:7 depth 1, near.go:5 depth 1")
	h.wantRan("check:low_test facts:low_test")

	// Here the plain mid is not even listed.
	h.want("./low", "x_test.go:11 depth 2")
}

func TestPanicIsOnePackagesErrorAndIsNotCached(t *testing.T) {
	h := newHarness(t, "chain")
	h.before = func(pass *analysis.Pass) {
		if pass.Pkg.Name() == "mid" {
			panic("oops")
		}
	}
	h.want("./...", inTop+", check failed on m/mid: internal error: oops")
	if err := h.run("./...").Errors()[0]; err.Kind != driver.InternalError {
		t.Errorf("the panic has the kind %d", err.Kind)
	}
	h.before = nil
	h.want("./...", inChain)
	h.wantRan("check:mid facts:mid")
}

func TestErrorInAnImportBlocksThePackage(t *testing.T) {
	h := newHarness(t, "chain")
	h.edit("low/low.go", "return 1", "return nosuch")
	h.want("./top", "undefined: nosuch, m/top was not analyzed: it depends on m/low, which has errors")
	if p := h.run("./top").Packages[0]; p.Analyzed() || p.Errors != nil || p.BlockedBy.Path != "m/low" {
		t.Errorf("got %+v, want it blocked by m/low", p)
	}
}

func TestCancelStopsTheRunAndSpoilsNothing(t *testing.T) {
	h := newHarness(t, "chain")
	ctx, cancel := context.WithCancel(t.Context())
	findPanics := h.facts.Run
	h.facts.Run = func(pass *analysis.Pass) (any, error) {
		cancel()
		return findPanics(pass)
	}
	if _, err := h.driver.Run(ctx, driver.Request{Patterns: []string{"./..."}}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
	h.wantRan("facts:low")
	h.want("./...", inChain)
}

func TestSyntaxIsFreedDuringTheRun(t *testing.T) {
	h := newHarness(t, "chain")
	var files []weak.Pointer[ast.File]
	h.before = func(pass *analysis.Pass) {
		h.mu.Lock()
		defer h.mu.Unlock()
		files = append(files, weak.Make(pass.Files[0]))
	}
	kept := -1
	progress := func(done, total int) {
		if done == total {
			runtime.GC()
			kept = len(slices.DeleteFunc(files, func(f weak.Pointer[ast.File]) bool { return f.Value() == nil }))
		}
	}
	if _, err := h.driver.Run(t.Context(), driver.Request{Patterns: []string{"./..."}, Progress: progress}); err != nil {
		t.Fatal(err)
	}
	if kept != 0 {
		t.Errorf("%d packages still had their syntax as the last one finished", kept)
	}
}

func TestInspectGivesSyntaxAndResultsWithCachedFacts(t *testing.T) {
	h := newHarness(t, "chain")
	h.run("./top")
	h.ran = nil
	var units []*driver.Unit
	if _, err := h.driver.Inspect(t.Context(), driver.Request{Patterns: []string{"./top"}}, func(u *driver.Unit) { units = append(units, u) }); err != nil {
		t.Fatal(err)
	}
	h.wantRan("check:top facts:top")
	u := units[0]
	call := u.Files[0].Decls[1].(*ast.FuncDecl).Body.List[1].(*ast.ExprStmt).X.(*ast.CallExpr)
	if depth, line := u.ResultOf[h.facts].(depthFunc)(call), u.Fset.Position(call.Pos()).Line; depth != 2 || line != 7 {
		t.Errorf("got depth %d on line %d, want 2 on 7", depth, line)
	}
}

func TestAllFactsReachDownTheImports(t *testing.T) {
	h := newHarness(t, "chain")
	var names []string
	findPanics := h.facts.Run
	h.facts.Run = func(pass *analysis.Pass) (any, error) {
		pass.ExportPackageFact(&panics{len(pass.AllPackageFacts()) + 1})
		if pass.Pkg.Name() == "top" {
			for _, f := range pass.AllPackageFacts() {
				names = append(names, fmt.Sprint(f.Package.Name(), f.Fact.(*panics).Depth))
			}
			for _, f := range pass.AllObjectFacts() {
				names = append(names, f.Object.Pkg().Name()+"."+f.Object.Name())
			}
		}
		return findPanics(pass)
	}
	h.run("./top")
	slices.Sort(names)
	if want := []string{"low.Stop", "low1", "mid.Stop", "mid2", "top3"}; !slices.Equal(names, want) {
		t.Errorf("got %v, want %v", names, want)
	}
}
