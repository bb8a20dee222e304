package loopinvariant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/loopinvariant"
	"github.com/flowvet/flowvet/passes/internal/fix/fixtest"
)

func TestFixes(t *testing.T) { fixtest.Golden(t, loopinvariant.New()) }
