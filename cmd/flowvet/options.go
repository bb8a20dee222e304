package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/selection"
)

// options are the arguments of a plain run.
type options struct {
	flags  *flag.FlagSet
	checks *selection.Choice

	patterns               []string
	buildFlags             []string
	format                 string
	tests, fix, diff       bool
	cpuProfile, memProfile string
}

func newOptions() *options {
	flags := flag.NewFlagSet("flowvet", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	o := &options{flags: flags, checks: selection.Register(flags)}
	flags.StringVar(&o.format, "format", "text", "print findings as `name`: "+strings.Join(output.Formats(), ", "))
	flags.BoolVar(&o.tests, "test", true, "analyze test files too")
	flags.BoolVar(&o.fix, "fix", false, "apply the suggested fixes, and print the findings that remain")
	flags.BoolVar(&o.diff, "diff", false, "with -fix, print a patch instead of changing files")
	flags.StringVar(&o.cpuProfile, "cpuprofile", "", "write a CPU profile to `file`")
	flags.StringVar(&o.memProfile, "memprofile", "", "write an allocation profile to `file`")
	// Even an empty list is passed on, since it overrides GOFLAGS.
	flags.Func("tags", "a comma-separated `list` of build tags", func(tags string) error {
		o.buildFlags = []string{"-tags=" + tags}
		return nil
	})
	return o
}

func (o *options) parse(args []string) error {
	if err := o.flags.Parse(args); err != nil {
		return err
	}
	if o.patterns = o.flags.Args(); len(o.patterns) == 0 {
		o.patterns = []string{"./..."}
	}
	for _, pattern := range o.patterns {
		if strings.HasPrefix(pattern, "-") {
			return fmt.Errorf("flag %s must come before the packages", pattern)
		}
	}
	switch {
	case !slices.Contains(output.Formats(), o.format):
		return fmt.Errorf("unknown format %q: want one of %s", o.format, strings.Join(output.Formats(), ", "))
	case o.diff && !o.fix:
		return errors.New("-diff needs -fix")
	case o.diff && o.format != "text":
		return errors.New("-diff prints a patch, so it cannot be used with -format")
	}
	return nil
}
