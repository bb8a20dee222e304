package check

import (
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

func (c *Check) run(pass *analysis.Pass, level Level, running []string) []*claim.Claim {
	if c.StrictOnly && level < Strict {
		return nil
	}
	filter := pass.ResultOf[comments].(*ignore.Set).For(c.IgnoreNames())
	runs := make(map[Level]*Package)
	at := func(level Level) *Package {
		if level == Suspect && !c.hasSuspects() {
			level = Default
		}
		if runs[level] == nil {
			runs[level] = c.newPackage(pass, level, running, filter)
			runs[level].run()
		}
		return runs[level]
	}
	p := at(level)
	if level > Default && c.hasSuspects() {
		p.markSuspects(at(Default), at(Suspect))
	}
	for _, found := range p.claims {
		pass.Report(found.Diagnostic())
	}
	if _, wanted := pass.ResultOf[claim.WantsNotes]; wanted {
		p.reportIncomplete()
	}
	// A comment that is needed at another level is not stale.
	for _, other := range []Level{Strict, Suspect, Default} {
		if len(filter.Unused()) > 0 && !c.StrictOnly {
			at(other)
		}
	}
	p.reportStale()
	return p.claims
}

// markSuspects marks the claims that the suspect level adds to the default one. It also adds those
// of both that p lacks, since one finding can take the place of another for the same mistake.
func (p *Package) markSuspects(ordinary, suspect *Package) {
	for _, c := range slices.Concat(ordinary.claims, suspect.claims) {
		if !p.emitted[spanOf(c)] {
			p.emitted[spanOf(c)], p.claims = true, append(p.claims, c)
		}
	}
	for _, c := range p.claims {
		c.Suspect = suspect.emitted[spanOf(c)] && !ordinary.emitted[spanOf(c)]
	}
}

func (p *Package) reportIncomplete() {
	for _, fn := range p.incomplete {
		at, name := fn.Name()
		p.Pass.Report(analysis.Diagnostic{
			Pos: at.Pos(), End: at.End(), Category: claim.Incomplete,
			Message: name + " is too large to search in full, so " + p.check.Name + " may have missed a finding",
		})
	}
}

func (p *Package) run() {
	if p.Level == Strict { // which sees all that the others do
		p.journal, _ = p.Pass.ResultOf[claim.KeepsJournal].(*claim.Journal)
	}
	var file *ast.File
	skipped := false
	p.built().Each(p.Pass, func(fn *buildflow.Func) {
		if fn.File != file {
			file, skipped = fn.File, p.Level < Strict && looksGenerated(fn)
		}
		if skipped || p.Level < Strict && fn.SSA.Name() == "_" { // such a function is only there to be compiled
			return
		}
		current := p.newFunc(fn)
		if p.check.Run(current); current.GaveUp > 0 {
			p.incomplete = append(p.incomplete, fn)
		}
	})
	if p.check.Finish != nil {
		p.check.Finish(p)
	}
}
