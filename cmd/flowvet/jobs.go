package main

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// A job is what one driver analyzes: packages of a module or of a workspace, under the same settings.
type job struct {
	config   driver.Config
	driver   *driver.Driver
	patterns []string
	optional []string // those of the patterns that may match nothing
}

// planJobs divides the run among drivers. What is wrong with one module's
// settings goes into the report, and the other modules are still analyzed.
func (c *checker) planJobs(ctx context.Context, store *cache.Cache) error {
	dir := c.report.Dir
	own, err := settings.Find(dir)
	if err != nil {
		c.addError(err)
		return nil
	}
	parts, err := modules.Search{Dir: dir, Recursive: c.recursive, Skip: own.Excludes}.Split(ctx, c.patterns)
	if err != nil {
		c.addError(err)
	}
	type key struct{ build, settings string }
	jobs := make(map[key]*job)
	for _, part := range parts {
		s, err := settingsOf(part, dir, own)
		if err != nil {
			c.addError(err)
			continue
		}
		// The modules of a workspace are listed together.
		k := key{part.Work, s.Path}
		if part.Work == "off" {
			k.build = part.Module
		}
		if jobs[k] == nil {
			if jobs[k], err = c.newJob(part, s, store); err != nil {
				return err
			}
			c.jobs = append(c.jobs, jobs[k])
		}
		jobs[k].add(part)
	}
	return nil
}

// settingsOf returns the settings that a run from within part's module would have.
func settingsOf(part modules.Part, dir string, own settings.Settings) (settings.Settings, error) {
	if part.Module == "" || paths.Within(part.Module, dir) {
		return own, nil
	}
	s, err := settings.Find(part.Module)
	if err == nil && s.Path == "" {
		return own, nil // a workspace's module from another folder
	}
	return s, err
}

func (c *checker) newJob(part modules.Part, s settings.Settings, store *cache.Cache) (*job, error) {
	analyzers, warning, err := c.checks.Analyzers(s)
	if err != nil {
		return nil, err
	}
	if warning != "" {
		c.warn(warning)
	}
	for _, a := range analyzers {
		if !slices.ContainsFunc(c.report.Checks, func(known *analysis.Analyzer) bool { return known.Name == a.Name }) {
			c.report.Checks = append(c.report.Checks, a)
		}
	}
	j := &job{config: driver.Config{
		Analyzers: analyzers, Dir: part.Module, BuildFlags: c.buildFlags, Tests: c.tests,
		Exclude: s.Excludes, Cache: store, LongLived: c.fix,
	}}
	if c.buildFlags == nil {
		j.config.BuildFlags = s.BuildFlags()
	}
	if part.Work != "" {
		j.config.Env = append(os.Environ(), "GOWORK="+part.Work)
	}
	j.driver, err = driver.New(j.config)
	return j, err
}

func (j *job) add(part modules.Part) {
	pattern := part.Pattern
	if part.Module != "" {
		pattern = modules.Pattern(j.config.Dir, pattern)
	}
	j.patterns = append(j.patterns, pattern)
	if part.Optional {
		j.optional = append(j.optional, pattern)
	}
}

// runJobs analyzes all that the run covers, with some files replaced, and leaves
// the findings that are to be reported. It fails only if ctx is done.
func (c *checker) runJobs(ctx context.Context, overlay map[string][]byte, progress func(done, total int)) (*driver.Result, error) {
	all := new(driver.Result)
	byJob := make(map[*job][]*driver.Package)
	seen := make(map[[2]string]bool) // patterns of two jobs can lead to one package
	empty := len(c.jobs) > 0
	for _, j := range c.jobs {
		result, err := j.driver.Run(ctx, driver.Request{Patterns: j.patterns, Overlay: overlay, Progress: progress})
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			all.Failures = append(all.Failures, driver.Error{Message: c.moduleLabel(j) + err.Error()})
			empty = false
			continue
		}
		for _, pattern := range j.patterns {
			if !slices.Contains(result.Unmatched, pattern) {
				empty = false
			} else if !slices.Contains(j.optional, pattern) {
				all.Unmatched, empty = append(all.Unmatched, c.asSeenFromHere(j, pattern)), false
			}
		}
		for _, p := range result.Packages {
			if id := [2]string{p.Dir, p.ID}; !seen[id] {
				seen[id], byJob[j] = true, append(byJob[j], p)
			}
		}
		all.Packages = append(all.Packages, byJob[j]...)
	}
	if empty {
		all.Failures = append(all.Failures, driver.Error{Message: "none of the modules has any packages"})
	}
	if output.NeedsFingerprints(c.format) {
		fingerprint.Assign(all.Packages)
	}
	if c.revision != nil {
		for _, j := range c.jobs {
			if err := c.dropOld(ctx, j, byJob[j]); err != nil {
				return nil, err
			}
		}
	}
	return all, nil
}

func (c *checker) dropOld(ctx context.Context, j *job, packages []*driver.Package) error {
	gaps, err := c.revision.DropOld(ctx, j.config, packages)
	for _, gap := range gaps {
		cause := gap.Cause.Message
		if at := gap.Cause.Place; at.File != "" {
			at.File = paths.Relative(c.report.Dir, at.File)
			cause = at.String() + ": " + cause
		}
		cause, _, _ = strings.Cut(cause, "\n")
		c.warn(fmt.Sprintf("the findings in %s count as new, since it cannot be analyzed at %s: %s",
			paths.Relative(c.report.Dir, gap.Dir), c.newFromRev, cause))
	}
	return err
}

// moduleLabel starts an error of the go command, which does not say where it ran.
func (c *checker) moduleLabel(j *job) string {
	if j.config.Dir == "" || paths.Within(j.config.Dir, c.report.Dir) {
		return ""
	}
	return "in " + paths.Relative(c.report.Dir, j.config.Dir) + ": "
}

func (c *checker) asSeenFromHere(j *job, pattern string) string {
	if j.config.Dir == "" {
		return pattern
	}
	return modules.Pattern(c.report.Dir, filepath.Join(j.config.Dir, pattern))
}
