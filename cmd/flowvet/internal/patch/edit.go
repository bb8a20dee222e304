package patch

import (
	"bytes"
	"cmp"
	"go/format"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// compatible returns the fixes, in order, that clash with no earlier one.
func compatible(fixes []*driver.Fix) []*driver.Fix {
	var kept []*driver.Fix
	taken := make(map[string][]driver.Edit) // by file, sorted
	for _, fix := range fixes {
		if !selfConsistent(fix) || slices.ContainsFunc(fix.Edits, func(e driver.Edit) bool { return clashes(taken[e.File], e) }) {
			continue
		}
		kept = append(kept, fix)
		for _, e := range fix.Edits {
			i, _ := slices.BinarySearchFunc(taken[e.File], e, compareEdits)
			taken[e.File] = slices.Insert(taken[e.File], i, e)
		}
	}
	return kept
}

// selfConsistent reports whether no edit of fix clashes with another.
func selfConsistent(fix *driver.Fix) bool {
	edits := slices.SortedFunc(slices.Values(fix.Edits), compareEdits)
	for i := 1; i < len(edits); i++ {
		if edits[i].File == edits[i-1].File && clashes(edits[i-1:i], edits[i]) {
			return false
		}
	}
	return true
}

// clashes reports whether e overlaps one of the sorted edits. The same edit
// twice is no clash, since two fixes may well remove the same import. Nor are
// insertions at one point, which are made in the order given.
func clashes(sorted []driver.Edit, e driver.Edit) bool {
	i, sameRange := slices.BinarySearchFunc(sorted, e, compareEdits)
	if sameRange {
		return e.Start != e.End && sorted[i] != e
	}
	return i > 0 && sorted[i-1].End.Offset > e.Start.Offset || i < len(sorted) && sorted[i].Start.Offset < e.End.Offset
}

func compareEdits(a, b driver.Edit) int {
	return cmp.Or(cmp.Compare(a.File, b.File), cmp.Compare(a.Start.Offset, b.Start.Offset), cmp.Compare(a.End.Offset, b.End.Offset))
}

// editsByFile gathers the edits of compatible fixes, sorted. An edit that is
// given twice counts once, unless one fix inserts the same text twice.
func editsByFile(fixes []*driver.Fix) map[string][]driver.Edit {
	byFile := make(map[string][]driver.Edit)
	owners := make(map[driver.Edit]*driver.Fix)
	for _, fix := range fixes {
		for _, e := range fix.Edits {
			if owner, ok := owners[e]; !ok || owner == fix && e.Start == e.End {
				owners[e] = fix
				byFile[e.File] = append(byFile[e.File], e)
			}
		}
	}
	for _, edits := range byFile {
		slices.SortStableFunc(edits, compareEdits)
	}
	return byFile
}

// rewrite makes sorted edits to text. The result keeps the text's line ends and
// byte-order mark, and is formatted if the text was.
func rewrite(text []byte, edits []driver.Edit) []byte {
	var out []byte
	done := 0
	for _, e := range edits {
		out = append(out, text[done:e.Start.Offset]...)
		out = append(out, withLineEnds(e.NewText, lineEndAt(text, e.Start.Offset))...)
		done = e.End.Offset
	}
	out = append(out, text[done:]...)

	style := styleOf(text)
	out = style.strip(out)
	if isFormatted(style.strip(text)) {
		if formatted, err := format.Source(out); err == nil { // else type-checking rejects it
			out = formatted
		}
	}
	return style.restore(out)
}

func isFormatted(text []byte) bool {
	formatted, err := format.Source(text)
	return err == nil && bytes.Equal(formatted, text)
}

const (
	lf, crlf = "\n", "\r\n"
	bom      = "\uFEFF"
)

// lineEndAt returns the end of the line that holds the offset.
func lineEndAt(text []byte, offset int) string {
	if i := bytes.IndexByte(text[offset:], '\n'); i >= 0 && bytes.HasSuffix(text[:offset+i+1], []byte(crlf)) {
		return crlf
	}
	return lf
}

func withLineEnds(s, end string) string {
	return strings.ReplaceAll(strings.ReplaceAll(s, crlf, lf), lf, end)
}

// A style is what gofmt would take away from a file.
type style struct {
	bom  bool
	crlf bool // on every line
}

func styleOf(text []byte) style {
	lines := bytes.Count(text, []byte(lf))
	return style{bytes.HasPrefix(text, []byte(bom)), lines > 0 && bytes.Count(text, []byte(crlf)) == lines}
}

func (s style) strip(text []byte) []byte {
	if s.crlf {
		text = bytes.ReplaceAll(text, []byte(crlf), []byte(lf))
	}
	return bytes.TrimPrefix(text, []byte(bom))
}

func (s style) restore(text []byte) []byte {
	if s.crlf {
		text = bytes.ReplaceAll(text, []byte(lf), []byte(crlf))
	}
	if s.bom {
		text = append([]byte(bom), text...)
	}
	return text
}
