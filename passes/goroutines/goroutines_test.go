package goroutines_test

import (
	"testing"

	"github.com/flowvet/flowvet/passes/goroutines"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

func TestDefault(t *testing.T) {
	checktest.RunLarge(t, goroutines.New(), "./goroutines/...")
}

func TestFaultsHappen(t *testing.T) {
	if report, err := checktest.GoTest("./goroutines/faults"); err != nil {
		t.Errorf("%v\n%s", err, report)
	}
}
