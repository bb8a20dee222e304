package suggest_test

import (
	"flag"
	"hash/crc32"
	"slices"
	"strconv"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/tools/oracle"
	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/internal/suggest/suggesttest"
)

var (
	programCount = flag.Int("programs", 30, "the number of programs to generate")
	firstSeed    = flag.Uint64("seed", 1_000_000, "the seed of the first one")
)

func TestGeneratedPrograms(t *testing.T) {
	world := must.Get(oracle.LoadWorld())
	programs := slices.DeleteFunc(must.Get(oracle.Generated(*firstSeed, *programCount)), func(p oracle.Program) bool {
		file, err := world.Check(p.Source)
		if err != nil {
			t.Errorf("%s does not compile before any fix: %v", p.Name, err)
			return true
		}
		world.Release(file)
		return false
	})
	t.Run("compile", func(t *testing.T) { testEachFixCompiles(t, world, programs) })
	t.Run("behave", func(t *testing.T) { testBehaviour(t, world, programs) })
}

// testEachFixCompiles tries the fixes of both levels alone and all at once.
func testEachFixCompiles(t *testing.T, world *inprocess.World, programs []oracle.Program) {
	suite := must.Get(world.Suite(bothLevels()))
	count := 0
	for _, p := range programs {
		file := must.Get(world.Check(p.Source))
		var fixes [][]analysis.TextEdit
		for _, d := range must.Get(suite.Analyze(file)).Diagnostics {
			fixes = appendDistinct(t, fixes, d)
		}
		count += len(fixes)
		for _, edits := range append(fixes, slices.Concat(fixes...)) {
			text, err := suggesttest.Apply(file.Token, p.Source, edits)
			var fixed *inprocess.File
			if err == nil {
				fixed, err = world.Check(text)
			}
			if err != nil {
				t.Errorf("%s: %v", p.Name, err)
				break
			}
			world.Release(fixed)
		}
		world.Release(file)
	}
	if t.Logf("%d fixes in %d programs", count, len(programs)); count == 0 {
		t.Error("no fix was tested")
	}
}

// testBehaviour runs the programs with all default fixes, all strict ones, and half of those.
func testBehaviour(t *testing.T, world *inprocess.World, programs []oracle.Program) {
	levels := []oracle.Level{
		{Name: "default", Analyzers: withFixes(nil, 1)},
		{Name: "strict", Analyzers: withFixes(fixingChecks, 1)},
		{Name: "half", Analyzers: withFixes(fixingChecks, 2)},
	}
	report := must.Get(must.Get(oracle.New(world, levels...)).Test(t.Context(), programs, nil))
	t.Log("\n", report)
	for _, fault := range report.Faults {
		t.Error(fault)
	}
	for _, level := range levels {
		if report.Tallies[oracle.Key{Level: level.Name, Kind: oracle.Fixes}].Tested == 0 {
			t.Errorf("no program was run with %s fixes", level.Name)
		}
	}
}

// withFixes returns checks that report only findings with a fix, and about one in every n of them.
func withFixes(strict []string, n uint32) []*analysis.Analyzer {
	analyzers := must.Get(passes.Select(fixingChecks, strict))
	for _, a := range analyzers {
		run := a.Run
		a.Run = func(pass *analysis.Pass) (any, error) {
			filtered := *pass
			filtered.Report = func(d analysis.Diagnostic) {
				offset := strconv.Itoa(pass.Fset.Position(d.Pos).Offset)
				if len(d.SuggestedFixes) > 0 && crc32.ChecksumIEEE([]byte(offset))%n == 0 {
					pass.Report(d)
				}
			}
			return run(&filtered)
		}
	}
	return analyzers
}
