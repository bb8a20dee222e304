package header_test

import (
	"path/filepath"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/docs/examples/header"
)

func TestAnalyzer(t *testing.T) {
	module, err := filepath.Abs("../../../testdata/framework/examples")
	if err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, module, header.Analyzer, "./header")
}
