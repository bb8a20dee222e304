package command

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/mod/modfile"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/modules"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/selection"
)

// options are the arguments of a plain run.
type options struct {
	flags  *flag.FlagSet
	checks *selection.Choice

	patterns                    []string
	buildFlags, targets         []string
	dir, format, newFromRev     string
	recursive, tests, fix, diff bool
	json, version, unsafeFixes  bool
	cpuProfile, memProfile      string
}

func newOptions() *options {
	flags := flag.NewFlagSet("flowvet", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	o := &options{flags: flags, checks: selection.Register(flags)}
	flags.StringVar(&o.format, "format", "text", "print findings as `name`: "+strings.Join(output.Formats(), ", "))
	flags.BoolVar(&o.json, "json", false, "short for -format=json")
	flags.BoolVar(&o.version, "version", false, "print the version")
	flags.StringVar(&o.dir, "C", "", "change to `dir` first")
	flags.BoolVar(&o.recursive, "recursive", false, "let ./... take in nested modules")
	flags.StringVar(&o.newFromRev, "new-from-rev", "", "report only the findings that the git `revision` does not have")
	flags.BoolVar(&o.tests, "test", true, "analyze test files too")
	flags.BoolVar(&o.fix, "fix", false, "apply the suggested fixes, and print the findings that remain")
	flags.BoolVar(&o.unsafeFixes, "unsafe-fixes", false, "with -fix, also apply the fixes that change what the program does")
	flags.BoolVar(&o.diff, "diff", false, "with -fix, print a patch instead of changing files")
	flags.StringVar(&o.cpuProfile, "cpuprofile", "", "write a CPU profile to `file`")
	flags.StringVar(&o.memProfile, "memprofile", "", "write an allocation profile to `file`")
	flags.Func("targets", "analyze for each GOOS/GOARCH of a comma-separated `list`", func(list string) error {
		o.targets = strings.Fields(strings.ReplaceAll(list, ",", " "))
		return nil
	})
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
	o.patterns = o.flags.Args()
	if o.json && o.format == "text" {
		o.format = "json"
	}
	switch {
	case o.json && o.format != "json":
		return fmt.Errorf("-json cannot be used with -format=%s", o.format)
	case !slices.Contains(output.Formats(), o.format):
		return fmt.Errorf("unknown format %q: want one of %s", o.format, strings.Join(output.Formats(), ", "))
	case o.isGiven("new-from-rev") && o.newFromRev == "":
		return errors.New("-new-from-rev has an empty revision: if git merge-base printed none, the clone may be shallow")
	case o.diff && !o.fix:
		return errors.New("-diff needs -fix")
	case o.unsafeFixes && !o.fix:
		return errors.New("-unsafe-fixes needs -fix")
	case o.diff && o.format != "text":
		return errors.New("-diff prints a patch, so it cannot be used with -format")
	}
	return nil
}

func (o *options) isGiven(name string) (given bool) {
	o.flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// foreignCommands are the words with which other linters start, and the flags that do the same here.
var foreignCommands = map[string][]string{"run": nil, "check": nil, "lint": nil, "vet": nil, "fix": {"-fix"}}

// checkPatterns rejects what is not meant as a package, once flowvet is in its folder. It takes all the arguments.
func (o *options) checkPatterns(args []string) error {
	if len(o.patterns) == 0 {
		return nil
	}
	word := o.patterns[0]
	if flags, ok := foreignCommands[word]; ok && word != currentModule() {
		right := slices.Concat([]string{"flowvet"}, flags, args[:len(args)-len(o.patterns)], o.patterns[1:])
		return fmt.Errorf("there is no command %q. Type: %s", word, strings.Join(right, " "))
	}
	for _, pattern := range o.patterns {
		if strings.HasPrefix(pattern, "-") {
			return usageError(fmt.Errorf("flag %s must come before the packages", pattern))
		}
	}
	return nil
}

func currentModule() string {
	dir, _ := os.Getwd() // without it, there is no go.mod to read
	text, _ := os.ReadFile(filepath.Join(modules.Disk.Root(dir), "go.mod"))
	return modfile.ModulePath(text)
}

func usageError(err error) error { return fmt.Errorf("%w\nRun 'flowvet help' for usage", err) }
