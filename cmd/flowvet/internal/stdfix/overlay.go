package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/patch"
	"github.com/flowvet/flowvet/passes"
)

var fixingChecks = []string{"deadstore", "redundant", "loopinvariant"}

// maxRounds turns fixes that undo each other into an error.
const maxRounds = 50

// A fixedStd is the standard library with all fixes made.
type fixedStd struct {
	draft             patch.Draft
	packages          []string       // those that changed, sorted
	findings, offered map[string]int // before any fix, by check
	rounds            int
}

// fixStd makes fixes until none is offered. Unlike flowvet -fix it does not leave
// out one that breaks the build, as other hosts would not.
func fixStd(ctx context.Context, strict bool) (*fixedStd, error) {
	d, err := newDriver(strict)
	if err != nil {
		return nil, err
	}
	std := &fixedStd{findings: make(map[string]int), offered: make(map[string]int)}
	for ; std.rounds < maxRounds; std.rounds++ {
		result, err := d.Run(ctx, driver.Request{Patterns: []string{"std"}, Overlay: std.draft.Overlay()})
		if err != nil {
			return nil, err
		}
		if broken := result.Errors(); len(broken) > 0 {
			return nil, fmt.Errorf("after %d rounds of fixes: %v", std.rounds, broken)
		}
		fixes := std.gather(result)
		if len(fixes) == 0 {
			return std, nil
		}
		if !std.draft.Apply(fixes, func(map[string][]byte) bool { return true }) {
			return nil, fmt.Errorf("%d fixes could not be made: %v", len(fixes), std.draft.Errors)
		}
	}
	return nil, errors.New("the fixes do not come to an end")
}

func newDriver(strict bool) (*driver.Driver, error) {
	var strictChecks []string
	if strict {
		strictChecks = fixingChecks
	}
	analyzers, err := passes.Select(fixingChecks, strictChecks)
	if err != nil {
		return nil, err
	}
	return driver.New(driver.Config{Analyzers: analyzers, Tests: true, Cache: cache.Default(), LongLived: true})
}

// gather returns the fixes in result, and counts them.
func (std *fixedStd) gather(result *driver.Result) (fixes []*driver.Fix) {
	for _, p := range result.Packages {
		if !p.Editable {
			continue
		}
		for _, f := range p.Findings {
			if std.rounds == 0 {
				std.findings[f.Check]++
			}
			if f.Fix == nil {
				continue
			}
			if std.rounds == 0 {
				std.offered[f.Check]++
			}
			fixes = append(fixes, f.Fix)
			std.packages = append(std.packages, strings.TrimSuffix(p.Path, "_test"))
		}
	}
	slices.Sort(std.packages)
	std.packages = slices.Compact(std.packages)
	return fixes
}

func (std *fixedStd) print(level string) {
	for _, check := range slices.Sorted(maps.Keys(std.findings)) {
		fmt.Printf("%s: %s has a fix for %d of %d findings\n", level, check, std.offered[check], std.findings[check])
	}
	fmt.Printf("%s: %d rounds changed %d files in %d packages\n", level, std.rounds, len(std.draft.Changes()), len(std.packages))
}

// save writes the changed files and a patch to dir, and returns the go command's flag for them.
func (std *fixedStd) save(dir string) (overlayFlag string, err error) {
	replace := make(map[string]string)
	files := make(map[string][]byte)
	for i, change := range std.draft.Changes() {
		name := strconv.Itoa(i) + "_" + filepath.Base(change.Path)
		replace[change.Path], files[name] = filepath.Join(dir, name), change.New
		files["fixes.patch"] = append(files["fixes.patch"], change.Diff(change.Path)...)
	}
	if files["overlay.json"], err = json.Marshal(map[string]any{"Replace": replace}); err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	for name, text := range files {
		if err := os.WriteFile(filepath.Join(dir, name), text, 0o666); err != nil {
			return "", err
		}
	}
	return "-overlay=" + filepath.Join(dir, "overlay.json"), nil
}
