package redundant_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/redundant"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, redundant.New(), "./redundant/repeats")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, redundant.New()), "./redundant/strict")
}
