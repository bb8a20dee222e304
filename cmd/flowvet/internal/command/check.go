package command

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/baseline"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
)

// A checker is a plain run: one that names packages and no command.
type checker struct {
	*options
	jobs     []*job
	revision *baseline.Revision // nil without -new-from-rev
	report   *output.Report
	warnings []string

	knownTargets []string // the toolchain's, once they are needed
}

func runCheck(ctx context.Context, args []string) int {
	o := newOptions()
	if err := o.parse(args); errors.Is(err, flag.ErrHelp) {
		return runHelp(ctx, nil)
	} else if err != nil {
		return fail(usageError(err))
	}
	if o.version {
		return runVersion(ctx, nil)
	}
	if err := changeDir(o.dir); err != nil {
		return fail(err)
	}
	if err := o.checkPatterns(args); err != nil {
		return fail(err)
	}
	relaxGC(heapFloor)
	stopProfiles, err := startProfiles(o.cpuProfile, o.memProfile)
	if err != nil {
		return fail(err)
	}
	store := cache.Default()
	status, err := check(ctx, o, store)
	if err := errors.Join(err, stopProfiles()); err != nil {
		return fail(err)
	}
	store.Trim()
	return status
}

func check(ctx context.Context, o *options, store *cache.Cache) (int, error) {
	dir, err := os.Getwd()
	if err != nil {
		return 0, err
	}
	c := &checker{options: o, report: &output.Report{
		Version: version(), Dir: dir, Checkout: checkout(o.format, dir), Terminal: output.TerminalOf(os.Stdout),
	}}
	if o.newFromRev != "" {
		if c.revision, err = baseline.Open(ctx, dir, o.newFromRev); err != nil {
			c.addError(fmt.Errorf("-new-from-rev %s: %w", o.newFromRev, err))
			return c.print(new(driver.Result))
		}
	}
	if err := c.planJobs(ctx, store); err != nil {
		return 0, err
	}
	result, err := c.analyze(ctx)
	switch {
	case err != nil:
		return 0, err
	case o.fix:
		return c.applyFixes(ctx, result)
	}
	return c.print(result)
}

// checkout returns the top of the repository, if the code host that reads the format has said.
func checkout(format, dir string) string {
	if format == "gitlab" {
		return os.Getenv("CI_PROJECT_DIR")
	}
	// The repository may have been checked out below the workspace. Further down, .git is a submodule's.
	workspace := os.Getenv("GITHUB_WORKSPACE")
	top := workspace
	for ; workspace != "" && paths.Within(workspace, dir) && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, ".git")); err == nil {
			top = dir
		}
	}
	return top
}

// addError puts err in the report, where a program that reads JSON or SARIF will look for it.
func (c *checker) addError(err error) {
	reported := driver.Error{Message: err.Error()}
	if wrong, ok := errors.AsType[*settings.Error](err); ok {
		reported = driver.Error{Place: driver.Place{File: wrong.Path, Line: wrong.Line}, Message: wrong.Message}
	}
	if !slices.Contains(c.report.Errors, reported) {
		c.report.Errors = append(c.report.Errors, reported)
	}
}

// warn notes what the user should know, but which does not make the run fail.
func (c *checker) warn(warning string) {
	if !slices.Contains(c.warnings, warning) {
		c.warnings = append(c.warnings, warning)
	}
}

func (c *checker) printWarnings(result *driver.Result) {
	for _, p := range result.Packages {
		for _, note := range p.Incomplete {
			note.Shown.File = output.Relative(c.report.Dir, note.Shown.File)
			c.warn(note.Shown.String() + ": note: " + note.Message)
		}
	}
	for _, warning := range c.warnings {
		fmt.Fprintln(os.Stderr, "flowvet:", output.Printable(warning))
	}
}

// analyze fails only when interrupted.
func (c *checker) analyze(ctx context.Context) (*driver.Result, error) {
	progress := output.StartProgress(os.Stderr, output.TerminalOf(os.Stderr))
	defer progress.Stop()
	return promptly(ctx, func() (*driver.Result, error) { return c.runJobs(ctx, nil, progress.Update) })
}

var errInterrupted = errors.New("interrupted")

// promptly is like calling work, but once ctx is done it waits only long enough
// for a go command to be stopped. The type checker cannot be interrupted.
func promptly[T any](ctx context.Context, work func() (T, error)) (T, error) {
	var value, zero T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = work()
		done <- err
	}()
	select {
	case err := <-done:
		if ctx.Err() == nil {
			return value, err
		}
	case <-ctx.Done():
		select {
		case <-done:
		case <-time.After(200 * time.Millisecond):
		}
	}
	return zero, errInterrupted
}

// print shows the result and returns the exit status.
func (c *checker) print(result *driver.Result) (int, error) {
	r := c.report
	r.Findings = result.Findings()
	r.Errors = append(r.Errors, result.Errors()...)
	if err := r.Write(os.Stdout, c.format); err != nil {
		return 0, err
	}
	r.WriteErrors(os.Stderr)
	c.printWarnings(result)
	if r.Terminal != nil && c.format == "text" && len(result.Packages) > 0 {
		fmt.Println(r.Summary(countAnalyzed(result)))
	}
	return exitStatus(r.Findings, r.Errors), nil
}

// countAnalyzed counts a package and its external tests as one.
func countAnalyzed(result *driver.Result) int {
	dirs := make(map[string]bool)
	for _, p := range result.Packages {
		if p.Analyzed() && len(p.Files) > 0 {
			dirs[filepath.Dir(p.Files[0])] = true
		}
	}
	return len(dirs)
}

func exitStatus(findings []driver.Finding, errs []driver.Error) int {
	switch {
	case len(errs) > 0 || slices.ContainsFunc(findings, driver.Finding.Failure):
		return exitError
	case len(findings) > 0:
		return exitFindings
	}
	return exitClean
}
