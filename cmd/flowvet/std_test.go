//go:build integration

package main

import (
	"bytes"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"testing"
)

const exitFindings = 1

var wholeStd = flag.Bool("std", false, "compare on all of the standard library, which takes minutes")

var findingLine = regexp.MustCompile(`(?m)^(\S.*?)(:\d+(?::\d+)?: [^\t].* \(\w+\))$`)

// stdSample has many findings for its cost: go vet -a compiles all that these
// packages and their tests import, and they share most of that.
var stdSample = []string{"bytes", "fmt", "log", "math", "regexp/...", "strconv", "strings", "text/tabwriter", "time"}

// The strict level has so many findings in the standard library that a fact that
// one driver lost would show.
func TestStandardLibraryIsAlikeColdWarmAndUnderVet(t *testing.T) {
	flowvet, err := exec.LookPath("flowvet")
	if err != nil {
		t.Fatal(err)
	}
	patterns, atLeast := stdSample, 500
	if *wholeStd {
		patterns, atLeast = []string{"std"}, 1000
	}
	dir, cache := t.TempDir(), t.TempDir()
	findings := func(program string, args ...string) []string {
		cmd := exec.Command(program, slices.Concat(args, patterns)...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "FLOWVET_CACHE="+cache)
		out, err := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != exitFindings || bytes.Contains(out, []byte("was not analyzed")) {
			t.Fatalf("%s %v: %v\n%.4000s", program, args, err, out)
		}
		var lines []string
		for _, m := range findingLine.FindAllStringSubmatch(string(out), -1) {
			if !filepath.IsAbs(m[1]) {
				m[1] = filepath.Join(dir, m[1])
			}
			lines = append(lines, m[1]+m[2])
		}
		slices.Sort(lines)
		return lines
	}

	cold := findings(flowvet, "-strict")
	if len(cold) < atLeast {
		t.Fatalf("only %d findings were recognized", len(cold))
	}
	for state, got := range map[string][]string{
		"warm":   findings(flowvet, "-strict"),
		"go vet": findings("go", "vet", "-a", "-vettool="+flowvet, "-strict"),
	} {
		if !slices.Equal(got, cold) {
			t.Errorf("%s gave %d findings, and cold %d\nonly there: %q\nonly cold: %q", state, len(got), len(cold), missing(got, cold), missing(cold, got))
		}
	}
}

// missing returns the first few of the lines that the sorted other lacks.
func missing(lines, other []string) []string {
	lines = slices.DeleteFunc(slices.Clone(lines), func(line string) bool {
		_, found := slices.BinarySearch(other, line)
		return found
	})
	return lines[:min(len(lines), 20)]
}
