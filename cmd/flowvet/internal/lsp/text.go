package lsp

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A text is a file's content. It converts between byte offsets and the
// protocol's positions, and never changes.
type text struct {
	content []byte
	starts  []int // of the lines, which end in \n, \r\n or \r
}

func newText(content []byte) *text {
	starts := []int{0}
	for i, b := range content {
		if b == '\n' || b == '\r' && !bytes.HasPrefix(content[i+1:], []byte("\n")) {
			starts = append(starts, i+1)
		}
	}
	if content == nil {
		content = []byte{} // to the driver, nil is a deleted file
	}
	return &text{content, starts}
}

// line returns a line without its ending.
func (t *text) line(number int) []byte {
	end := len(t.content)
	if number+1 < len(t.starts) {
		end = t.starts[number+1]
	}
	return bytes.TrimRight(t.content[t.starts[number]:end], "\r\n")
}

func (t *text) position(offset int) position {
	offset = min(offset, len(t.content))
	line, exact := slices.BinarySearch(t.starts, offset)
	if !exact {
		line--
	}
	p := position{Line: line}
	for _, r := range string(t.content[t.starts[line]:offset]) {
		p.Character += utf16.RuneLen(r)
	}
	return p
}

func (t *text) span(start, end int) span { return span{t.position(start), t.position(end)} }

// offset takes a position beyond the end of its line, or of the text, for that end.
func (t *text) offset(p position) int {
	if p.Line < 0 {
		return 0
	}
	if p.Line >= len(t.starts) {
		return len(t.content)
	}
	line, column := t.line(p.Line), 0
	for units := 0; units < p.Character && column < len(line); {
		r, size := utf8.DecodeRune(line[column:])
		units += utf16.RuneLen(r)
		column += size
	}
	return t.starts[p.Line] + column
}

func (t *text) apply(change contentChange) *text {
	if change.Range == nil {
		return newText([]byte(change.Text))
	}
	start := t.offset(change.Range.Start)
	end := max(start, t.offset(change.Range.End))
	return newText(slices.Concat(t.content[:start], []byte(change.Text), t.content[end:]))
}

// replacement returns an edit whose new lines end as the text's first does.
func (t *text) replacement(start, end int, with string) textEdit {
	if len(t.starts) > 1 && bytes.HasSuffix(t.content[:t.starts[1]], []byte("\r\n")) {
		with = strings.NewReplacer("\r\n", "\r\n", "\n", "\r\n").Replace(with)
		// The protocol has no position between the two characters of an ending.
		if start > 0 && bytes.HasPrefix(t.content[start-1:], []byte("\r\n")) {
			start--
		}
	}
	return textEdit{t.span(start, end), with}
}

func (p position) compare(q position) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Character, q.Character))
}

// touches counts the ends too, since a cursor stands between characters.
func (s span) touches(other span) bool {
	return s.Start.compare(other.End) <= 0 && other.Start.compare(s.End) <= 0
}
