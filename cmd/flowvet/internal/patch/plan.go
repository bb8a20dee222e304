package patch

import (
	"context"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// maxRounds stops fixes that undo each other.
const maxRounds = 100

// Plan drafts the fixes for found, which is d's result for the patterns. It
// goes on in rounds, since one fix may have overlapped another or may bring
// the next to light, as when a dead store was all that read a variable.
func Plan(ctx context.Context, d *driver.Driver, patterns []string, found *driver.Result) (*Draft, error) {
	draft := new(Draft)
	for range maxRounds {
		before := found
		compiles := func(overlay map[string][]byte) bool {
			after, err := d.Run(ctx, driver.Request{Patterns: patterns, Overlay: overlay})
			if err != nil || !stillAnalyzed(before, after) {
				return false
			}
			found = after
			return true
		}
		if !draft.Apply(fixesOf(before), compiles) {
			break
		}
	}
	return draft, ctx.Err()
}

func fixesOf(r *driver.Result) []*driver.Fix {
	var fixes []*driver.Fix
	for _, p := range r.Packages {
		for _, f := range p.Findings {
			if f.Fix != nil && p.Analyzed() {
				fixes = append(fixes, f.Fix)
			}
		}
	}
	return fixes
}

// stillAnalyzed reports whether no package has broken.
func stillAnalyzed(before, after *driver.Result) bool {
	analyzed := make(map[string]bool)
	for _, p := range after.Packages {
		analyzed[p.ID] = p.Analyzed()
	}
	return !slices.ContainsFunc(before.Packages, func(p *driver.Package) bool { return p.Analyzed() && !analyzed[p.ID] })
}
