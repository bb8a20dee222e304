//go:build integration

package libraries

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

var (
	wantComment = regexp.MustCompile(`// want (\w+)$`)
	findingLine = regexp.MustCompile(`(?m)^(\S+:\d+):\d+: .* \((\w+)\)$`)
)

// TestUses runs flowvet on buggy and correct uses of each library. A comment "want CHECK" marks each bug.
func TestUses(t *testing.T) {
	flowvet := filepath.Join(t.TempDir(), "flowvet")
	if out, err := exec.Command("go", "-C", "../../..", "build", "-o", flowvet, "./cmd/flowvet").CombinedOutput(); err != nil {
		t.Fatalf("building flowvet: %v\n%s", err, out)
	}
	run := exec.Command(flowvet, "./testdata/uses")
	run.Env = append(os.Environ(), "FLOWVET_CACHE=off")
	out, err := run.CombinedOutput()
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || exit.ExitCode() != 1 {
		t.Fatalf("flowvet: %v, want the status for findings\n%s", err, out)
	}
	wanted := wantedFindings(t)
	for _, found := range findingLine.FindAllStringSubmatch(string(out), -1) {
		if i := slices.Index(wanted, found[1]+" "+found[2]); i >= 0 {
			wanted = slices.Delete(wanted, i, i+1)
		} else {
			t.Errorf("unwanted: %s", found[0])
		}
	}
	for _, missed := range wanted {
		t.Errorf("missed: %s", missed)
	}
}

func wantedFindings(t *testing.T) (wanted []string) {
	files, err := filepath.Glob("testdata/uses/*.go")
	if err != nil || len(files) == 0 {
		t.Fatalf("no uses: %v", err)
	}
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(text, []byte("// want ")) {
			t.Errorf("%s has no buggy use", file)
		}
		for i, line := range strings.Split(string(text), "\n") {
			if m := wantComment.FindStringSubmatch(line); m != nil {
				wanted = append(wanted, fmt.Sprintf("%s:%d %s", file, i+1, m[1]))
			}
		}
	}
	return wanted
}
