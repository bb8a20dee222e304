// Package output prints findings for people and for other programs.
package output

import (
	"bufio"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A Report is all that a format may show.
type Report struct {
	Findings []driver.Finding
	Errors   []driver.Error

	Checks  []*analysis.Analyzer
	Version string

	Dir      string // paths are relative to this
	Checkout string // if set, it takes Dir's place in formats that a code host reads

	Terminal *Terminal // nil unless the text is for one

	sources map[string][]byte
}

// A Format writes a report. Errors in writing are for the Writer to remember.
type Format func(*bufio.Writer, *Report)

var formats = map[string]Format{
	"text": writeText, "json": writeJSON, "sarif": writeSARIF,
	"github": writeGitHub, "gitlab": writeGitLab, "checkstyle": writeCheckstyle,
}

// NeedsFingerprints reports whether a format shows the findings' fingerprints.
func NeedsFingerprints(format string) bool { return format == "sarif" || format == "gitlab" }

// Formats returns the names of the formats, sorted.
func Formats() []string { return slices.Sorted(maps.Keys(formats)) }

// Write prints r in a format that Formats names.
func (r *Report) Write(w io.Writer, format string) error {
	buffered := bufio.NewWriter(w)
	formats[format](buffered, r)
	return buffered.Flush()
}

// Relative returns path as seen from dir, if there is such a way to it.
func Relative(dir, path string) string { return paths.Relative(dir, path) }

// place spells p for a person.
func (r *Report) place(p driver.Place) string {
	if p.File == "" {
		return "-"
	}
	p.File = Printable(Relative(r.Dir, p.File))
	return p.String()
}

// Printable escapes what could move a terminal's cursor, start a line or
// reorder one. Messages quote source code, which may hold anything.
func Printable(s string) string {
	var b strings.Builder
	for len(s) > 0 {
		c, size := utf8.DecodeRuneInString(s)
		invalid := c == utf8.RuneError && size == 1
		if invalid || c != '\t' && unicode.In(c, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp) {
			b.WriteString(strings.Trim(strconv.QuoteToASCII(s[:size]), `"`))
		} else {
			b.WriteString(s[:size])
		}
		s = s[size:]
	}
	return b.String()
}

// Synopsis returns the first paragraph of a's help text, on one line.
func Synopsis(a *analysis.Analyzer) string {
	paragraph, _, _ := strings.Cut(strings.TrimSpace(a.Doc), "\n\n")
	return strings.Join(strings.Fields(paragraph), " ")
}

// Count returns such as "1 finding" or "2 findings".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return strconv.Itoa(n) + " " + many
}
