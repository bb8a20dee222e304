package oracle

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/tools/oracle/generate"
	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
	"github.com/flowvet/flowvet/internal/tools/oracle/instrument"
	"github.com/flowvet/flowvet/internal/tools/oracle/probe"
)

// A toolchain calls the compiler and the linker directly: go build would fill
// the build cache with gigabytes that are never used again.
type toolchain struct {
	dir       string
	importcfg []byte
}

func findToolchain() (*toolchain, error) {
	ctx := context.Background()
	dir, err := output(ctx, "", "go", "env", "GOTOOLDIR")
	if err != nil {
		return nil, err
	}
	const format = "{{if .Export}}packagefile {{.ImportPath}}={{.Export}}{{end}}"
	list := []string{"list", "-export", "-deps", "-f", format, instrument.ProbePath, generate.LibPath}
	importcfg, err := output(ctx, "", "go", append(list, generate.StandardImports...)...)
	return &toolchain{dir: strings.TrimSpace(string(dir)), importcfg: importcfg}, err
}

// output runs a command. An error includes all that it printed.
func output(ctx context.Context, dir, name string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(cmd.Environ(), "GOGC=400") // these are short-lived, and a batch bounds their size
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s%s", filepath.Base(name), err, out, &stderr)
	}
	return out, nil
}

// run builds one binary from the trials, runs it, and fills in their results.
func (tc *toolchain) run(ctx context.Context, trials []*trial) error {
	dir, err := os.MkdirTemp("", "oracle")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	if trials, err = tc.compileSound(ctx, dir, trials); err != nil {
		return err
	}
	const binary = "trials.exe"
	if _, err := output(ctx, dir, filepath.Join(tc.dir, "link"), "-importcfg=importcfg", "-buildmode=exe", "-s", "-w", "-o", binary, "main.a"); err != nil {
		return err
	}
	out, err := output(ctx, dir, filepath.Join(dir, binary))
	if err != nil {
		return fmt.Errorf("running the batch that starts with %s: %w", trials[0].Name, err)
	}
	var results []probe.Result
	if err := json.Unmarshal(out, &results); err != nil {
		return err
	}
	for i, t := range trials {
		t.result = results[i]
	}
	return nil
}

var compileError = regexp.MustCompile(`(?m)\b(p\d+)[a-z]+_\.go:\d+.*$`)

// compileSound sets aside the trials that the compiler rejects, and returns the others.
func (tc *toolchain) compileSound(ctx context.Context, dir string, trials []*trial) ([]*trial, error) {
	for {
		err := tc.compile(ctx, dir, trials)
		if err == nil {
			return trials, nil
		}
		rejected := map[string]string{}
		for _, match := range slices.Backward(compileError.FindAllStringSubmatch(err.Error(), -1)) {
			rejected[match[1]] = "a variant does not compile: " + match[0]
		}
		if len(rejected) == 0 {
			return nil, err
		}
		trials = slices.DeleteFunc(slices.Clone(trials), func(t *trial) bool {
			t.result.Unsound = rejected[t.id]
			return t.result.Unsound != ""
		})
	}
}

func (tc *toolchain) compile(ctx context.Context, dir string, trials []*trial) error {
	// Without optimization it is faster, and the capacity that append picks
	// does not depend on whether a probe makes the slice escape.
	args := []string{"-importcfg=importcfg", "-p=main", "-lang=" + inprocess.GoVersion, "-N", "-l", "-e", "-dwarf=false", "-pack", "-o=main.a", "main.go"}
	files := map[string][]byte{"importcfg": tc.importcfg, "main.go": mainFile(trials)}
	for _, t := range trials {
		for prefix, src := range t.files {
			files[prefix+".go"] = src
			args = append(args, prefix+".go")
		}
	}
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(dir, name), content, 0o600); err != nil {
			return err
		}
	}
	_, err := output(ctx, dir, filepath.Join(tc.dir, "compile"), args...)
	return err
}

func mainFile(trials []*trial) []byte {
	src := fmt.Appendf(nil, "package main\n\nimport %q\n\nfunc main() { probe.Main(programs) }\n\n", instrument.ProbePath)
	src = append(src, "var programs = []probe.Program{\n"...)
	for _, t := range trials {
		src = fmt.Appendf(src, "{Original: %sRun, Probed: %sRun, Claims: %d, Stores: %#v, Fixed: map[int]probe.Func{",
			t.prefix("original"), t.prefix("probed"), len(t.claims), t.stores)
		for claim, prefix := range t.fixed {
			src = fmt.Appendf(src, "%d: %sRun, ", claim, prefix)
		}
		src = append(src, "}},\n"...)
	}
	return append(src, "}\n"...)
}
