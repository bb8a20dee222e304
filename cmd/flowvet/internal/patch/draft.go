// Package patch applies suggested fixes to source files.
//
// Fixes are first made to a Draft in memory, where the result is type-checked.
// Only then is anything written.
package patch

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A Draft holds the files that fixes have changed so far. The zero Draft is ready for use.
type Draft struct {
	// Unsaved holds text that stands in for files on disk, by path.
	Unsaved map[string][]byte

	// Unsafe makes Plan take the fixes that change behaviour too.
	Unsafe bool

	Applied int // how many fixes were made

	// Rejected are the fixes of the last Apply that would not have compiled.
	Rejected []*driver.Fix

	// Errors name the files that were left alone because they could not be
	// read, or are no longer as they were analyzed.
	Errors []*FileError

	files map[string]*draftFile
}

type draftFile struct {
	old, text []byte
	digest    driver.Digest // of text
	skipped   bool          // it must not be edited
}

// A Change is the old and new text of a file.
type Change struct {
	Path     string
	Old, New []byte
}

// Apply makes as many of the fixes as it can, and reports whether it made any.
// It leaves out those that overlap an earlier one, touch a generated file, or
// make compiles return false for the changed files.
func (d *Draft) Apply(fixes []*driver.Fix, compiles func(overlay map[string][]byte) bool) bool {
	fixes = compatible(slices.DeleteFunc(slices.Clone(fixes), func(fix *driver.Fix) bool {
		return slices.ContainsFunc(fix.Edits, d.refuses)
	}))
	var accepted []*driver.Fix
	overlay := d.Overlay()
	d.Rejected = nil

	// All of them nearly always compile, so halving finds a culprit in few tries.
	var try func(batch []*driver.Fix)
	try = func(batch []*driver.Fix) {
		candidates := slices.Concat(accepted, batch)
		switch next := d.with(candidates); {
		case compiles(next):
			accepted, overlay = candidates, next
		case len(batch) == 1:
			d.Rejected = append(d.Rejected, batch[0])
		default:
			try(batch[:len(batch)/2])
			try(batch[len(batch)/2:])
		}
	}
	if len(fixes) > 0 {
		try(fixes)
	}

	changed := false
	for path, text := range overlay {
		if f := d.files[path]; !bytes.Equal(f.text, text) {
			f.text, f.digest, changed = text, sha256.Sum256(text), true
		}
	}
	if changed {
		d.Applied += len(accepted)
	}
	return changed
}

func (d *Draft) refuses(e driver.Edit) bool {
	f := d.file(e.File)
	if !f.skipped && (f.digest != e.Base || e.End.Offset > len(f.text)) {
		f.skipped = true
		d.Errors = append(d.Errors, &FileError{e.File, errChanged})
	}
	return f.skipped
}

func (d *Draft) file(path string) *draftFile {
	if f, ok := d.files[path]; ok {
		return f
	}
	var err error
	text, unsaved := d.Unsaved[path]
	if !unsaved {
		if text, err = os.ReadFile(path); err != nil {
			d.Errors = append(d.Errors, &FileError{path, err})
		}
	}
	f := &draftFile{old: text, text: text, digest: sha256.Sum256(text), skipped: err != nil || isGenerated(text)}
	if d.files == nil {
		d.files = make(map[string]*draftFile)
	}
	d.files[path] = f
	return f
}

func isGenerated(text []byte) bool {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.PackageClauseOnly|parser.ParseComments)
	return err == nil && ast.IsGenerated(file)
}

// with returns the overlay that making the fixes would give.
func (d *Draft) with(fixes []*driver.Fix) map[string][]byte {
	overlay := d.Overlay()
	for path, edits := range editsByFile(fixes) {
		overlay[path] = rewrite(d.files[path].text, edits)
	}
	return overlay
}

// Overlay returns the new text of each changed file.
func (d *Draft) Overlay() map[string][]byte {
	overlay := make(map[string][]byte)
	for _, c := range d.Changes() {
		overlay[c.Path] = c.New
	}
	return overlay
}

// Changes returns the changed files, sorted by path.
func (d *Draft) Changes() []Change {
	var changes []Change
	for _, path := range slices.Sorted(maps.Keys(d.files)) {
		if f := d.files[path]; !bytes.Equal(f.old, f.text) {
			changes = append(changes, Change{path, f.old, f.text})
		}
	}
	return changes
}

// A FileError says why a file was not fixed. The file is as it was.
type FileError struct {
	Path string
	Err  error
}

func (e *FileError) Error() string { return fmt.Sprintf("%s: not fixed: %v", e.Path, e.Err) }
func (e *FileError) Unwrap() error { return e.Err }
