package oracle_test

import (
	"slices"
	"testing"

	"github.com/flowvet/flowvet/internal/tools/oracle"
	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
)

// FuzzAnalyzers checks that source that type-checks never makes an analyzer
// fail, whether it panics or recovers and reports a failure.
func FuzzAnalyzers(f *testing.F) {
	world := must(loadWorld())(f)
	var suites []*inprocess.Suite
	for _, level := range must(oracle.Levels())(f) {
		suites = append(suites, must(world.Suite(level.Analyzers))(f))
	}
	seeds := slices.Concat(readPrograms(f, "*"), must(oracle.Generated(0, 20))(f))
	for _, seed := range seeds {
		world.Release(must(world.Check(seed.Source))(f)) // or else it would test nothing
		f.Add(seed.Source)
	}
	f.Fuzz(func(t *testing.T, src []byte) {
		file, err := world.Check(src)
		if err != nil {
			return
		}
		defer world.Release(file)
		for _, suite := range suites {
			for _, d := range must(suite.Analyze(file))(t).Diagnostics {
				if d.Category == "failure" {
					t.Errorf("%v: %s", file.Token.Position(d.Pos), d.Message)
				}
				if d.Pos < file.Syntax.FileStart || d.End > file.Syntax.FileEnd || d.End < d.Pos {
					t.Errorf("%q has the range %d to %d, which is not in the file", d.Message, d.Pos, d.End)
				}
			}
		}
	})
}
