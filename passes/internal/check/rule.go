package check

import (
	"fmt"
	"go/token"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/claim"
)

// A Level is how much a check reports. That of a rule is the lowest that reports a finding which it applies to.
type Level uint8

const (
	// Default is for what a maintainer would fix.
	Default Level = iota
	// Suspect is for what may well be a bug, and needs a person's look.
	Suspect
	// Strict is for what is proved, but mostly harmless or deliberate.
	Strict
	// Silent is for what may well be wrong, or says the same as another finding.
	Silent
)

// A Rule is a reason to keep a finding of type T from the default level.
type Rule[T any] struct {
	Name  string
	Level Level
	// Doc says what it applies to, in words for the check's help, and Example shows that in a line of Go.
	Doc, Example string
	// YieldsTo, if not empty, is the check that has a better finding. Unless that runs, the rule does not apply.
	YieldsTo string
	Applies  func(T) bool
}

// Rules is a check's judgement of one kind of finding. The first rule that applies
// decides, so one that remembers what it has seen, as by [Func.Blame], goes last.
type Rules[T any] []Rule[T]

// Admit reports whether a finding at pos is to be reported at the level of fn.
// A rule whose search gives up holds the finding back, since it might have applied.
func (rules Rules[T]) Admit(fn *Func, pos token.Pos, finding T) bool {
	noted := fn.journal == nil // the rule that keeps it from the default level
	for _, rule := range rules {
		holds := fn.holds(rule.Level)
		if !holds && noted || rule.YieldsTo != "" && !fn.Runs(rule.YieldsTo) || fn.trial.leavesOut(rule.Name) {
			continue
		}
		if before := fn.GaveUp; !rule.Applies(finding) && fn.GaveUp == before {
			continue
		}
		if noted = true; fn.journal != nil {
			fn.journal.Add(claim.Hold{Pos: pos, Check: fn.check.Name, Rule: rule.Name, Doc: rule.Doc, Suspect: rule.Level == Suspect, Silent: rule.Level == Silent})
		}
		if holds {
			fn.trial.noteHold(rule.Name)
			return false
		}
	}
	return true
}

// Rejects reports whether Admit would hold a finding back. It is for sparing the
// proof of one, so it is false while a journal is kept. The rules must remember nothing.
func (rules Rules[T]) Rejects(fn *Func, finding T) bool {
	return fn.journal == nil && !rules.Admit(fn, token.NoPos, finding)
}

// A Table is Rules of any type.
type Table interface{ Describe() []Description }

// A Description is what the help says of a rule.
type Description struct {
	Name, Doc, Example, YieldsTo string
	Level                        Level
}

// Describe lists the rules.
func (rules Rules[T]) Describe() (all []Description) {
	for _, rule := range rules {
		all = append(all, Description{rule.Name, rule.Doc, rule.Example, rule.YieldsTo, rule.Level})
	}
	return all
}

// Describe lists the rules of all c's tables. One that is in several is listed once.
func (c *Check) Describe() (all []Description) {
	for _, table := range c.Rules {
		for _, rule := range table.Describe() {
			if !slices.ContainsFunc(all, func(other Description) bool { return other.Name == rule.Name }) {
				all = append(all, rule)
			}
		}
	}
	return all
}

// hasSuspects reports whether the suspect level can add anything to the default one.
func (c *Check) hasSuspects() bool {
	return slices.ContainsFunc(c.Describe(), func(rule Description) bool { return rule.Level == Suspect })
}

// rulesHelp lists the rules of a check by level.
func (c *Check) rulesHelp() string {
	var help strings.Builder
	for level, heading := range []string{
		Suspect: "These rules leave a finding to -suspect:",
		Strict:  "These rules leave a finding to -strict:",
		Silent:  "These rules silence a finding at every level:",
	} {
		for _, rule := range c.Describe() {
			if rule.Level != Level(level) {
				continue
			}
			if heading != "" {
				fmt.Fprintf(&help, "\n\n%s\n", heading)
				heading = ""
			}
			help.WriteString(ListItem(rule.Name+": "+rule.Doc+".") + "\n    For example: " + rule.Example)
		}
	}
	return help.String()
}

// ListItem returns a new line with an item of a list, wrapped as the rest of the help is.
func ListItem(text string) string {
	const width = 84
	item, column := "\n  -", 3
	for word := range strings.FieldsSeq(text) {
		if column += 1 + len(word); column > width {
			item, column = item+"\n   ", 4+len(word)
		}
		item += " " + word
	}
	return item
}

// Always is the Applies of a rule that holds back a whole kind of finding.
func Always[T any](T) bool { return true }

// Any is the Applies of a rule that holds in each of several cases.
func Any[T any](cases ...func(T) bool) func(T) bool {
	return func(finding T) bool {
		return slices.ContainsFunc(cases, func(applies func(T) bool) bool { return applies(finding) })
	}
}
