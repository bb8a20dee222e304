// Package vet runs the checks as a tool of go vet and go fix.
//
// x/tools' unitchecker speaks the protocol. This package stands before it to
// name the check in each message, to keep go vet's cache from hiding findings,
// and to apply fixes without reformatting files.
package vet

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/unitchecker"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/selection"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes"
)

// Invoked reports whether args are those with which the go command calls a vet tool.
func Invoked(args []string) bool {
	if len(args) == 0 {
		return false
	}
	if len(args) == 1 && (args[0] == "-flags" || args[0] == "-V=full") {
		return true
	}
	last := args[len(args)-1]
	info, err := os.Stat(last) // a package's folder may end in .cfg too
	return strings.HasSuffix(last, ".cfg") && err == nil && info.Mode().IsRegular()
}

// Main answers one call from the go command. It may exit instead of returning.
func Main(args []string) error {
	if args[0] == "-V=full" {
		runUnitchecker(args, nil)
	}
	flags := flag.NewFlagSet("flowvet", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	choice := selection.Register(flags)
	asJSON := flags.Bool("json", false, "print findings and fixes as JSON")
	modelText := flags.String("models", "", `the text of flowvet.toml, for its models: -models="$(cat flowvet.toml)"`)
	if args[0] == "-flags" {
		return describeFlags(os.Stdout, flags)
	}
	// The go command has these two flags itself.
	fixing := flags.Bool("fix", false, "")
	diff := flags.Bool("diff", false, "")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() != 1 {
		return fmt.Errorf("want one configuration file from go vet, not %q", flags.Args())
	}
	s, err := configureModels(*modelText)
	if err != nil {
		return err
	}
	// go vet's cache would not notice a change to flowvet.toml, and a warning would come once a package.
	analyzers, _, err := choice.Analyzers(settings.Settings{Selection: passes.Selection{Custom: s.Custom}})
	if err != nil {
		return err
	}
	u, err := readUnit(flags.Arg(0))
	if err != nil {
		return err
	}
	if *fixing {
		analyzers = u.forFixing(analyzers, *diff)
	} else {
		analyzers = u.forReporting(analyzers)
	}
	if u.VetxOnly {
		// unitchecker would run every analyzer that uses facts, and so build SSA.
		analyzers = driver.FactAnalyzers(analyzers)
	}
	path, err := u.save()
	if err != nil {
		return err
	}
	runUnitchecker([]string{fmt.Sprint("-json=", *asJSON), path}, analyzers)
	return nil
}

// configureModels takes the text of the file, since go vet's cache sees flags but not the files that they name.
func configureModels(text string) (s settings.Settings, err error) {
	if strings.HasSuffix(text, ".toml") && !strings.ContainsAny(text, "=#\n") {
		return s, fmt.Errorf(`-models takes the text, since go vet would not notice a change to the file: write -models="$(cat %s)"`, text)
	}
	if s, err = settings.Parse(settings.FileName, text); err != nil {
		return s, err
	}
	return s, models.Configure(s.Models)
}

// runUnitchecker exits. Its options can only be set from the command line.
func runUnitchecker(args []string, analyzers []*analysis.Analyzer) {
	os.Args = append(os.Args[:1:1], args...)
	unitchecker.Main(analyzers...)
}

func describeFlags(w io.Writer, flags *flag.FlagSet) error {
	type description struct {
		Name, Usage string
		Bool        bool
	}
	var all []description
	flags.VisitAll(func(f *flag.Flag) {
		b, ok := f.Value.(interface{ IsBoolFlag() bool })
		all = append(all, description{f.Name, f.Usage, ok && b.IsBoolFlag()})
	})
	return json.NewEncoder(w).Encode(all)
}
