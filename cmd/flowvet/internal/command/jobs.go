package command

import (
	"context"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
	"github.com/flowvet/flowvet/internal/claim"
)

// A job is what one driver analyzes: packages of a module or of a workspace, under the same settings.
type job struct {
	config   driver.Config
	driver   *driver.Driver
	patterns []string
	optional []string // those of the patterns that may match nothing

	settingsPath string
	target       string // "" for the go command's own
	targets      int    // how many its packages are analyzed for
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
	type key struct{ build, settings, target string }
	jobs := make(map[key]*job)
	for _, part := range parts {
		s, err := settingsOf(part, dir, own)
		if err != nil {
			c.addError(err)
			continue
		}
		targets, err := c.targetsFor(ctx, s)
		if err != nil {
			c.addError(err)
		}
		for _, target := range targets {
			// The modules of a workspace are listed together.
			k := key{part.Work, s.Path, target}
			if part.Work == "off" {
				k.build = part.Module
			}
			if jobs[k] == nil {
				if jobs[k], err = c.newJob(part, s, target, store); err != nil {
					return err
				}
				jobs[k].targets, c.jobs = len(targets), append(c.jobs, jobs[k])
			}
			jobs[k].add(part)
		}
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

func (c *checker) newJob(part modules.Part, s settings.Settings, target string, store *cache.Cache) (*job, error) {
	analyzers, warning, err := c.checks.Analyzers(s)
	if err != nil {
		return nil, err
	}
	if warning != "" {
		c.warn(warning)
	}
	for _, a := range analyzers {
		a.Requires = append(slices.Clip(a.Requires), claim.WantsNotes)
		if !slices.ContainsFunc(c.report.Checks, func(known *analysis.Analyzer) bool { return known.Name == a.Name }) {
			c.report.Checks = append(c.report.Checks, a)
		}
	}
	j := &job{settingsPath: s.Path, target: target, config: driver.Config{
		Analyzers: analyzers, Dir: part.Module, BuildFlags: c.buildFlags, Tests: c.tests && (!s.SkipTests || c.isGiven("test")),
		Exclude: s.Excludes, ExcludeFor: s.ExcludesFor, Models: s.Models, Cache: store, LongLived: c.fix,
		SkipsUnneeded: checks.Added() == nil,
	}}
	// Where the go command can run in the current folder it does, since GOFLAGS may have relative paths.
	if filepath.IsAbs(part.Work) && paths.Within(filepath.Dir(part.Work), c.report.Dir) && modules.Disk.Root(c.report.Dir) == "" {
		j.config.Dir = c.report.Dir
	}
	if c.buildFlags == nil {
		j.config.BuildFlags = s.BuildFlags()
	}
	if part.Work != "" {
		j.config.Env = append(os.Environ(), "GOWORK="+part.Work)
	}
	j.config.Target = target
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
