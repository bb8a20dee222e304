package check

import (
	"maps"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A trial is a run that leaves one rule out, and notes which of the others hold a finding back.
type trial struct {
	level   Level // at which the rules judge
	without string
	holding map[string]bool
}

// Decided returns, for each rule of c by name, the findings in a package that it alone holds
// back: a run without the rule has them, at a level that has none there otherwise.
// The pass needs the results of all that the check requires.
func (c *Check) Decided(pass *analysis.Pass) map[string][]*claim.Claim {
	filter := pass.ResultOf[comments].(*ignore.Set).For(c.IgnoreNames())
	run := func(level Level, without string) *Package {
		// A check does not even look for what only a higher level reports.
		p := c.newPackage(pass, min(level+1, Strict), nil, filter)
		p.trial = &trial{level: level, without: without, holding: make(map[string]bool)}
		p.run()
		return p
	}
	decided := make(map[string][]*claim.Claim)
	for level := range Silent {
		usual := run(level, "")
		for _, rule := range slices.Sorted(maps.Keys(usual.trial.holding)) {
			for _, found := range run(level, rule).claims {
				isCounted := slices.ContainsFunc(decided[rule], func(other *claim.Claim) bool { return spanOf(other) == spanOf(found) })
				if !usual.emitted[spanOf(found)] && !isCounted {
					decided[rule] = append(decided[rule], found)
				}
			}
		}
	}
	return decided
}

// holds reports whether a rule of the given level keeps a finding out of this run.
func (p *Package) holds(rule Level) bool {
	if p.trial != nil {
		return rule > p.trial.level
	}
	return rule > p.Level
}

func (t *trial) leavesOut(rule string) bool { return t != nil && t.without == rule }

func (t *trial) noteHold(rule string) {
	if t != nil {
		t.holding[rule] = true
	}
}
