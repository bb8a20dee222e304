package explain

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/internal/models"
)

var usage = `Usage: flowvet explain [flags] FILE:LINE[:COL]
       flowvet explain [flags] PACKAGE FUNCTION

Flowvet explain gives the evidence for the findings at a position or in a
function, and shows what the analyses know. A method is named as Type.Method.

Flags:
  -analysis name   show each block with the facts of one of these:
                   ` + strings.Join(analysisNames(), ", ") + `
  -format name     text (the default), json, dot or html; html needs Graphviz
  -steps           print the function's steps, as a check sees them, and nothing else
  -suspect         include all the findings of the suspect level
  -strict          likewise, of the strict level
  -tags list       a comma-separated list of build tags

The exit status is 0, or 2 if there is nothing to explain or the call was wrong.
`

const exitTrouble = 2

// Main runs the command, and returns its exit status.
func Main(ctx context.Context, args []string, known models.List) int {
	store := cache.Default()
	defer store.Trim()
	switch err := run(ctx, args, known, store, os.Stdout); {
	case errors.Is(err, flag.ErrHelp):
		fmt.Print(usage)
	case ctx.Err() != nil:
		fmt.Fprintln(os.Stderr, "flowvet: interrupted")
		return exitTrouble
	case err != nil:
		fmt.Fprintln(os.Stderr, "flowvet:", err)
		return exitTrouble
	}
	return 0
}

type options struct {
	analysis, format       string
	suspect, strict, steps bool
	buildFlags             []string
	operands               []string
}

func parseOptions(args []string) (*options, error) {
	o := new(options)
	flags := flag.NewFlagSet("explain", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.StringVar(&o.analysis, "analysis", "", "")
	flags.StringVar(&o.format, "format", "text", "")
	flags.BoolVar(&o.steps, "steps", false, "")
	flags.BoolVar(&o.suspect, "suspect", false, "")
	flags.BoolVar(&o.strict, "strict", false, "")
	flags.Func("tags", "", func(tags string) error {
		o.buildFlags = []string{"-tags=" + tags}
		return nil
	})
	// Flags may follow the position, since that is where one adds to the last command.
	for ; ; args = flags.Args()[1:] {
		if err := flags.Parse(args); err != nil {
			return nil, fmt.Errorf("%w\nRun 'flowvet help explain' for usage", err)
		}
		if flags.NArg() == 0 {
			break
		}
		o.operands = append(o.operands, flags.Arg(0))
	}
	if len(o.operands) == 0 || len(o.operands) > 2 {
		return nil, errors.New("explain takes FILE:LINE[:COL], or PACKAGE FUNCTION\nRun 'flowvet help explain' for usage")
	}
	if o.analysis != "" {
		if err := oneOf("analysis", o.analysis, analysisNames()); err != nil {
			return nil, err
		}
	}
	return o, oneOf("format", o.format, report.Formats())
}

func run(ctx context.Context, args []string, known models.List, store *cache.Cache, out io.Writer) error {
	o, err := parseOptions(args)
	if err != nil {
		return err
	}
	l := loader{buildFlags: o.buildFlags, models: known, cache: store}
	if l.cwd, err = os.Getwd(); err != nil {
		return err
	}
	s, err := l.find(ctx, o.operands)
	if err != nil {
		return err
	}
	if o.steps {
		return writeSteps(out, s.shown)
	}
	r, err := s.report(l.shown(s.shown[0].path), o.analysesFor(s), o.includes)
	if err != nil {
		return err
	}
	r.Analysis = o.analysis
	return r.Write(ctx, out, o.format)
}

func (l loader) find(ctx context.Context, operands []string) (*subject, error) {
	if len(operands) == 2 {
		return l.findNamed(ctx, operands[0], operands[1])
	}
	place, err := parsePosition(operands[0])
	if err != nil {
		return nil, err
	}
	return l.findPosition(ctx, place)
}

// analysesFor returns those whose facts the output has a place for.
func (o *options) analysesFor(s *subject) []string {
	switch {
	case o.analysis != "" && o.format != "html":
		return []string{o.analysis}
	case o.format == "dot", o.format == "text" && (s.line == 0 || slices.ContainsFunc(s.selected, s.isOwned)):
		return nil
	}
	return analysisNames()
}

// includes reports whether the level that was asked for has f.
func (o *options) includes(f finding) bool {
	return !f.strictOnly || o.strict || o.suspect && f.Suspect
}
