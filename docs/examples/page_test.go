package main

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var checks = []string{"header/header.go", "sign/sign.go"}

func read(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.FromSlash(name))
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(content), "\r\n", "\n")
}

func TestPageShowsTheCodeThatRuns(t *testing.T) {
	const fixtures = "../../testdata/framework/examples/"
	sources := []struct {
		name    string
		excerpt bool
	}{
		{fixtures + checks[0], true}, {checks[0], false},
		{fixtures + checks[1], true}, {checks[1], false},
		{"main.go", false}, {"sign/sign_test.go", false},
	}
	blocks := regexp.MustCompile("(?s)```go\n(.*?)```").FindAllStringSubmatch(read(t, "../framework.md"), -1)
	if len(blocks) != len(sources) {
		t.Fatalf("the page has %d blocks of Go, want %d", len(blocks), len(sources))
	}
	for i, source := range sources {
		shown, code := blocks[i][1], read(t, source.name)
		if shown != code && !(source.excerpt && strings.Contains(code, shown)) {
			t.Errorf("block %d of the page differs from %s", i+1, source.name)
		}
	}
}

// A check that outgrows the page, or needs an internal package, shows a gap in the API.
func TestChecksAreShortAndUseOnlyThePublicAPI(t *testing.T) {
	const maxLines = 62
	for _, name := range checks {
		code := read(t, name)
		if lines := strings.Count(code, "\n"); lines > maxLines {
			t.Errorf("%s has %d lines, want at most %d", name, lines, maxLines)
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, code, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			if strings.Contains(spec.Path.Value, "/internal") {
				t.Errorf("%s imports %s", name, spec.Path.Value)
			}
		}
	}
}
