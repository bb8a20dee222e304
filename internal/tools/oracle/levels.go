package oracle

import (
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
	strict, err := passes.Select(nil, passes.Names())
	if err != nil {
		return nil, err
	}
	return []Level{
		{Name: "strict", Analyzers: strict, Complete: true},
		{Name: "default", Analyzers: passes.Analyzers()},
	}, nil
}
