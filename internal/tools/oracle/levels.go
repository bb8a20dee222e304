package oracle

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
	"github.com/flowvet/flowvet/passes"
)

// ForFlowvet returns an oracle for flowvet's checks at both levels.
func ForFlowvet(world *inprocess.World) (*Oracle, error) {
	levels, err := Levels()
	if err != nil {
		return nil, err
	}
	return New(world, levels...)
}

// Levels returns flowvet's checks at the strict level and at the default one.
func Levels() ([]Level, error) {
	strict := passes.Analyzers()
	for _, a := range strict {
		if err := makeStrict(a); err != nil {
			return nil, err
		}
	}
	return []Level{
		{Name: "strict", Analyzers: strict, Complete: true},
		{Name: "default", Analyzers: passes.Analyzers()},
	}, nil
}

func makeStrict(a *analysis.Analyzer) error {
	if a.Flags.Lookup("strict") == nil {
		return nil
	}
	return a.Flags.Set("strict", "true")
}
