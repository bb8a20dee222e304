package driver_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

func TestOverlayStandsInForFilesAndStaysOffTheDisk(t *testing.T) {
	h := newHarness(t, "chain")
	h.restart(func(cfg *driver.Config) { cfg.LongLived = true })
	h.want("./top", inTop)
	entries := h.cacheEntries()

	unsaved := h.edited("top/top.go", "mid.Stop()", "")
	h.overlay = map[string][]byte{h.path("top/top.go"): []byte(unsaved)}
	h.before = func(pass *analysis.Pass) {
		if text, err := pass.ReadFile(h.path("top/top.go")); string(text) != unsaved {
			t.Errorf("ReadFile gave %q and %v, want the unsaved text", text, err)
		}
	}
	h.want("./top", "top.go:6 depth 1")
	h.before = nil

	h.overlay[h.path("top/new.go")] = []byte("package top\n\nimport \"m/low\"\n\nfunc New() { low.T{}.Stop() }\n")
	h.want("./top", "new.go:5 depth 1, top.go:6 depth 1")
	h.want("./top", "new.go:5 depth 1, top.go:6 depth 1")
	h.wantRan("")

	h.overlay = map[string][]byte{h.path("low/low.go"): []byte(h.edited("low/low.go", `panic("stop")`, ""))}
	h.want("./top", "")
	h.overlay = nil
	h.want("./top", inTop)
	if !slices.Equal(h.cacheEntries(), entries) {
		t.Error("unsaved text left entries in the cache")
	}
}

func TestLongLivedDriverRemembersImportsWithNoCache(t *testing.T) {
	h := newHarness(t, "chain")
	h.restart(func(cfg *driver.Config) { cfg.LongLived, cfg.Cache = true, nil })
	h.run("./top")
	h.edit("top/top.go", "mid.Stop()", "")
	h.want("./top", "top.go:6 depth 1")
	h.wantRan("check:top facts:top")
}

func TestPackagesAreListedAgainOnlyWhenTheyMayDiffer(t *testing.T) {
	h := newHarness(t, "chain")
	// The go command writes this file whenever it lists packages.
	trace := h.path("trace.json")
	h.restart(func(cfg *driver.Config) {
		cfg.LongLived, cfg.BuildFlags = true, []string{"-debug-trace=" + trace}
	})
	step := func(name string, wantListed bool, change func()) {
		t.Helper()
		os.Remove(trace)
		change()
		h.run("./top")
		if _, err := os.Stat(trace); (err == nil) != wantListed {
			t.Errorf("%s: listed is %v, want %v", name, err == nil, wantListed)
		}
	}
	setUnsaved := func(text string) func() {
		return func() { h.overlay = map[string][]byte{h.path("top/top.go"): []byte(text)} }
	}
	text := drivertest.Read(t, h.path("top/top.go"))

	step("first", true, func() {})
	for i := range 3 {
		step("a body", false, setUnsaved(fmt.Sprintf("// Edit %d.\n%s\nvar _ = %[1]d\n", i, text)))
	}
	step("a syntax error", false, setUnsaved(text+"func ("))
	step("an import", true, setUnsaved(strings.Replace(text, "import", "import _ \"m/low\"\nimport", 1)))
	step("a build constraint", true, setUnsaved("//go:build !never\n\n"+text))
	step("a body on disk", false, func() { h.edit("low/low.go", "return 1", "return 2") })
	step("a new file", true, func() { drivertest.Write(t, h.path("low/new.go"), "package low\n") })
	step("a deleted file", true, func() { os.Remove(h.path("low/new.go")) })
	step("go.mod", true, func() { h.edit("go.mod", "go 1.26", "go 1.25") })
	step("nothing", false, func() {})
	step("Invalidate", true, h.driver.Invalidate)
}
