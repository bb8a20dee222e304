package driver

import (
	"bytes"
	"errors"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/tools/go/packages"
)

// maxErrors is how many errors of one package are worth reading.
const maxErrors = 10

func limitErrors(errs []Error) []Error {
	if len(errs) > maxErrors {
		errs[maxErrors-1].Message += fmt.Sprintf("\n\tand %d more in this package", len(errs)-maxErrors)
	}
	return errs[:min(len(errs), maxErrors)]
}

// listErrors returns what is known to be wrong with p before it is read.
func (r *run) listErrors(p *packages.Package) []Error {
	if err := tooNew(r.graph.env.languageVersion(p)); err != nil {
		subject := "the standard library"
		if p.Module != nil {
			subject = "module " + p.Module.Path
		}
		return []Error{{Kind: VersionError, Message: subject + " " + err.Error()}}
	}
	if len(p.Errors) == 0 {
		return nil
	}
	// The go command stumbles on a bad file header with less to say than the parser.
	if errs := r.headerErrors(p); errs != nil {
		return errs
	}
	var errs []Error
	for _, err := range p.Errors {
		errs = append(errs, Error{Place: r.parsePlace(err.Pos), Message: strings.TrimSpace(err.Msg)})
	}
	return errs
}

func (r *run) headerErrors(p *packages.Package) []Error {
	paths := slices.Clone(p.GoFiles)
	// The go command names a file that it could not even read only in its message.
	entries, _ := os.ReadDir(p.Dir)
	for _, entry := range entries {
		path := filepath.Join(p.Dir, entry.Name())
		if isGoFile(path) && !slices.Contains(paths, path) && strings.Contains(p.Errors[0].Msg, path+":") {
			paths = append(paths, path)
		}
	}
	var errs []Error
	for _, path := range paths {
		if text, err := r.src.read(path); err == nil {
			_, err := parser.ParseFile(token.NewFileSet(), path, text, parser.ImportsOnly)
			errs = append(errs, syntaxErrors(sourceText{path: path, text: text}, err)...)
		}
	}
	return limitErrors(errs)
}

var placePattern = regexp.MustCompile(`^(.+?)(?::(\d+))?(?::(\d+))?$`)

// parsePlace reads a position in a message of the go command.
func (r *run) parsePlace(pos string) Place {
	m := placePattern.FindStringSubmatch(pos)
	if m == nil || pos == "-" {
		return Place{}
	}
	place := Place{File: r.abs(m[1])}
	place.Line, _ = strconv.Atoi(m[2]) // 0 if absent
	place.Column, _ = strconv.Atoi(m[3])
	return place
}

// syntaxErrors words the parser's error. It keeps a file's first only, since
// the rest mostly follow from it.
func syntaxErrors(source sourceText, err error) []Error {
	if err == nil {
		return nil
	}
	if encoding := wideEncoding(source.text); encoding != "" {
		return []Error{{Place: Place{File: source.path}, Message: fmt.Sprintf(notUTF8, encoding)}}
	}
	if list, ok := errors.AsType[scanner.ErrorList](err); ok && len(list) > 0 {
		return []Error{{Place: placeOf(list[0].Pos), Message: "syntax error: " + list[0].Msg}}
	}
	return []Error{{Place: Place{File: source.path}, Message: err.Error()}}
}

const notUTF8 = "the file is in %s, but Go source must be UTF-8: save it as UTF-8"

// wideFileAmong explains a named file of which the go command says only that it has a NUL.
func (d *Driver) wideFileAmong(patterns []string) error {
	for _, pattern := range patterns {
		text, _ := os.ReadFile(d.abs(pattern)) // most patterns are not files
		if encoding := wideEncoding(text); encoding != "" && isGoFile(pattern) {
			return fmt.Errorf("%s: "+notUTF8, pattern, encoding)
		}
	}
	return nil
}

// wideEncoding recognizes UTF-16 and UTF-32 by a byte-order mark or by the zero
// bytes in the first characters, which in a Go file are ASCII.
func wideEncoding(text []byte) string {
	if len(text) < 4 {
		return ""
	}
	switch head := text[:4]; {
	case bytes.HasPrefix(head, []byte{0, 0}), bytes.HasSuffix(head, []byte{0, 0}):
		if bytes.Count(head, []byte{0}) < 4 {
			return "UTF-32"
		}
	case bytes.HasPrefix(head, []byte{0xFF, 0xFE}), bytes.HasPrefix(head, []byte{0xFE, 0xFF}),
		head[0] == 0 && head[2] == 0, head[1] == 0 && head[3] == 0:
		return "UTF-16"
	}
	return ""
}

func appendTypeError(errs []Error, err error) []Error {
	typeErr, ok := errors.AsType[types.Error](err)
	if !ok {
		return append(errs, Error{Message: err.Error()})
	}
	// A message that starts with a tab continues the one before.
	if strings.HasPrefix(typeErr.Msg, "\t") && len(errs) > 0 {
		at := placeOf(typeErr.Fset.Position(typeErr.Pos))
		at.File = filepath.Base(at.File)
		errs[len(errs)-1].Message += fmt.Sprintf("\n\t%s: %s", at, strings.TrimSpace(typeErr.Msg))
		return errs
	}
	return append(errs, Error{Place: placeOf(typeErr.Fset.Position(typeErr.Pos)), Message: typeErr.Msg})
}

func placeOf(p token.Position) Place { return Place{p.Filename, p.Line, p.Column} }
