package explain

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
)

const maxSuggestions = 5

// nearest returns the few candidates whose names are most like the one wanted, best first.
func nearest[T any](wanted string, candidates []T, name func(T) string) []T {
	wanted = strings.ToLower(wanted)
	scores := make(map[string]int)
	for _, c := range candidates {
		scores[name(c)] = unlikeness(wanted, strings.ToLower(name(c)))
	}
	sorted := slices.SortedStableFunc(slices.Values(candidates), func(a, b T) int {
		return cmp.Or(cmp.Compare(scores[name(a)], scores[name(b)]), cmp.Compare(len(name(a)), len(name(b))))
	})
	return sorted[:min(len(sorted), maxSuggestions)]
}

// unlikeness forgives a missing receiver or folder, and a name that is cut short.
func unlikeness(wanted, name string) int {
	last := func(s string) string { return s[strings.LastIndexAny(s, "./")+1:] }
	score := min(2*editDistance(wanted, name), 2*editDistance(last(wanted), last(name))+1)
	if strings.Contains(name, wanted) {
		return min(score, 3)
	}
	return score
}

// editDistance counts insertions, deletions, replacements and swaps of neighbours.
func editDistance(from, to string) int {
	a, b := []rune(from), []rune(to)
	d := make([][]int, len(a)+1)
	for i := range d {
		d[i] = make([]int, len(b)+1)
		for j := range d[i] {
			switch {
			case i == 0 || j == 0:
				d[i][j] = i + j
			case a[i-1] == b[j-1]:
				d[i][j] = d[i-1][j-1]
			case i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1]:
				d[i][j] = 1 + min(d[i-2][j-2], d[i-1][j], d[i][j-1])
			default:
				d[i][j] = 1 + min(d[i-1][j-1], d[i-1][j], d[i][j-1])
			}
		}
	}
	return d[len(a)][len(b)]
}

// suggest adds a heading and some indented lines to a complaint, if there are any.
func suggest(complaint, heading string, lines []string) error {
	if len(lines) == 0 {
		return errors.New(complaint)
	}
	return fmt.Errorf("%s\n%s:\n\t%s", complaint, heading, strings.Join(lines, "\n\t"))
}

// oneOf checks the value of a flag.
func oneOf(what, value string, choices []string) error {
	if slices.Contains(choices, value) {
		return nil
	}
	best := nearest(value, choices, func(s string) string { return s })[0]
	return fmt.Errorf("unknown %s %q: the nearest is %s, and the choices are %s", what, value, best, report.List(choices))
}

// places lists declarations with positions that explain accepts.
func (l loader) places(decls []declaration) (lines []string) {
	for _, d := range decls {
		lines = append(lines, fmt.Sprintf("%s:%d: %s", l.shown(d.file.path), d.file.point(d.Pos()).line, d.name))
	}
	return lines
}
