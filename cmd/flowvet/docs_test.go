package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
)

func readDoc(path string) string {
	return strings.ReplaceAll(string(must.Get(os.ReadFile("../../"+path))), "\r\n", "\n")
}

func TestReadmeShowsItsSample(t *testing.T) {
	_, code, _ := strings.Cut(readDoc("testdata/classic/classic.go"), "\n\n")
	if !strings.Contains(readDoc("README.md"), "```go\n"+code+"```") {
		t.Error("the README's code differs from the sample's")
	}
}

func TestDocsShowWhatTheirCommandsPrint(t *testing.T) {
	console := regexp.MustCompile("(?s)```console\n\\$ flowvet (.*?)\n(.*?)```")
	for page, dir := range map[string]string{"README.md": ".", "docs/explain.md": "testdata/shop"} {
		blocks := console.FindAllStringSubmatch(readDoc(page), -1)
		if blocks == nil {
			t.Errorf("%s shows no command", page)
		}
		for _, shown := range blocks {
			cmd := exec.Command("flowvet", strings.Fields(shown[1])...)
			cmd.Dir, cmd.Env = "../../"+dir, append(os.Environ(), "FLOWVET_CACHE=off")
			got, _ := cmd.Output() // findings give status 1
			text := strings.ReplaceAll(string(got), `\`, "/")
			if end, abridged := strings.CutPrefix(shown[2], "...\n"); text != shown[2] && !(abridged && strings.HasSuffix(text, end)) {
				t.Errorf("%s: flowvet %s prints:\n%s", page, shown[1], got)
			}
		}
	}
}
