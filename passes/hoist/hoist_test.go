package hoist_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/hoist"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, hoist.New(), "./hoist/quiet")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, hoist.New()), "./hoist/strict")
}
