package baseline

import (
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
)

// An entry is a finding on one side of the comparison.
type entry struct {
	fingerprint.Site
	path    string
	moved   bool // the other side lacks its function in that file
	matched bool
}

// newEntry takes the file that the other side has at the same path.
func newEntry(site fingerprint.Site, path string, other *fingerprint.File) *entry {
	name := site.Identity.Function
	return &entry{Site: site, path: path, moved: other.Declares(name) < site.Source.Declares(name)}
}

// A scope says where a finding is. Findings of one check on the same code match if they have a scope in common.
type scope func(*entry) string

// inPlace is the scope of a function that has stayed in its file.
func inPlace(e *entry) string { return e.path + "\x00" + e.Identity.Function }

// afterMove are the scopes of a function that has left one place and come to
// another, the surest first. A copy of a function that is still there gets none.
var afterMove = []scope{
	// It has moved within its package, or with it. This is the fingerprint.
	func(e *entry) string { return e.Identity.Package + "\x00" + e.Identity.Function },
	// It has moved to another package.
	func(e *entry) string { return e.Identity.Function },
	// Its receiver's type has been renamed.
	func(e *entry) string {
		return e.path + "\x00" + e.Identity.Function[strings.IndexByte(e.Identity.Function, '.')+1:]
	},
	// It has been renamed.
	func(e *entry) string { return strings.Join(slices.Concat(e.Before, []string{"\x00"}, e.After), "\n") },
	// It has been renamed, and edited away from the finding.
	func(e *entry) string {
		return strings.Join(slices.Concat([]string{e.path}, e.Before[max(len(e.Before)-1, 0):], e.After[:min(len(e.After), 1)]), "\x00")
	},
}

// match pairs each former finding with one current finding at most.
func match(former, current []*entry) {
	matchWithin(inPlace, former, current)
	stayed := func(e *entry) bool { return !e.moved }
	former, current = slices.DeleteFunc(slices.Clone(former), stayed), slices.DeleteFunc(slices.Clone(current), stayed)
	for _, scope := range afterMove {
		matchWithin(scope, former, current)
	}
}

func matchWithin(scope scope, former, current []*entry) {
	type key struct{ check, code, scope string }
	group := func(entries []*entry) map[key][]*entry {
		groups := make(map[key][]*entry)
		for _, e := range entries {
			if !e.matched {
				k := key{e.Identity.Check, e.Identity.Code, scope(e)}
				groups[k] = append(groups[k], e)
			}
		}
		return groups
	}
	candidates := group(current)
	for k, alike := range group(former) {
		matchAlike(alike, candidates[k])
	}
}

// matchAlike pairs the most similar first, so that of several findings on the
// same code, the one left over is the one in new surroundings.
func matchAlike(former, current []*entry) {
	for least := maxSimilarity; least >= 0; least-- {
		for _, f := range former {
			i := slices.IndexFunc(current, func(c *entry) bool {
				return !f.matched && !c.matched && c.Occurrences <= f.Occurrences && similarity(f, c) >= least
			})
			if i >= 0 {
				f.matched, current[i].matched = true, true
			}
		}
	}
}

const (
	contextLines  = 4
	maxSimilarity = 2*contextLines + 1
)

// similarity counts the equal lines next to two findings, and one more if they are at the same token of theirs.
func similarity(a, b *entry) (count int) {
	for i := 1; i <= min(contextLines, len(a.Before), len(b.Before)) && a.Before[len(a.Before)-i] == b.Before[len(b.Before)-i]; i++ {
		count++
	}
	for i := 0; i < min(contextLines, len(a.After), len(b.After)) && a.After[i] == b.After[i]; i++ {
		count++
	}
	if a.Token == b.Token {
		count++
	}
	return count
}
