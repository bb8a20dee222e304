package unlock_test

import (
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/docs/examples/unlock"
)

func TestAnalyzer(t *testing.T) {
	module, err := filepath.Abs("../../../testdata/framework/examples")
	if err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, module, unlock.Analyzer, "./unlock")
}
