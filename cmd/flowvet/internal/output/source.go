package output

import (
	"bytes"
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf16"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// lineAround returns the line that holds p, cut there, without its line end or
// a byte-order mark. It fails if the file no longer has such a point.
func (r *Report) lineAround(path string, p driver.Point) (before, after string, ok bool) {
	text, read := r.sources[path]
	if !read {
		text, _ = os.ReadFile(path) // the caller does without
		if r.sources == nil {
			r.sources = make(map[string][]byte)
		}
		r.sources[path] = text
	}
	start := p.Offset - (p.Column - 1)
	if text == nil || start < 0 || start > p.Offset || p.Offset > len(text) {
		return "", "", false
	}
	rest, _, _ := bytes.Cut(text[p.Offset:], []byte("\n"))
	return strings.TrimPrefix(string(text[start:p.Offset]), "\uFEFF"), strings.TrimSuffix(string(rest), "\r"), true
}

// redirected reports whether a //line directive has moved loc.
func redirected(loc driver.Location) bool {
	return loc.Shown != driver.Place{File: loc.File, Line: loc.Start.Line, Column: loc.Start.Column}
}

// A region is a range as code hosts count it, with columns in UTF-16 code
// units. What is not known is 0.
type region struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn,omitempty"`
	EndLine     int `json:"endLine,omitempty"`
	EndColumn   int `json:"endColumn,omitempty"`
}

func (r *Report) shownRegion(loc driver.Location) region {
	if redirected(loc) {
		return region{StartLine: loc.Shown.Line}
	}
	return r.region(loc.File, loc.Start, loc.End)
}

func (r *Report) region(path string, start, end driver.Point) region {
	column := func(p driver.Point) int {
		if before, _, ok := r.lineAround(path, p); ok {
			return len(utf16.Encode([]rune(before))) + 1
		}
		return p.Column
	}
	return region{start.Line, column(start), end.Line, column(end)}
}

// hostRoot is the folder that a code host takes paths to start from.
func (r *Report) hostRoot() string { return cmp.Or(r.Checkout, r.Dir) }

func (r *Report) hostPath(path string) string { return filepath.ToSlash(Relative(r.hostRoot(), path)) }
