//go:build integration

package unguarded_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/checktest"
)

// The race detector needs a C compiler.
func TestRaceDetectorAgrees(t *testing.T) {
	report, err := checktest.GoTest("-race", "-run=Racy", "./unguarded/races")
	if err == nil {
		t.Fatal("the race detector found nothing")
	}
	source := string(must.Get(os.ReadFile("../../testdata/checks/unguarded/races/races.go")))
	for i, line := range strings.Split(source, "\n") {
		if strings.Contains(line, "// want") && !strings.Contains(report, fmt.Sprintf("races.go:%d ", i+1)) {
			t.Errorf("no race on line %d in:\n%s", i+1, report)
		}
	}
	if report, err := checktest.GoTest("-race", "-run=Mended", "./unguarded/races"); err != nil {
		t.Errorf("the mended code: %v\n%s", err, report)
	}
}
