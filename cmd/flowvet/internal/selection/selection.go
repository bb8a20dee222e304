// Package selection lets flags choose the checks to run, in the way of go vet.
package selection

import (
	"errors"
	"flag"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
	"github.com/flowvet/flowvet/passes"
)

// A Choice holds the values of the flags.
type Choice struct {
	suspect, strict optionalBool
	checks          []*check
}

type check struct {
	name                     string
	enabled, suspect, strict optionalBool
}

// Register defines -suspect and -strict, and -NAME, -NAME.suspect and -NAME.strict for each check.
func Register(flags *flag.FlagSet) *Choice {
	c := new(Choice)
	flags.Var(&c.suspect, "suspect", "also report what may well be a bug and needs a look, in every check")
	flags.Var(&c.strict, "strict", "report all that the analyses prove, in every check")
	for _, name := range checks.Names() {
		ch := &check{name: name}
		flags.Var(&ch.enabled, name, "run the "+name+" check")
		if slices.Contains(passes.Names(), name) {
			flags.Var(&ch.suspect, name+".suspect", "like -suspect, for "+name+" alone")
			flags.Var(&ch.strict, name+".strict", "like -strict, for "+name+" alone")
		}
		c.checks = append(c.checks, ch)
	}
	for _, a := range checks.Added() {
		a.Flags.VisitAll(func(f *flag.Flag) { flags.Var(f.Value, a.Name+"."+f.Name, f.Usage) })
	}
	return c
}

// Analyzers returns the chosen checks, once the flags are parsed. If any check
// was turned on, only those run; otherwise those of the settings do that were
// not turned off.
//
// A check that was asked for at a level where it reports nothing gets a warning,
// or an error if no other runs.
func (c *Choice) Analyzers(s settings.Settings) (_ []*analysis.Analyzer, warning string, _ error) {
	byFlag := slices.ContainsFunc(c.checks, func(ch *check) bool { return ch.enabled.or(false) })
	var chosen settings.Settings
	for _, ch := range c.checks {
		if ch.enabled.or(!byFlag && s.Runs(ch.name)) {
			chosen.Checks = append(chosen.Checks, ch.name)
			if ch.suspect.or(c.suspect.or(slices.Contains(s.Suspect, ch.name))) {
				chosen.Suspect = append(chosen.Suspect, ch.name)
			}
			if ch.strict.or(c.strict.or(slices.Contains(s.Strict, ch.name))) {
				chosen.Strict = append(chosen.Strict, ch.name)
			}
		}
	}
	if silent := chosen.Silent(); len(silent) > 0 && (byFlag || len(s.Checks) > 0) {
		advice := "add -strict or -" + silent[0] + ".strict"
		if !byFlag {
			advice = "name it under strict in " + settings.FileName
		}
		if warning = silent[0] + " reports only at the strict level: " + advice; len(silent) == len(chosen.Checks) {
			return nil, "", errors.New(warning)
		}
	}
	chosen.Custom = s.Custom
	return checks.Select(chosen.Selection), warning, nil
}

// An optionalBool is a boolean flag that knows whether it was given.
type optionalBool struct{ given, value bool }

func (b *optionalBool) or(otherwise bool) bool {
	if b.given {
		return b.value
	}
	return otherwise
}

func (b *optionalBool) Set(s string) error {
	value, err := strconv.ParseBool(s)
	if err != nil {
		return errors.New("want true or false")
	}
	*b = optionalBool{true, value}
	return nil
}

func (b *optionalBool) String() string   { return strconv.FormatBool(b.value) }
func (b *optionalBool) IsBoolFlag() bool { return true }
