package main

import (
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
)

func TestReadmeShowsWhatItsSamplePrints(t *testing.T) {
	read := func(path string) string { return strings.ReplaceAll(string(must.Get(os.ReadFile(path))), "\r\n", "\n") }
	shown := regexp.MustCompile("(?s)```go\n(.*?)```\n\n```console\n\\$ flowvet (.*?)\n(.*?)```").FindStringSubmatch(read("../../README.md"))
	if shown == nil || !strings.HasSuffix(read("../../testdata/classic/classic.go"), shown[1]) {
		t.Fatal("the README lacks the code of the sample")
	}
	cmd := exec.Command("flowvet", strings.Fields(shown[2])...)
	cmd.Dir, cmd.Env = "../..", append(os.Environ(), "FLOWVET_CACHE=off")
	got, _ := cmd.Output() // findings give status 1
	if strings.ReplaceAll(string(got), `\`, "/") != shown[3] {
		t.Errorf("it prints:\n%s", got)
	}
}
