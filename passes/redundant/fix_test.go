package redundant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/suggest/suggesttest"
	"github.com/flowvet/flowvet/passes/redundant"
)

func TestFixes(t *testing.T) { suggesttest.Golden(t, redundant.New()) }
