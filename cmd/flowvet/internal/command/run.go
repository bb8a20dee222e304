package command

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// runJobs analyzes all that the run covers, with some files replaced, and leaves
// the findings that are to be reported. It fails only if ctx is done.
func (c *checker) runJobs(ctx context.Context, overlay map[string][]byte, progress func(done, total int)) (*driver.Result, error) {
	all := new(driver.Result)
	byJob := make(map[*job][]*driver.Package)
	seen := make(map[[3]string]bool) // patterns of two jobs can lead to one package
	matched := make(map[string]bool) // for some target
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
				matched[c.asSeenFromHere(j, pattern)] = true
			} else if !slices.Contains(j.optional, pattern) {
				all.Unmatched, empty = append(all.Unmatched, c.asSeenFromHere(j, pattern)), false
			}
		}
		for _, p := range result.Packages {
			if id := [3]string{p.Dir, p.ID, j.target}; !seen[id] {
				seen[id], byJob[j] = true, append(byJob[j], p)
				c.warnOfOtherSettings(j, p)
			}
		}
		all.Packages = append(all.Packages, byJob[j]...)
	}
	if empty {
		all.Failures = append(all.Failures, driver.Error{Message: "none of the modules has any packages"})
	}
	all.Unmatched = slices.DeleteFunc(all.Unmatched, func(pattern string) bool { return matched[pattern] })
	mergeTargets(c.jobs, byJob)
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

func (c *checker) warnOfOtherSettings(j *job, p *driver.Package) {
	if nested := settings.PassedOver(p.Dir, j.settingsPath); nested != "" && p.Editable && paths.Within(c.report.Dir, nested) {
		c.warn(paths.Relative(c.report.Dir, nested) + settings.PassedOverNote)
	}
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
