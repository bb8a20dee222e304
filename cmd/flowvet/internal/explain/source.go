package explain

import (
	"cmp"
	"go/ast"
	"go/scanner"
	"go/token"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/internal/claim"
)

// quoteColumns is the most that is quoted of a line.
const quoteColumns = 72

// A file is one that the user wrote, in a package that was analyzed.
type file struct {
	unit   *driver.Unit
	syntax *ast.File
	path   string
	// rewritten says that syntax is cgo's version, whose line directives lead back here.
	rewritten bool

	lines    []string // set by read
	findings []finding
	claims   map[claimKey]*claim.Claim
}

// A finding is the driver's, at either level.
type finding struct {
	driver.Finding
	strictOnly bool
}

// A claimKey matches the driver's finding with the claim that it was made from.
type claimKey struct {
	analyzer string
	at       span
}

// collectClaims takes the claims about f from the results of the analyzers.
func (f *file) collectClaims() {
	f.claims = make(map[claimKey]*claim.Claim)
	for analyzer, result := range f.unit.ResultOf {
		claims, _ := result.([]*claim.Claim)
		for _, c := range claims {
			if pos := c.Range().Pos(); f.syntax.FileStart <= pos && pos <= f.syntax.FileEnd {
				f.claims[claimKey{analyzer.Name, f.span(c.Range())}] = c
			}
		}
	}
}

// claimOf returns nil for a finding about a comment, and for a failure.
func (f *file) claimOf(found finding) *claim.Claim {
	key := claimKey{found.Check, spanAt(found.Location)}
	if found.strictOnly {
		key.analyzer += strictSuffix
	}
	return f.claims[key]
}

// A point is a place in the user's file. Both numbers count from 1, the column in bytes.
type point struct{ line, column int }

func (p point) compare(q point) int {
	return cmp.Or(cmp.Compare(p.line, q.line), cmp.Compare(p.column, q.column))
}

// A span runs from start up to end.
type span struct{ start, end point }

func (s span) holds(p point) bool { return s.start.compare(p) <= 0 && p.compare(s.end) < 0 }

func spanAt(at driver.Location) span {
	return span{point{at.Start.Line, at.Start.Column}, point{at.End.Line, at.End.Column}}
}

// A ranged is a piece of syntax, or a step.
type ranged interface {
	Pos() token.Pos
	End() token.Pos
}

func (f *file) point(pos token.Pos) point {
	p := f.unit.Fset.PositionFor(pos, f.rewritten)
	return point{p.Line, max(p.Column, 1)}
}

func (f *file) span(r ranged) span { return span{f.point(r.Pos()), f.point(r.End())} }

func (f *file) setText(text []byte) {
	f.lines = strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
}

func (f *file) rawLine(number int) string {
	if number < 1 || number > len(f.lines) {
		return ""
	}
	return strings.TrimSuffix(f.lines[number-1], "\r")
}

// line returns a line with nothing in it that could upset a terminal.
func (f *file) line(number int) string {
	return output.Printable(strings.TrimPrefix(f.rawLine(number), "\uFEFF"))
}

// quote returns the source of r, on one short line.
func (f *file) quote(r ranged) string { return f.quoteBetween(r.Pos(), r.End()) }

func (f *file) quoteBetween(from, to token.Pos) string {
	start, end := f.point(from), f.point(to)
	text, more := f.rawLine(start.line), " …"
	if end.line == start.line && end.column > start.column {
		text, more = text[:min(end.column-1, len(text))], ""
	}
	return tidy(text[min(start.column-1, len(text)):] + more)
}

// isAdded reports whether a function is one of cgo's literals.
func (f *file) isAdded(function ast.Node) bool {
	return f.rewritten && !strings.HasPrefix(f.quote(function), "func")
}

func tidy(code string) string {
	return report.Clip(output.Printable(strings.ReplaceAll(strings.TrimSpace(code), "\t", " ")), quoteColumns)
}

// event returns a note on the line of p, which is quoted without its comment.
func (f *file) event(p point, note string) report.Event {
	return report.Event{Line: p.line, Column: p.column, Source: tidy(withoutComment(f.rawLine(p.line))), Note: note}
}

func withoutComment(line string) string {
	var s scanner.Scanner
	tokens := token.NewFileSet().AddFile("", -1, len(line))
	s.Init(tokens, []byte(line), nil, scanner.ScanComments)
	for pos, tok, text := s.Scan(); tok != token.EOF; pos, tok, text = s.Scan() {
		if code := line[:tokens.Offset(pos)]; tok == token.COMMENT && strings.HasPrefix(text, "//") && strings.TrimSpace(code) != "" {
			return code
		}
	}
	return line
}
