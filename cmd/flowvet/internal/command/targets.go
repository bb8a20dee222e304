package command

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
	"github.com/flowvet/flowvet/internal/claim"
)

// targetsFor returns each GOOS/GOARCH to analyze, or just "" for the go command's own.
func (c *checker) targetsFor(ctx context.Context, s settings.Settings) ([]string, error) {
	targets := s.Targets
	if c.targets != nil {
		targets = c.targets
	}
	if len(targets) == 0 {
		return []string{""}, nil
	}
	if c.knownTargets == nil {
		listed, err := exec.CommandContext(ctx, "go", "tool", "dist", "list").Output()
		if err != nil {
			return nil, fmt.Errorf("cannot list the targets with go tool dist list: %w", err)
		}
		c.knownTargets = strings.Fields(string(listed))
	}
	var distinct []string
	for _, target := range targets {
		if !slices.Contains(c.knownTargets, target) {
			return nil, fmt.Errorf("unknown target %q: want GOOS/GOARCH, as go tool dist list prints them", target)
		} else if !slices.Contains(distinct, target) {
			distinct = append(distinct, target)
		}
	}
	return distinct, nil
}

// mergeTargets leaves each finding in the first target that has it, and names the targets if others lack it.
func mergeTargets(jobs []*job, byJob map[*job][]*driver.Package) {
	type site struct {
		check, file string
		start, end  int
	}
	siteOf := func(f driver.Finding) site { return site{f.Check, f.File, f.Start.Offset, f.End.Offset} }
	finds, builds := make(map[site][]string), make(map[string][]string)
	add := func(targets []string, target string) []string { return slices.Compact(append(targets, target)) }
	jobs = slices.DeleteFunc(slices.Clone(jobs), func(j *job) bool { return j.targets < 2 })
	for _, j := range jobs {
		for _, p := range byJob[j] {
			for _, file := range p.Files {
				builds[file] = add(builds[file], j.target)
			}
			for _, f := range p.Findings {
				finds[siteOf(f)] = add(finds[siteOf(f)], j.target)
			}
		}
	}
	for _, j := range jobs {
		for _, p := range byJob[j] {
			var kept []driver.Finding
			for _, f := range p.Findings {
				targets := finds[siteOf(f)]
				isEverywhere := len(targets) >= len(builds[f.File])
				if targets[0] != j.target || f.Message == claim.StaleComment && !isEverywhere {
					continue
				} else if !isEverywhere {
					f.Fix, f.UnsafeFixes = nil, nil // the other targets may need that code
				}
				if len(targets) < j.targets {
					f.Message += " (only on " + strings.Join(targets, ", ") + ")"
				}
				kept = append(kept, f)
			}
			p.Findings = kept
		}
	}
}
