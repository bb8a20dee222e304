package patch

import (
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// maxRounds stops fixes that undo each other.
const maxRounds = 100

// Plan drafts the fixes for found, which is what analyze gives with no overlay.
// It goes on in rounds, since one fix may have overlapped another or may bring
// the next to light, as when a dead store was all that read a variable.
func (d *Draft) Plan(found *driver.Result, analyze func(overlay map[string][]byte) (*driver.Result, error)) {
	for range maxRounds {
		before := found
		compiles := func(overlay map[string][]byte) bool {
			after, err := analyze(overlay)
			if err != nil || !stillAnalyzed(before, after) {
				return false
			}
			found = after
			return true
		}
		if !d.Apply(d.fixesOf(before), compiles) {
			break
		}
	}
}

func (d *Draft) fixesOf(r *driver.Result) []*driver.Fix {
	var fixes []*driver.Fix
	for _, p := range r.Packages {
		for _, f := range p.Findings {
			if fix := f.FixToApply(d.Unsafe); fix != nil && p.Analyzed() {
				fixes = append(fixes, fix)
			}
		}
	}
	return fixes
}

// stillAnalyzed reports whether no package has broken.
func stillAnalyzed(before, after *driver.Result) bool {
	analyzed := make(map[[2]string]bool) // two modules may have one path
	for _, p := range after.Packages {
		soFar, isRepeat := analyzed[[2]string{p.Dir, p.ID}] // for another target
		analyzed[[2]string{p.Dir, p.ID}] = p.Analyzed() && (soFar || !isRepeat)
	}
	return !slices.ContainsFunc(before.Packages, func(p *driver.Package) bool { return p.Analyzed() && !analyzed[[2]string{p.Dir, p.ID}] })
}
