package driver_test

import (
	"os"
	"sync"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

const everything = "check:low check:mid check:top facts:low facts:mid facts:top"

func TestOnlyWhatAnEditCanAffectRunsAgain(t *testing.T) {
	h := newHarness(t, "chain")
	h.want("./...", inChain)
	h.wantRan(everything)

	h.restart(nil)
	h.want("./...", inChain)
	h.wantRan("")

	h.edit("low/low.go", "return 1", "return 2")
	h.want("./...", inChain)
	h.wantRan("check:low facts:low")

	h.edit("top/top.go", "mid.Stop()", "")
	h.want("./...", "mid.go:7 depth 1, top.go:6 depth 1")
	h.wantRan("check:top facts:top")

	h.edit("low/low.go", `panic("stop")`, "")
	h.want("./...", "")
	h.wantRan(everything)
}

func TestRunWithNothingChangedNeedsNoPackagesEntry(t *testing.T) {
	h := newHarness(t, "chain")
	h.want("./...", inChain)
	_, err := h.driver.Run(t.Context(), driver.Request{Patterns: []string{"./..."}, Progress: func(int, int) {
		t.Error("a package was looked up")
	}})
	if err != nil {
		t.Fatal(err)
	}
	// What is excluded is taken out afterwards, so it is not lost to the next run.
	h.edit("low/low.go", "return 1", "return 2")
	drivertest.Write(t, h.path("top/other.go"), "package top\n")
	h.restart(func(cfg *driver.Config) { cfg.Exclude = func(path string) bool { return path == h.path("top/top.go") } })
	h.want("./...", "mid.go:7 depth 1")
	h.restart(nil)
	h.want("./...", inChain)
	h.wantRan("")
}

func TestChangedFactReachesPastAnUnchangedImport(t *testing.T) {
	h := newHarness(t, "chain")
	h.edit("mid/mid.go", "{ Value.Stop() }", "{}")
	h.want("./top", "top.go:6 depth 1")
	h.edit("low/low.go", `panic("stop")`, "")
	h.want("./top", "")
}

func TestImportThatIsLaterNamedGetsItsFindings(t *testing.T) {
	h := newHarness(t, "chain")
	h.want("./top", inTop)
	h.want("./mid", "mid.go:7 depth 1")
}

func TestKeyCoversFlagsAndConfiguration(t *testing.T) {
	h := newHarness(t, "chain")
	h.run("./...")

	if err := h.check.Flags.Set("loud", "true"); err != nil {
		t.Fatal(err)
	}
	h.restart(nil)
	h.run("./top")
	h.wantRan("check:top facts:top") // the facts do not depend on it

	for _, adjust := range []func(*driver.Config){
		func(cfg *driver.Config) { cfg.BuildFlags = []string{"-tags=other"} },
		func(cfg *driver.Config) { cfg.Env = append(cfg.Env, "GOOS=linux", "GOARCH=mips") },
		func(*driver.Config) { h.edit("go.mod", "go 1.26", "go 1.21") },
	} {
		h.restart(adjust)
		h.run("./...")
		h.wantRan(everything)
	}

	// Analyzers may read the files that the build leaves out.
	for _, text := range []string{"//go:build never\n\npackage top\n", "//go:build never\n\npackage top // changed\n"} {
		drivertest.Write(t, h.path("top/never.go"), text)
		h.run("./...")
		h.wantRan("check:top facts:top")
	}
}

func TestDamagedCacheChangesNothing(t *testing.T) {
	h := newHarness(t, "chain")
	h.run("./...")
	for _, damage := range []func(string) string{
		func(string) string { return "" },
		func(s string) string { return s[:len(s)-1] },
		func(s string) string { return s[:len(s)/2] + string([]byte{^s[len(s)/2]}) + s[len(s)/2+1:] },
	} {
		for _, path := range h.cacheEntries() {
			drivertest.Write(t, path, damage(drivertest.Read(t, path)))
		}
		h.want("./...", inChain)
		h.wantRan(everything)
	}
}

func TestCacheDeletedDuringARunChangesNothing(t *testing.T) {
	h := newHarness(t, "chain")
	h.run("./...")
	h.edit("top/top.go", "func Run", "func Walk")
	// low's entry is seen and then deleted, before top asks for what is in it.
	var once sync.Once
	result, err := h.driver.Run(t.Context(), driver.Request{Patterns: []string{"./top"}, Progress: func(int, int) {
		once.Do(func() { os.RemoveAll(h.cacheDir) })
	}})
	if err != nil || len(result.Errors()) > 0 || len(result.Findings()) != 2 {
		t.Errorf("got %v and error %v, want two findings", result, err)
	}
}

func TestFileThatChangesDuringARunIsNotCached(t *testing.T) {
	h := newHarness(t, "chain")
	notes := h.path("top/notes.go")
	drivertest.Write(t, notes, "//go:build never\n\npackage keyed\n")
	h.before = func(pass *analysis.Pass) {
		drivertest.Write(t, notes, "//go:build never\n\npackage read\n")
		if _, err := pass.ReadFile(notes); err != nil {
			t.Error(err)
		}
	}
	h.run("./top")
	h.before = nil
	drivertest.Write(t, notes, "//go:build never\n\npackage keyed\n")
	h.run("./top")
	h.wantRan("check:top facts:top")
}
