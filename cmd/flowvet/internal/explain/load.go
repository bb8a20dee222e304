package explain

import (
	"context"
	"errors"
	"fmt"
	"go/ast"
	"os"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes"
)

// strictSuffix tells the two levels of a check apart, so that one run serves both.
const strictSuffix = "_strict"

var errUnmatched = errors.New("matches no packages")

// A loader analyzes packages at both levels, and keeps their syntax.
type loader struct {
	cwd        string // paths are shown from here
	buildFlags []string
	models     models.List
	cache      *cache.Cache
}

// load returns the files of the packages that match, as seen from dir. It may
// return some along with an error about the others.
func (l loader) load(ctx context.Context, dir string, tests bool, patterns ...string) ([]*file, error) {
	analyzers := passes.Analyzers()
	for _, a := range passes.Analyzers() {
		if level := a.Flags.Lookup("strict"); level != nil {
			if err := level.Value.Set("true"); err != nil {
				return nil, err
			}
			a.Name += strictSuffix
			a.Requires = append(slices.Clip(a.Requires), claim.KeepsJournal)
			analyzers = append(analyzers, a)
		}
	}
	d, err := driver.New(driver.Config{
		Analyzers: analyzers, Dir: dir, BuildFlags: l.buildFlags, Tests: tests, Models: l.models, Cache: l.cache, SkipsUnneeded: checks.Added() == nil,
	})
	if err != nil {
		return nil, err
	}
	files, result, err := inspect(ctx, d, driver.Request{Patterns: patterns})
	if err != nil {
		return nil, err
	}
	if len(result.Packages) == 0 {
		return nil, fmt.Errorf("%s %w", strings.Join(patterns, " "), errUnmatched)
	}
	byFile := make(map[string][]finding)
	for _, f := range mergeLevels(result.Findings()) {
		byFile[f.File] = append(byFile[f.File], f)
	}
	for _, f := range files {
		f.findings = byFile[f.path]
	}
	return files, l.errorOf(result)
}

func inspect(ctx context.Context, d *driver.Driver, req driver.Request) ([]*file, *driver.Result, error) {
	units := make(map[string]*driver.Unit)
	result, err := d.Inspect(ctx, req, func(u *driver.Unit) { units[u.ID] = u })
	if err != nil {
		return nil, nil, err
	}
	var files []*file
	for _, p := range result.Packages {
		if u := units[p.ID]; u != nil {
			for _, syntax := range u.Files {
				if f := userFile(u, syntax, p.Files); f != nil {
					f.collectClaims()
					files = append(files, f)
				}
			}
		}
	}
	return files, result, nil
}

// userFile returns nil for a file that cgo has added to those written.
func userFile(u *driver.Unit, syntax *ast.File, written []string) *file {
	for _, rewritten := range []bool{false, true} {
		if path := u.Fset.PositionFor(syntax.Package, rewritten).Filename; slices.Contains(written, path) {
			return &file{unit: u, syntax: syntax, path: path, rewritten: rewritten}
		}
	}
	return nil
}

// mergeLevels keeps a finding of the strict level only if the default one lacks it.
func mergeLevels(all []driver.Finding) (merged []finding) {
	type key struct {
		check string
		at    driver.Location
	}
	ordinary := make(map[key]bool)
	for _, f := range all {
		if !strings.HasSuffix(f.Check, strictSuffix) {
			ordinary[key{f.Check, f.Location}] = true
		}
	}
	for _, f := range all {
		var strict bool
		if f.Check, strict = strings.CutSuffix(f.Check, strictSuffix); !strict || !ordinary[key{f.Check, f.Location}] {
			merged = append(merged, finding{f, strict})
		}
	}
	return merged
}

// errorOf words a result's errors as a plain run does.
func (l loader) errorOf(result *driver.Result) error {
	var text strings.Builder
	(&output.Report{Errors: result.Errors(), Dir: l.cwd}).WriteErrors(&text)
	if text.Len() == 0 {
		return nil
	}
	return errors.New(strings.TrimPrefix(strings.TrimSpace(text.String()), "flowvet: "))
}

func (f *file) read() error {
	text, err := os.ReadFile(f.path)
	f.setText(text)
	return err
}

func (l loader) shown(path string) string { return output.Printable(output.Relative(l.cwd, path)) }
