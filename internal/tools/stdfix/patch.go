package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A fixer runs the flowvet command on the standard library.
type fixer struct {
	binary string
	root   string // GOROOT/src, where the paths in a patch start
}

// newFixer builds the command in dir.
func newFixer(ctx context.Context, dir string) (*fixer, error) {
	binary := filepath.Join(dir, "flowvet.exe") // Windows needs the extension, and others ignore it
	if _, err := output(exec.CommandContext(ctx, "go", "build", "-o", binary, "github.com/flowvet/flowvet/cmd/flowvet")); err != nil {
		return nil, err
	}
	goroot, err := output(exec.CommandContext(ctx, "go", "env", "GOROOT"))
	return &fixer{binary, filepath.Join(strings.TrimSpace(goroot), "src")}, err
}

// run returns the command's standard output. A fix that it leaves out because
// it does not compile is an error here, since other hosts would make it.
func (f *fixer) run(ctx context.Context, level string, flags ...string) ([]byte, error) {
	flags = append(flags, fmt.Sprint("-strict=", level == "strict"), "-deadstore", "-redundant", "-loopinvariant", "std")
	var stderr strings.Builder
	cmd := exec.CommandContext(ctx, f.binary, flags...)
	cmd.Dir, cmd.Stderr = f.root, &stderr
	stdout, err := cmd.Output()
	const hasFindings = 1
	if err != nil && cmd.ProcessState.ExitCode() != hasFindings {
		return nil, fmt.Errorf("flowvet: %w\n%s", err, &stderr)
	}
	if rejected := rejection.FindAllString(stderr.String(), -1); rejected != nil {
		return nil, errors.New(strings.Join(rejected, "\n"))
	}
	return stdout, nil
}

var (
	rejection   = regexp.MustCompile(`.*left out a fix.*`)
	patchedFile = regexp.MustCompile(`(?m)^\+\+\+ b/(.*)$`)
)

// printCounts says how many of each check's findings have a fix.
func (f *fixer) printCounts(ctx context.Context, level string) error {
	text, err := f.run(ctx, level, "-format=json")
	if err != nil {
		return err
	}
	var report struct {
		Findings []struct {
			Check string
			Fix   *struct{}
		}
	}
	if err := json.Unmarshal(text, &report); err != nil {
		return err
	}
	found, offered := make(map[string]int), make(map[string]int)
	for _, finding := range report.Findings {
		if found[finding.Check]++; finding.Fix != nil {
			offered[finding.Check]++
		}
	}
	for _, check := range slices.Sorted(maps.Keys(found)) {
		fmt.Printf("%s: %s has a fix for %d of %d findings\n", level, check, offered[check], found[check])
	}
	return nil
}

// fix writes to dir the patch with all fixes, patched copies of the files, and
// an overlay of them. It returns the overlay's path and the packages that changed.
func (f *fixer) fix(ctx context.Context, level, dir string) (overlay string, packages []string, err error) {
	patch, err := f.run(ctx, level, "-fix", "-diff")
	if err != nil {
		return "", nil, err
	}
	files := map[string][]byte{"fixes.patch": patch}
	replace := make(map[string]string)
	for _, match := range patchedFile.FindAllSubmatch(patch, -1) {
		name := string(match[1])
		original := filepath.Join(f.root, name)
		if files[name], err = os.ReadFile(original); err != nil {
			return "", nil, err
		}
		replace[original], packages = filepath.Join(dir, name), append(packages, path.Dir(name))
	}
	if len(replace) == 0 {
		return "", nil, errors.New("there is no fix to test")
	}
	if files["overlay.json"], err = json.Marshal(map[string]any{"Replace": replace}); err != nil {
		return "", nil, err
	}
	if err := writeFiles(dir, files); err != nil {
		return "", nil, err
	}
	apply := exec.CommandContext(ctx, "git", "apply", "fixes.patch")
	// Inside a repository, git would take the paths to start at its top.
	apply.Dir, apply.Env = dir, append(os.Environ(), "GIT_CEILING_DIRECTORIES="+filepath.Dir(dir))
	if _, err := output(apply); err != nil {
		return "", nil, err
	}
	packages = slices.Compact(slices.Sorted(slices.Values(packages)))
	fmt.Printf("%s: the fixes change %d files in %d packages\n", level, len(replace), len(packages))
	return filepath.Join(dir, "overlay.json"), packages, nil
}

func writeFiles(dir string, files map[string][]byte) error {
	for name, text := range files {
		name = filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(name, text, 0o666); err != nil {
			return err
		}
	}
	return nil
}
