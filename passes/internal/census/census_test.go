package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// A mark can stand above its line, where a comment would change the finding.
var heldBy = regexp.MustCompile(`// held by ([a-z/-]+)(?:, (\d+) lines below)?$`)

// examples returns the lines in dir that a comment says each rule holds back, as FILE:LINE:.
func examples(t *testing.T, dir string) map[string][]string {
	marked := make(map[string][]string)
	err := filepath.WalkDir(dir, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := os.ReadFile(path)
		for i, line := range strings.Split(string(text), "\n") {
			if mark := heldBy.FindStringSubmatch(line); mark != nil {
				below, _ := strconv.Atoi(mark[2]) // or none
				marked[mark[1]] = append(marked[mark[1]], fmt.Sprintf("%s:%d:", path, i+1+below))
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return marked
}

func TestEachRuleAloneDecidesItsExamples(t *testing.T) {
	dir, err := filepath.Abs("../../../testdata/rules")
	if err != nil {
		t.Fatal(err)
	}
	found, broken, err := decisions(dir)
	if err != nil || broken > 0 {
		t.Fatalf("%d packages do not compile: %v", broken, err)
	}
	marked := examples(t, dir)
	for _, r := range allRules() {
		if len(marked[r.String()]) == 0 {
			t.Errorf("%s has no example", r)
		}
		for _, line := range marked[r.String()] {
			if !slices.ContainsFunc(found[r], func(finding string) bool { return strings.HasPrefix(finding, line) }) {
				t.Errorf("%s does not decide %s; it decides %q", r, line, found[r])
			}
		}
		delete(marked, r.String())
	}
	for name, lines := range marked {
		t.Errorf("%s there is no rule %s", lines[0], name)
	}
}
