package loopinvariant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/suggest/suggesttest"
	"github.com/flowvet/flowvet/passes/loopinvariant"
)

func TestFixes(t *testing.T) { suggesttest.Golden(t, loopinvariant.New()) }
