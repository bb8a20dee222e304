package command

import (
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/patch"
)

// applyFixes carries out -fix and returns the exit status.
func (c *checker) applyFixes(ctx context.Context, found *driver.Result) (int, error) {
	draft, err := promptly(ctx, func() (*patch.Draft, error) {
		draft := &patch.Draft{Unsafe: c.unsafeFixes}
		draft.Plan(found, func(overlay map[string][]byte) (*driver.Result, error) { return c.runJobs(ctx, overlay, nil) })
		return draft, nil
	})
	if err != nil {
		return 0, err
	}
	for _, err := range draft.Errors {
		c.notFixed(err)
	}
	for _, rejected := range draft.Rejected {
		file := output.Relative(c.report.Dir, rejected.Edits[0].File)
		fmt.Fprintln(os.Stderr, output.Printable(fmt.Sprintf("%s: left out a fix that would not compile: %s", file, rejected.Message)))
	}
	changes := draft.Changes()
	if c.diff {
		return c.printPatch(changes, found)
	}
	if len(changes) == 0 {
		return c.print(found)
	}

	written := 0
	for _, change := range changes {
		if ctx.Err() != nil {
			return 0, fmt.Errorf("%w after fixing %d of %d files", errInterrupted, written, len(changes))
		}
		if err := change.Write(); err != nil {
			c.notFixed(err)
		} else {
			written++
		}
	}
	if written == len(changes) && output.TerminalOf(os.Stderr) != nil {
		fmt.Fprintln(os.Stderr, "made", output.Count(draft.Applied, "fix", "fixes"), "in", output.Count(written, "file", "files"))
	}
	// What remains is read from the disk, in case a write failed.
	remaining, err := c.analyze(ctx)
	if err != nil {
		return 0, err
	}
	return c.print(remaining)
}

func (c *checker) notFixed(err *patch.FileError) {
	c.report.Errors = append(c.report.Errors, driver.Error{Place: driver.Place{File: err.Path}, Message: "not fixed: " + err.Err.Error()})
}

// printPatch keeps standard output for the patch alone. No file changes, so
// every finding remains.
func (c *checker) printPatch(changes []patch.Change, found *driver.Result) (int, error) {
	r := c.report
	for _, change := range changes {
		if _, err := os.Stdout.WriteString(change.Diff(output.Relative(r.Dir, change.Path))); err != nil {
			return 0, err
		}
	}
	findings := found.Findings()
	r.Errors = append(r.Errors, found.Errors()...)
	status := exitStatus(findings, r.Errors)

	r.Findings = slices.DeleteFunc(findings, func(f driver.Finding) bool { return f.FixToApply(c.unsafeFixes) != nil })
	r.Terminal = output.TerminalOf(os.Stderr)
	err := r.Write(os.Stderr, "text")
	r.WriteErrors(os.Stderr)
	c.printWarnings(found)
	return status, err
}
