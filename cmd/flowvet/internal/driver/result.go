package driver

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
)

// A Result is the outcome of a Request.
type Result struct {
	// Packages are those that the patterns name, sorted by ID. As in go vet, a
	// package with test files of its own appears as its test variant alone. If
	// only its tests are broken, it appears without them as well.
	Packages []*Package

	// Unmatched lists the patterns that name no package.
	Unmatched []string

	// Failures are for a caller that joins results: the errors of requests that gave none.
	Failures []Error
}

// A Package holds the findings in one package, or why there are none.
type Package struct {
	ID    string // such as "fmt" or "fmt [fmt.test]"
	Path  string // the import path
	Dir   string
	Files []string // absolute paths of the Go files, as the user wrote them

	// Editable is false for vendored packages and those of other modules,
	// whose findings have no fixes.
	Editable bool

	Findings []Finding
	// Incomplete says where a search gave up, if the analyzers require [claim.WantsNotes].
	Incomplete []Finding

	// Misfits are the errors in those models that are about the package, or about one below it.
	Misfits []Error

	// Errors are the package's own: it could not be listed, read, parsed or
	// type-checked, or an analyzer failed.
	Errors []Error

	// BlockedBy is a package with Errors that this one imports, perhaps indirectly.
	BlockedBy *Package

	src *sources
}

// ReadFile reads a file as the request saw it, through any overlay.
func (p *Package) ReadFile(path string) ([]byte, error) { return p.src.read(path) }

// Analyzed reports whether the lack of a finding in p means anything.
func (p *Package) Analyzed() bool { return len(p.Errors) == 0 && p.BlockedBy == nil }

// separateIncomplete moves what only says that a search gave up out of the findings.
func (p *Package) separateIncomplete() {
	p.Findings = slices.DeleteFunc(p.Findings, func(f Finding) bool {
		if f.Category == claim.Incomplete {
			p.Incomplete = append(p.Incomplete, f)
		}
		return f.Category == claim.Incomplete
	})
}

// separateMisfits makes errors of the findings about the given models, and puts them where those are written.
func (p *Package) separateMisfits(list models.List) {
	p.Findings = slices.DeleteFunc(p.Findings, func(f Finding) bool {
		for _, m := range list {
			if message, ok := strings.CutPrefix(f.Message, m.Source.String()+": "); ok && f.Category == models.MisfitCategory {
				p.Misfits = append(p.Misfits, Error{Place{File: m.Source.File, Line: m.Source.Line}, message, ModelError})
				return true
			}
		}
		return false
	})
}

func (p *Package) withholdFixes() {
	if !p.Editable {
		for i := range p.Findings {
			p.Findings[i].Fix, p.Findings[i].UnsafeFixes = nil, nil
		}
	}
}

// An Error is a reason why a package was not analyzed.
type Error struct {
	Place   Place // may be zero
	Message string
	Kind    ErrorKind
}

// An ErrorKind says where the cause of an Error lies.
type ErrorKind int

const (
	// InputError is a fault in the code, its build or the request, which the
	// go command would report too.
	InputError ErrorKind = iota
	// ImportError only says that a package was left out for another's Error.
	ImportError
	// VersionError says that the code needs a newer Go than flowvet was built with.
	VersionError
	// InternalError is a fault in flowvet or in an analyzer.
	InternalError
	// ModelError is a fault in a model of the settings.
	ModelError
)

func internalError(format string, args ...any) Error {
	return Error{Kind: InternalError, Message: fmt.Sprintf(format, args...)}
}

// FailureCategory marks a Finding which says that some code was not analyzed.
const FailureCategory = claim.Failure

// A Finding is an analyzer's diagnostic.
type Finding struct {
	Check    string // the analyzer's name
	Category string
	Message  string
	// Suspect says that the suspect level reports it, and the default one does not.
	Suspect bool
	// Occurrences counts the places where the fault shows, if the finding stands for several.
	Occurrences int
	Location
	Related []Related
	Fix     *Fix // the first suggested fix, if any
	// UnsafeFixes change what the program does, so as to mend it. If there are several, they are alternatives.
	UnsafeFixes []*Fix

	Fingerprint string // empty until package fingerprint assigns it
}

