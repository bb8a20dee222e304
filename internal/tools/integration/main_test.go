//go:build integration

package integration

import (
	"errors"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// checkout is the top of the repository.
var checkout string

// TestMain puts a fresh flowvet on the PATH.
func TestMain(m *testing.M) {
	bin, err := os.MkdirTemp("", "flowvet-integration")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(bin)
	if checkout, err = filepath.Abs("../../.."); err != nil {
		log.Panic(err)
	}
	if out, err := exec.Command("go", "-C", checkout, "build", "-o", bin, "./cmd/flowvet").CombinedOutput(); err != nil {
		log.Panicf("building flowvet: %v\n%s", err, out)
	}
	os.Setenv("PATH", bin+string(os.PathListSeparator)+os.Getenv("PATH"))
	os.Setenv("FLOWVET_CACHE", filepath.Join(bin, "cache"))
	m.Run()
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A folder is a place to run commands in.
type folder struct {
	t   *testing.T
	dir string
	env []string // added to this process's
}

func emptyFolder(t *testing.T, env ...string) *folder { return &folder{t, t.TempDir(), env} }

func copyOf(t *testing.T, dir string, env ...string) *folder {
	f := emptyFolder(t, env...)
	must(t, os.CopyFS(f.dir, os.DirFS(dir)))
	return f
}

// fixture returns a copy of the module that every front end analyzes.
func fixture(t *testing.T, env ...string) *folder {
	return copyOf(t, filepath.Join(checkout, "testdata", "integrations"), env...)
}

// run returns all that a command prints. It must exit with the given status.
func (f *folder) run(status int, name string, args ...string) string {
	f.t.Helper()
	cmd := exec.CommandContext(f.t.Context(), name, args...)
	cmd.Dir = f.dir
	cmd.Env = append(cmd.Environ(), f.env...)
	out, err := cmd.CombinedOutput()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		f.t.Fatalf("%v (.ci/run installs what these tests need)", err)
	}
	if got := cmd.ProcessState.ExitCode(); got != status {
		f.t.Fatalf("%s exited with %d, want %d:\n%s", cmd, got, status, out)
	}
	return string(out)
}

func (f *folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f *folder) read(name string) string {
	content, err := os.ReadFile(f.path(name))
	must(f.t, err)
	return string(content)
}

func (f *folder) write(name, content string) {
	must(f.t, os.MkdirAll(filepath.Dir(f.path(name)), 0o777))
	must(f.t, os.WriteFile(f.path(name), []byte(content), 0o666))
}

var codeBlock = regexp.MustCompile("(?ms)^```\\w*\n(.*?)^```$")

// documented returns the one block of docs/integrations.md that contains part.
func documented(t *testing.T, part string) string {
	t.Helper()
	var blocks []string
	for _, m := range codeBlock.FindAllStringSubmatch((&folder{t: t, dir: checkout}).read("docs/integrations.md"), -1) {
		if strings.Contains(m[1], part) {
			blocks = append(blocks, m[1])
		}
	}
	if len(blocks) != 1 {
		t.Fatalf("%d blocks of the docs contain %q, want one", len(blocks), part)
	}
	return blocks[0]
}

// replaced is like strings.Replace of one occurrence, which must be there.
func replaced(t *testing.T, text, old, with string) string {
	t.Helper()
	if !strings.Contains(text, old) {
		t.Fatalf("%q is not in:\n%s", old, text)
	}
	return strings.Replace(text, old, with, 1)
}
