package redundant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/fix/fixtest"
	"github.com/flowvet/flowvet/passes/redundant"
)

func TestFixes(t *testing.T) { fixtest.Golden(t, redundant.New()) }
