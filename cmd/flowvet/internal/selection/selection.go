// Package selection lets flags choose the checks to run, in the way of go vet.
package selection

import (
	"errors"
	"flag"
	"slices"
	"strconv"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes"
)

// A Choice holds the values of the flags.
type Choice struct {
	strict bool
	checks []*check
}

type check struct {
	name            string
	enabled, strict optionalBool
}

// Register defines -strict, and -NAME and -NAME.strict for each check.
func Register(flags *flag.FlagSet) *Choice {
	c := new(Choice)
	flags.BoolVar(&c.strict, "strict", false, "report all that the analyses prove, in every check")
	for _, a := range passes.Analyzers() {
		strict := a.Flags.Lookup("strict")
		if strict == nil {
			continue // it has no levels and always runs
		}
		ch := &check{name: a.Name}
		flags.Var(&ch.enabled, a.Name, "run the "+a.Name+" check")
		flags.Var(&ch.strict, a.Name+".strict", strict.Usage)
		c.checks = append(c.checks, ch)
	}
	return c
}

// Analyzers returns the chosen checks, once the flags are parsed. If any check
// was turned on, only those run; otherwise all do that were not turned off.
func (c *Choice) Analyzers() ([]*analysis.Analyzer, error) {
	byDefault := true
	for _, ch := range c.checks {
		byDefault = byDefault && !ch.enabled.or(false)
	}
	var enabled, strict []string
	for _, ch := range c.checks {
		if ch.enabled.or(byDefault) {
			enabled = append(enabled, ch.name)
			if ch.strict.or(c.strict) {
				strict = append(strict, ch.name)
			}
		}
	}
	analyzers, err := passes.Select(enabled, strict)
	if len(enabled) == 0 { // which Select takes to mean all
		analyzers = slices.DeleteFunc(analyzers, func(a *analysis.Analyzer) bool { return a.Flags.Lookup("strict") != nil })
	}
	return analyzers, err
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
