package deadstore_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/deadstore"
	"github.com/flowvet/flowvet/passes/internal/suggest/suggesttest"
)

func TestFixes(t *testing.T) { suggesttest.Golden(t, deadstore.New()) }
