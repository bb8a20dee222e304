package explain

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
)

// positionSyntax lets the rest of a finding's line follow.
var positionSyntax = regexp.MustCompile(`^(.+?):(\d+)(?::(\d+))?(?::|: .*)?$`)

// parsePosition returns a place whose column is 0 if none is given.
func parsePosition(arg string) (driver.Place, error) {
	m := positionSyntax.FindStringSubmatch(strings.TrimSpace(arg))
	if m == nil {
		return driver.Place{}, fmt.Errorf("%q is not a position: want FILE:LINE[:COL], or a package and a function, as in 'flowvet explain time parse'", arg)
	}
	line, err := strconv.Atoi(m[2])
	column := 0
	if m[3] != "" && err == nil {
		column, err = strconv.Atoi(m[3])
	}
	if err != nil || line == 0 || m[3] != "" && column == 0 {
		return driver.Place{}, fmt.Errorf("%q is not a position: lines and columns count from 1, up to the end of the file", arg)
	}
	path, err := filepath.Abs(m[1])
	return driver.Place{File: path, Line: line, Column: column}, err
}

// findPosition returns the function at a place, with the findings there selected.
func (l loader) findPosition(ctx context.Context, place driver.Place) (*subject, error) {
	f, at, err := l.findFile(ctx, place)
	if err != nil {
		return nil, err
	}
	if err := f.read(); err != nil {
		return nil, err
	}
	s := &subject{line: at.line, selected: f.findingsAt(at)}
	decls := f.declarations()
	here := slices.DeleteFunc(slices.Clone(decls), func(d declaration) bool {
		whole := f.span(d)
		return (at.line < whole.start.line || at.line > whole.end.line) && !slices.ContainsFunc(s.selected, d.isSubjectOf)
	})
	if s.all, err = f.functions(here); err != nil {
		return nil, err
	}
	for _, finding := range s.selected {
		if fn := owner(s.all, finding); fn != nil {
			s.shown = distinct(append(s.shown, fn))
		}
	}
	if s.shown == nil {
		s.shown = functionAt(s.all, f.firstCode(at))
	}
	switch {
	case s.shown != nil:
		return s, nil
	case len(here) > 0 && !here[0].hasBody():
		return l.open(here[0].name, here[:1])
	}
	return nil, l.outside(f, at, decls)
}

// findFile also follows //line directives, since a finding's position does.
func (l loader) findFile(ctx context.Context, place driver.Place) (*file, point, error) {
	at, dir, name := point{place.Line, place.Column}, filepath.Dir(place.File), l.shown(place.File)
	if _, err := os.Stat(dir); err != nil {
		return nil, at, fmt.Errorf("%s: there is no folder %s", name, l.shown(dir))
	}
	info, missing := os.Stat(place.File)
	isGo := missing == nil && filepath.Ext(place.File) == ".go"
	var files []*file
	var err error
	if isGo {
		files, err = l.loadFile(ctx, place.File)
	} else {
		files, _ = l.load(ctx, dir, true, ".") // only to look for a directive that names it
	}
	for _, f := range files {
		if redirected, ok := f.redirect(place); ok {
			return f, redirected, nil
		}
	}
	for _, f := range files {
		if other, err := os.Stat(f.path); err == nil && isGo && os.SameFile(info, other) {
			return f, at, nil
		}
	}
	switch {
	case errors.Is(missing, os.ErrNotExist):
		err = suggest("there is no file "+name, "The nearest names", l.nearFiles(place.File))
	case missing != nil:
		err = missing
	case !isGo:
		err = suggest(name+" is not a Go file", "The nearest names", l.nearFiles(place.File))
	case err == nil || errors.Is(err, errUnmatched):
		err = fmt.Errorf("%s is not part of this build: set GOOS, GOARCH or -tags so that it is", name)
	}
	return nil, at, err
}

