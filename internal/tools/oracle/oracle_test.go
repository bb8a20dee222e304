package oracle_test

import (
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/tools/oracle"
	"github.com/flowvet/flowvet/internal/tools/oracle/instrument"
)

// generated is the number of programs that a plain go test runs.
const generated = 200

var loadWorld = sync.OnceValues(oracle.LoadWorld)

// realOracle tests flowvet's own checks.
var realOracle = sync.OnceValues(func() (*oracle.Oracle, error) {
	world, err := loadWorld()
	if err != nil {
		return nil, err
	}
	return oracle.ForFlowvet(world)
})

// must fails the test on an error, as in must(f())(t).
func must[T any](v T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
}

func readPrograms(t testing.TB, folder string) (programs []oracle.Program) {
	t.Helper()
	for _, name := range must(filepath.Glob(filepath.Join("../../../testdata/oracle", folder, "*.go")))(t) {
		programs = append(programs, oracle.Program{Name: filepath.Base(name), Source: must(os.ReadFile(name))(t)})
	}
	if len(programs) == 0 {
		t.Fatalf("testdata/oracle/%s holds no programs", folder)
	}
	return programs
}

func expectNoFaults(t *testing.T, programs []oracle.Program) *oracle.Report {
	t.Helper()
	report := must(must(realOracle())(t).Test(t.Context(), programs, nil))(t)
	for _, fault := range report.Faults {
		t.Error(fault)
	}
	return report
}

func TestGeneratedProgramsYieldNoFalseFinding(t *testing.T) {
	report := expectNoFaults(t, must(oracle.Generated(0, generated))(t))
	t.Logf("\n%v", report)

	// Silence would pass too, so each kind of experiment must have been run often.
	for _, p := range []claim.Proposition{claim.NeverRead{}, claim.HasOutcome{}, claim.IsZero{}, claim.Repeats{}, claim.Invariant{}} {
		if tested := report.Tested[reflect.TypeOf(p).Name()]; tested < generated/5 {
			t.Errorf("only %d propositions of type %T were tested", tested, p)
		}
	}
	for _, p := range []claim.Proposition{claim.IsLocked{}, claim.NeverReleased{}} {
		if tested := report.Tested[reflect.TypeOf(p).Name()]; tested < generated/20 {
			t.Errorf("only %d propositions of type %T were tested", tested, p)
		}
	}
	for _, kind := range []string{instrument.Unreported, oracle.Fixes} {
		if tested := report.Tallies[oracle.Key{Level: "strict", Kind: kind}].Tested; tested < generated/10 {
			t.Errorf("only %d claims of kind %s were tested", tested, kind)
		}
	}
}

func TestKeptProgramsYieldNoFalseFinding(t *testing.T) {
	expectNoFaults(t, readPrograms(t, "kept"))
}

func TestSeedDecidesTheProgram(t *testing.T) {
	first, again := must(oracle.Generated(7, 20))(t), must(oracle.Generated(7, 20))(t)
	for i, p := range first {
		if string(p.Source) != string(again[i].Source) {
			t.Errorf("%s gave two programs", p.Name)
		}
		if i > 0 && string(p.Source) == string(first[i-1].Source) {
			t.Errorf("%s repeats the program before it", p.Name)
		}
	}
}
