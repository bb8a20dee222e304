package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
)

// A checker is a plain run: one that names packages and no command.
type checker struct {
	*options
	driver *driver.Driver
	report *output.Report
}

func runCheck(ctx context.Context, args []string) int {
	o := newOptions()
	if err := o.parse(args); errors.Is(err, flag.ErrHelp) {
		return runHelp(ctx, nil)
	} else if err != nil {
		return fail(fmt.Errorf("%w\nRun 'flowvet help' for usage", err))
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
	analyzers, err := o.checks.Analyzers()
	if err != nil {
		return 0, err
	}
	dir, err := os.Getwd()
	if err != nil {
		return 0, err
	}
	c := &checker{options: o, report: &output.Report{
		Checks: analyzers, Version: version(),
		Dir: dir, Checkout: os.Getenv("GITHUB_WORKSPACE"), Terminal: output.TerminalOf(os.Stdout),
	}}
	c.driver, err = driver.New(driver.Config{
		Analyzers: analyzers, BuildFlags: o.buildFlags, Tests: o.tests, Cache: store, LongLived: o.fix,
	})
	if err != nil {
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

// analyze fails only when interrupted. Any other error belongs in the report,
// where a program that reads JSON or SARIF will look for it.
func (c *checker) analyze(ctx context.Context) (*driver.Result, error) {
	progress := output.StartProgress(os.Stderr, output.TerminalOf(os.Stderr))
	defer progress.Stop()
	result, err := promptly(ctx, func() (*driver.Result, error) {
		return c.driver.Run(ctx, driver.Request{Patterns: c.patterns, Progress: progress.Update})
	})
	if err != nil && !errors.Is(err, errInterrupted) {
		c.report.Errors = append(c.report.Errors, driver.Error{Message: err.Error()})
		return new(driver.Result), nil
	}
	return result, err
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
