package lsp

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A move takes findings in one text of a file to the same code in another.
type move struct {
	path     string
	from, to *text
	edits    []udiff.Edit
}

func newMove(path string, from, to *text) move {
	m := move{path: path, from: from, to: to}
	if bytes.Equal(from.content, to.content) {
		return m
	}
	m.edits = udiff.Lines(string(from.content), string(to.content))
	for i := range m.edits { // what a changed line starts and ends with is not edited
		e := &m.edits[i]
		for e.Start < e.End && e.New != "" && from.content[e.Start] == e.New[0] {
			e.Start, e.New = e.Start+1, e.New[1:]
		}
		for e.Start < e.End && e.New != "" && from.content[e.End-1] == e.New[len(e.New)-1] {
			e.End, e.New = e.End-1, e.New[:len(e.New)-1]
		}
	}
	return m
}

// span returns where a range has gone, and false if it has been edited.
func (m move) span(start, end driver.Point) (driver.Point, driver.Point, bool) {
	shift := 0
	for _, e := range m.edits {
		if e.End <= start.Offset {
			shift += len(e.New) - (e.End - e.Start)
		} else if e.Start < end.Offset {
			return start, end, false
		}
	}
	return driver.Point{Offset: start.Offset + shift}, driver.Point{Offset: end.Offset + shift}, true
}

// findings returns those whose code has not been edited. In a declaration that has, they lose their fixes.
func (m move) findings(all []finding) (moved []finding) {
	if len(m.edits) == 0 || len(all) == 0 {
		return slices.Clone(all)
	}
	before, after := outlineOf(m.from.content), outlineOf(m.to.content)
	for _, f := range all {
		d, ok := before[before.indexAt(m.from.position(f.Start.Offset).Line+1)], false
		if f.Start, f.End, ok = m.span(f.Start, f.End); !ok {
			continue
		}
		f.Message = m.renumber(f.Message)
		f.Related = slices.Clone(f.Related)
		for i := range f.Related {
			if r := &f.Related[i]; r.File == m.path {
				if r.Start, r.End, ok = m.span(r.Start, r.End); !ok {
					r.File = ""
				}
			}
		}
		fix, unsafeFixes := f.Fix, f.UnsafeFixes
		if f.Fix, f.UnsafeFixes = nil, nil; bytes.Equal(d.text, after.find(d.key).text) {
			f.Fix = m.fix(fix)
			for _, fix := range unsafeFixes {
				f.UnsafeFixes = append(f.UnsafeFixes, m.fix(fix))
			}
		}
		moved = append(moved, f)
	}
	return moved
}

func (m move) fix(fix *driver.Fix) *driver.Fix {
	if !staysIn(m.path, fix) {
		return nil
	}
	moved := &driver.Fix{Message: fix.Message}
	for _, e := range fix.Edits {
		var ok bool
		if e.Start, e.End, ok = m.span(e.Start, e.End); !ok {
			return nil
		}
		moved.Edits = append(moved.Edits, e)
	}
	return moved
}

var (
	lineMention = regexp.MustCompile(`\blines? \d+(?:(?:, | and )\d+)*(?: of \S+\.go)?`)
	number      = regexp.MustCompile(`\d+`)
)

// renumber moves the lines of this file that a message names.
func (m move) renumber(message string) string {
	return lineMention.ReplaceAllStringFunc(message, func(mention string) string {
		if strings.HasSuffix(mention, ".go") {
			return mention
		}
		return number.ReplaceAllStringFunc(mention, func(digits string) string {
			line, _ := strconv.Atoi(digits)
			if line < 1 || line > len(m.from.starts) {
				return digits
			}
			last := driver.Point{Offset: m.from.starts[line-1] + len(m.from.line(line-1))}
			moved, _, _ := m.span(last, last)
			return strconv.Itoa(m.to.position(moved.Offset).Line + 1)
		})
	})
}

// moveBetween is newMove for two outlines with the same declarations.
func moveBetween(path string, from, to outline) move {
	m := move{path: path, from: newText(from.content()), to: newText(to.content())}
	offset := 0
	for i, d := range from {
		if !bytes.Equal(d.text, to[i].text) {
			m.edits = append(m.edits, udiff.Edit{Start: offset, End: offset + len(d.text), New: string(to[i].text)})
		}
		offset += len(d.text)
	}
	return m
}
