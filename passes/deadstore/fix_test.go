package deadstore_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/deadstore"
	"github.com/flowvet/flowvet/passes/internal/fix/fixtest"
)

func TestFixes(t *testing.T) { fixtest.Golden(t, deadstore.New()) }