// loadFile loads the package of a Go file, in the file's own module.
func (l loader) loadFile(ctx context.Context, path string) ([]*file, error) {
	dir, isTest := filepath.Dir(path), strings.HasSuffix(path, "_test.go")
	if strings.Contains(dir, "@v") { // one in the module cache is built as the current module requires it
		dir = ""
	}
	files, err := l.load(ctx, dir, isTest, "file="+path)
	if errors.Is(err, errUnmatched) {
		// It may be a program by itself, as generators are.
		if alone, _ := l.load(ctx, dir, isTest, path); alone != nil {
			return alone, nil
		}
	}
	return files, err
}

// redirect returns the point of f that a //line directive shows as place.
func (f *file) redirect(place driver.Place) (point, bool) {
	if f.rewritten {
		return point{}, false
	}
	for _, finding := range f.findings {
		if shown := finding.Shown; shown == place || place.Column == 0 && shown.File == place.File && shown.Line == place.Line {
			if place.Column > 0 {
				return spanAt(finding.Location).start, true
			}
			return point{line: finding.Start.Line}, true
		}
	}
	tokens := f.unit.Fset.File(f.syntax.Package)
	for line := 1; place.File != f.path && line <= tokens.LineCount(); line++ {
		if shown := tokens.Position(tokens.LineStart(line)); shown.Filename == place.File && shown.Line == place.Line {
			return point{line: line}, true
		}
	}
	return point{}, false
}

// findingsAt returns those that start at p, or else those that hold it, or else all on its line.
func (f *file) findingsAt(p point) []finding {
	for _, matches := range []func(span) bool{
		func(s span) bool { return s.start == p },
		func(s span) bool { return p.column > 0 && s.holds(p) },
		func(s span) bool { return s.start.line == p.line },
	} {
		if found := slices.DeleteFunc(slices.Clone(f.findings), func(f finding) bool { return !matches(spanAt(f.Location)) }); len(found) > 0 {
			return found
		}
	}
	return nil
}

// firstCode gives a point that lacks a column that of the line's first word.
func (f *file) firstCode(p point) point {
	if line := f.rawLine(p.line); p.column == 0 {
		p.column = len(line) - len(strings.TrimLeft(line, " \t")) + 1
	}
	return p
}

// functionAt returns the innermost function at p, or else the first: p is then beside it on its line.
func functionAt(functions []*function, p point) []*function {
	if fn := innermost(functions, p); fn != nil {
		return []*function{fn}
	}
	if len(functions) == 0 {
		return nil
	}
	return functions[:1]
}

func (l loader) outside(f *file, at point, decls []declaration) error {
	complaint := fmt.Sprintf("%s:%d is outside any function", l.shown(f.path), at.line)
	if count := len(f.lines); at.line > count {
		complaint += fmt.Sprintf(": the file has %s", output.Count(count, "line", "lines"))
	}
	for _, finding := range f.findingsAt(at) {
		complaint += fmt.Sprintf("\nIts finding has no path to show: %s (%s)", output.Printable(finding.Message), finding.Check)
	}
	if len(decls) == 0 {
		complaint += "\nThe file has no functions"
	}
	next, _ := slices.BinarySearchFunc(decls, at.line, func(d declaration, line int) int { return f.point(d.Pos()).line - line })
	return suggest(complaint, "The nearest functions", l.places(decls[max(next-2, 0):min(next+2, len(decls))]))
}

func (l loader) nearFiles(path string) (names []string) {
	entries, _ := os.ReadDir(filepath.Dir(path)) // the caller has an error to show already
	entries = slices.DeleteFunc(entries, func(e os.DirEntry) bool { return filepath.Ext(e.Name()) != ".go" })
	stem := func(name string) string { return strings.TrimSuffix(name, filepath.Ext(name)) }
	for _, e := range nearest(stem(filepath.Base(path)), entries, func(e os.DirEntry) string { return stem(e.Name()) }) {
		names = append(names, l.shown(filepath.Join(filepath.Dir(path), e.Name())))
	}
	return names
}