// Failure reports whether f says that some code was not analyzed.
func (f Finding) Failure() bool { return f.Category == FailureCategory }

// FixToApply returns the fix that needs no choice, or nil. With unsafe, that may be one that changes behaviour.
func (f Finding) FixToApply(unsafe bool) *Fix {
	if f.Fix == nil && unsafe && len(f.UnsafeFixes) == 1 {
		return f.UnsafeFixes[0]
	}
	return f.Fix
}

// A Related location helps to explain a Finding.
type Related struct {
	Message string
	Location
}

// A Location is a range of a file that the user wrote.
type Location struct {
	File       string // absolute
	Start, End Point  // End equals Start if the analyzer gave none

	// Shown is Start as the compiler would print it, after //line directives.
	Shown Place
}

// A Point is a position in a file, whatever its //line directives say.
type Point struct {
	Offset int // in bytes, from 0
	Line   int // from 1
	Column int // in bytes, from 1
}

// A Place is a position to print. Its line and column are 0 where unknown.
type Place struct {
	File         string
	Line, Column int
}

func (p Place) String() string {
	s := p.File
	if p.Line > 0 {
		s += ":" + strconv.Itoa(p.Line)
		if p.Column > 0 {
			s += ":" + strconv.Itoa(p.Column)
		}
	}
	return s
}

func (p Place) compare(q Place) int {
	return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// A Fix is a set of edits to make all together or not at all.
type Fix struct {
	Message string
	Edits   []Edit
}

// An Edit replaces a range of a file.
type Edit struct {
	File       string
	Start, End Point
	NewText    string

	// Base is the digest of the text that the range refers to.
	Base Digest
}

// A Digest is a SHA-256 hash.
type Digest = [sha256.Size]byte

// Findings returns the findings of all packages, sorted, each once.
func (r *Result) Findings() []Finding {
	var all []Finding
	for _, p := range r.Packages {
		all = append(all, p.Findings...)
	}
	return sortFindings(all)
}

func sortFindings(findings []Finding) []Finding {
	compare := func(a, b Finding) int {
		return cmp.Or(a.Shown.compare(b.Shown), cmp.Compare(a.Check, b.Check), cmp.Compare(a.Message, b.Message),
			cmp.Compare(a.File, b.File), cmp.Compare(a.Start.Offset, b.Start.Offset))
	}
	slices.SortStableFunc(findings, compare)
	return slices.CompactFunc(findings, func(a, b Finding) bool { return compare(a, b) == 0 })
}

// Errors returns all that kept the request from being met in full: each cause
// once, and then the packages that were left out because of an import.
func (r *Result) Errors() []Error {
	var effects []Error
	causes := slices.Clone(r.Failures)
	for _, pattern := range r.Unmatched {
		causes = append(causes, Error{Message: "pattern " + pattern + " matches no packages"})
	}
	broken := make(map[string]bool)
	for _, p := range r.Packages {
		causes = append(append(causes, p.Errors...), p.Misfits...)
		broken[p.Path] = broken[p.Path] || len(p.Errors) > 0
	}
	for _, p := range r.Packages {
		if by := p.BlockedBy; by != nil {
			causes = append(causes, by.Errors...)
			// That a broken package's external tests are left out is no news.
			if !broken[by.Path] || p.Path != by.Path+"_test" {
				effects = append(effects, Error{Kind: ImportError, Message: p.name() + " was not analyzed: it depends on " + by.Path + ", which has errors"})
			}
		}
	}
	return append(sortErrors(causes), sortErrors(effects)...)
}

func (p *Package) name() string {
	if p.ID != p.Path {
		return p.Path + " (with tests)"
	}
	return p.Path
}

func sortErrors(errs []Error) []Error {
	slices.SortFunc(errs, func(a, b Error) int {
		return cmp.Or(a.Place.compare(b.Place), cmp.Compare(a.Message, b.Message))
	})
	return slices.Compact(errs)
}
