package vet

import (
	"archive/zip"
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/patch"
)

// forFixing returns an analyzer that applies the others' fixes. Left to itself,
// unitchecker would reformat each file, and so lose its line ends.
func (u *unit) forFixing(analyzers []*analysis.Analyzer, diff bool) []*analysis.Analyzer {
	var (
		mu    sync.Mutex
		found []analysis.Diagnostic
	)
	fixer := &analysis.Analyzer{Name: "flowvetfix", Doc: "apply the fixes of the checks"}
	for _, a := range analyzers {
		fixer.Requires = append(fixer.Requires, redirectReports(a, func(_ *analysis.Pass, d analysis.Diagnostic) {
			mu.Lock()
			defer mu.Unlock()
			found = append(found, d)
		}))
	}
	fixer.Run = func(pass *analysis.Pass) (any, error) {
		changes, err := u.draft(pass, found)
		if err != nil {
			return nil, err
		}
		return nil, u.deliver(changes, diff)
	}
	return []*analysis.Analyzer{fixer}
}

func (u *unit) draft(pass *analysis.Pass, found []analysis.Diagnostic) ([]patch.Change, error) {
	if _, version := u.module(); version != "" {
		return nil, nil // another module's package
	}
	digests := make(map[*token.File]driver.Digest)
	for _, syntax := range pass.Files {
		file := pass.Fset.File(syntax.FileStart)
		text, err := os.ReadFile(file.Name())
		if err != nil || len(text) != file.Size() {
			return nil, fmt.Errorf("%s: not fixed: it has changed since it was analyzed", file.Name())
		}
		digests[file] = sha256.Sum256(text)
	}
	// The checks ran in parallel.
	slices.SortFunc(found, func(a, b analysis.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Pos, b.Pos), cmp.Compare(a.Category, b.Category), cmp.Compare(a.Message, b.Message))
	})
	var fixes []*driver.Fix
	for _, d := range found {
		if f := driver.FirstFix(pass.Fset, d, digests); f != nil {
			fixes = append(fixes, f)
		}
	}
	var draft patch.Draft
	draft.Apply(fixes, func(overlay map[string][]byte) bool { return u.compiles(pass, overlay) })
	if len(draft.Errors) > 0 {
		return nil, draft.Errors[0]
	}
	return draft.Changes(), nil
}

// compiles type-checks the package with some files replaced.
func (u *unit) compiles(pass *analysis.Pass, overlay map[string][]byte) bool {
	var files []*ast.File
	for _, file := range pass.Files {
		path := pass.Fset.File(file.FileStart).Name()
		if text, ok := overlay[path]; ok {
			var err error
			if file, err = parser.ParseFile(pass.Fset, path, text, parser.SkipObjectResolution); err != nil {
				return false
			}
		}
		files = append(files, file)
	}
	cfg := types.Config{Importer: reimporter{u, pass.Pkg}, Sizes: pass.TypesSizes, GoVersion: u.GoVersion}
	_, err := cfg.Check(u.ImportPath, pass.Fset, files, nil)
	return err == nil
}

// A reimporter offers the packages that one has already imported.
type reimporter struct {
	unit *unit
	pkg  *types.Package
}

func (r reimporter) Import(path string) (*types.Package, error) {
	for _, imported := range r.pkg.Imports() {
		if imported.Path() == cmp.Or(r.unit.ImportMap[path], path) {
			return imported, nil
		}
	}
	return nil, fmt.Errorf("%s is a new import", path)
}

// deliver hands the changes to the go command, which writes the files once no
// compiler is reading them. Another host may take no archive.
func (u *unit) deliver(changes []patch.Change, diff bool) error {
	if !diff && u.FixArchive != "" {
		return writeArchive(u.FixArchive, changes)
	}
	for _, c := range changes {
		if diff {
			if _, err := os.Stdout.WriteString(c.Diff(c.Path)); err != nil {
				return err
			}
		} else if err := c.Write(); err != nil {
			return err
		}
	}
	return nil
}

func writeArchive(path string, changes []patch.Change) error {
	var buf bytes.Buffer
	archive := zip.NewWriter(&buf)
	for _, c := range changes {
		w, err := archive.Create(c.Path)
		if err != nil {
			return err
		}
		if _, err := w.Write(c.New); err != nil {
			return err
		}
	}
	return errors.Join(archive.Close(), os.WriteFile(path, buf.Bytes(), 0o666))
}
