package oracle

import (
	"cmp"
	"fmt"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
)

// An edit replaces a range of bytes.
type edit struct {
	start, end int
	text       string
}

// conflicts is false for an insertion at either end of another edit.
func (e edit) conflicts(other edit) bool {
	return e != other && e.start < other.end && other.start < e.end
}

// applyFixes applies the fixes in the order of their findings. Identical edits
// are merged, and a fix that overlaps an earlier one is skipped.
func applyFixes(file *inprocess.File, findings []analysis.Diagnostic) (src []byte, applied int, err error) {
	byPosition := func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Pos, b.Pos) }
	var accepted []edit
	for _, d := range slices.SortedStableFunc(slices.Values(findings), byPosition) {
		edits, err := editsOf(file, d)
		if err != nil {
			return nil, applied, fmt.Errorf("%v: %w", file.Token.Position(d.Pos), err)
		}
		if len(edits) == 0 || anyConflict(accepted, edits) {
			continue
		}
		applied++
		for _, e := range edits {
			if !slices.Contains(accepted, e) {
				accepted = append(accepted, e)
			}
		}
	}
	return splice(file.Source, accepted), applied, nil
}

func anyConflict(these, those []edit) bool {
	return slices.ContainsFunc(these, func(e edit) bool { return slices.ContainsFunc(those, e.conflicts) })
}

func editsOf(file *inprocess.File, d analysis.Diagnostic) (edits []edit, err error) {
	if len(d.SuggestedFixes) > 1 {
		return nil, fmt.Errorf("the finding has %d fixes", len(d.SuggestedFixes))
	}
	for _, fix := range d.SuggestedFixes {
		for _, e := range fix.TextEdits {
			start, end := int(e.Pos)-file.Token.Base(), int(cmp.Or(e.End, e.Pos))-file.Token.Base()
			if start < 0 || end < start || end > len(file.Source) {
				return nil, fmt.Errorf("%q edits outside the file", fix.Message)
			}
			edits = append(edits, edit{start, end, string(e.NewText)})
		}
		if anyConflict(edits, edits) {
			return nil, fmt.Errorf("the edits of %q overlap", fix.Message)
		}
	}
	return edits, nil
}

// splice applies edits that do not conflict.
func splice(src []byte, edits []edit) (out []byte) {
	slices.SortStableFunc(edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	done := 0
	for _, e := range edits {
		out = append(append(out, src[done:e.start]...), e.text...)
		done = e.end
	}
	return append(out, src[done:]...)
}
