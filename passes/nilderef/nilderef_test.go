package nilderef_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/internal/checktest"
	"github.com/flowvet/flowvet/passes/nilderef"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, nilderef.New(), "./nilderef/tests", "./nilderef/results", "./nilderef/unsure", "./nilderef/callers")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, nilderef.New()), "./nilderef/tests", "./nilderef/results", "./nilderef/strict")
}
