package bounds_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/bounds"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, bounds.New(), "./bounds/indexes")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, bounds.New()), "./bounds/strict")
}
