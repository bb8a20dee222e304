package loopinvariant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/fix/fixtest"
	"github.com/flowvet/flowvet/passes/loopinvariant"
)

func TestFixes(t *testing.T) { fixtest.Golden(t, loopinvariant.New()) }
