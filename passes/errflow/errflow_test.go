package errflow_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/errflow"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.Run(t, errflow.New(), "./errflow/wrong", "./errflow/deferred")
}

func TestStrict(t *testing.T) {
	checktest.Run(t, checktest.Strict(t, errflow.New()), "./errflow/strict")
}
