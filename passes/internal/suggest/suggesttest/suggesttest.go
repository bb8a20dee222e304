// Package suggesttest helps to test the suggested fixes.
package suggesttest

import (
	"bytes"
	"cmp"
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Apply returns the text of file with the edits made, identical ones once.
// Unlike a host, it fails if any two overlap.
func Apply(file *token.File, text []byte, edits []analysis.TextEdit) ([]byte, error) {
	compare := func(a, b analysis.TextEdit) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.End, b.End), bytes.Compare(a.NewText, b.NewText))
	}
	edits = slices.SortedFunc(slices.Values(edits), compare)
	var out []byte
	done := 0
	for _, e := range slices.CompactFunc(edits, func(a, b analysis.TextEdit) bool { return compare(a, b) == 0 }) {
		if file.Offset(e.Pos) < done {
			return nil, fmt.Errorf("%v: edits overlap", file.Position(e.Pos))
		}
		out = append(append(out, text[done:file.Offset(e.Pos)]...), e.NewText...)
		done = file.Offset(e.End)
	}
	return append(out, text[done:]...), nil
}
