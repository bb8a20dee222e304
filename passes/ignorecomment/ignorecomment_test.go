package ignorecomment_test

import (
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/ignorecomment"
)

func TestAnalyzer(t *testing.T) {
	dir, err := filepath.Abs("../../testdata/ignorecomment")
	if err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, dir, ignorecomment.Analyzer, "comments")
}

func TestHelpText(t *testing.T) {
	doc := ignorecomment.New().Doc
	if summary, _, _ := strings.Cut(doc, "\n\n"); summary != "report malformed //flowvet: comments" {
		t.Errorf("summary = %q", summary)
	}
	for _, want := range append(passes.Names(), "\t//flowvet:ignore CHECK[,CHECK] reason\n", "//lint:ignore SA5000") {
		if !strings.Contains(doc, want) {
			t.Errorf("the help text lacks %q", want)
		}
	}
}
