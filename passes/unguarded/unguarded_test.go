package unguarded_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/unguarded"
)

func TestDefault(t *testing.T) {
	checktest.RunLarge(t, unguarded.New(), "./unguarded/races", "./unguarded/declared")
}

func TestSuspect(t *testing.T) {
	checktest.RunLarge(t, checktest.Suspect(unguarded.New()), "./unguarded/suspect", "./unguarded/quiet")
}
