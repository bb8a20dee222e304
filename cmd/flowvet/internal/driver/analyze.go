package driver

import (
	"context"
	"crypto/sha256"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/models"
)

type diagnostic struct {
	check string
	analysis.Diagnostic
}

// analyze runs a stage's analyzers side by side, since an edit leaves only one package
// to spread over the cores. One that fails stops only those that require it.
func (u *unit) analyze(ctx context.Context, s *stage) []Error {
	failures := make([]error, len(s.analyzers))
	done := make(map[*analysis.Analyzer]chan struct{}, len(s.analyzers))
	for _, a := range s.analyzers {
		done[a] = make(chan struct{})
	}
	var group sync.WaitGroup
	for i, a := range s.analyzers {
		group.Go(func() {
			defer close(done[a])
			for _, earlier := range s.waitsFor[a] {
				<-done[earlier]
			}
			if ctx.Err() == nil {
				failures[i] = u.runIfReady(a)
			}
		})
	}
	group.Wait()

	if err := ctx.Err(); err != nil {
		return []Error{{Message: err.Error()}}
	}
	var errs []Error
	for i, err := range failures {
		if err != nil {
			errs = append(errs, internalError("%s failed on %s: %v", s.analyzers[i].Name, u.Pkg.Path(), err))
		}
	}
	return errs
}

// runIfReady runs a and keeps its result, unless an analyzer that it requires has failed.
func (u *unit) runIfReady(a *analysis.Analyzer) error {
	pass := u.newPass(a)
	for _, required := range a.Requires {
		u.mu.Lock()
		result, ok := u.ResultOf[required]
		u.mu.Unlock()
		if !ok {
			return nil
		}
		pass.ResultOf[required] = result
	}
	result, err := RunAnalyzer(pass)
	if a == models.Settings {
		result = u.run.cfg.Models
	}
	if err == nil {
		u.mu.Lock()
		defer u.mu.Unlock()
		u.ResultOf[a] = result
	}
	return err
}

// RunAnalyzer runs the pass's analyzer, and turns a panic into an error.
func RunAnalyzer(pass *analysis.Pass) (result any, err error) {
	defer func() {
		if failure := recover(); failure != nil {
			err = fmt.Errorf("internal error: %v", failure)
		}
	}()
	result, err = pass.Analyzer.Run(pass)
	if got, want := reflect.TypeOf(result), pass.Analyzer.ResultType; err == nil && got != want {
		return nil, fmt.Errorf("internal error: its result has type %v, not %v", got, want)
	}
	return result, err
}

func (u *unit) newPass(a *analysis.Analyzer) *analysis.Pass {
	p := u.node.pkg
	pass := &analysis.Pass{
		Analyzer:     a,
		Fset:         u.Fset,
		Files:        u.Files,
		OtherFiles:   p.OtherFiles,
		IgnoredFiles: p.IgnoredFiles,
		Pkg:          u.Pkg,
		TypesInfo:    u.Info,
		TypesSizes:   u.run.graph.env.sizes(),
		Module:       moduleOf(p),
		ResultOf:     make(map[*analysis.Analyzer]any, len(a.Requires)),
		ReadFile:     u.readFile,
		Report: func(d analysis.Diagnostic) {
			if u.run.suite.reporting[a] {
				u.mu.Lock()
				defer u.mu.Unlock()
				u.diagnostics = append(u.diagnostics, diagnostic{a.Name, d})
			}
		},
	}
	u.connectFacts(pass)
	return pass
}

func moduleOf(p *packages.Package) *analysis.Module {
	if p.Module == nil {
		return nil
	}
	m := &analysis.Module{Path: p.Module.Path, Version: p.Module.Version}
	if p.Module.GoVersion != "" {
		m.GoVersion = "go" + p.Module.GoVersion
	}
	return m
}

// readFile gives analyzers the text that was parsed, and no file that the key does not cover.
func (u *unit) readFile(path string) ([]byte, error) {
	for _, source := range u.texts {
		if source.path == path {
			return slices.Clone(source.text), nil
		}
	}
	p := u.node.pkg
	if !slices.Contains(p.GoFiles, path) && !slices.Contains(p.OtherFiles, path) && !slices.Contains(p.IgnoredFiles, path) {
		return nil, fmt.Errorf("%s is not a file of package %s", path, p.PkgPath)
	}
	text, err := u.src.read(path)
	if err == nil {
		u.noteRead(path, sha256.Sum256(text))
	}
	return slices.Clone(text), err
}
