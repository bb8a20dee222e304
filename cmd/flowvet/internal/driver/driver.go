// Package driver runs analyzers on Go packages, in parallel and with a cache.
//
// It takes the package graph from go list and compiles nothing. Each package
// is parsed, type-checked and analyzed after its imports, and leaves behind only
// its findings and its exports: the types and facts that importers need. Both
// are cached by content. Importers always read exports in their stored form, so
// that a result cannot depend on what was in the cache.
//
// Packages that are only imported get just the analyzers that have facts.
package driver

import (
	"context"
	"go/ast"
	"go/token"
	"go/types"
	"os"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/internal/models"
)

// A Config says what a Driver runs, and in which build configuration.
type Config struct {
	// Analyzers' flags must not change once the Driver is made.
	Analyzers []*analysis.Analyzer

	Dir        string   // where the go command runs; empty means the current folder
	Env        []string // the go command's environment; nil means this process's
	BuildFlags []string // for the go command, such as "-tags=a,b"
	Target     string   // GOOS/GOARCH, if not the environment's
	Tests      bool     // analyze test files too

	// Exclude, if set, picks files and folders to report nothing in. Their
	// packages are still read if others import them.
	Exclude func(path string) bool
	// ExcludeFor, if set, does the same for one check.
	ExcludeFor func(check, path string) bool

	// Models is the result of [models.Settings], which a process may need several of.
	Models models.List

	// SkipsUnneeded leaves out code that flowvet's own checks learn nothing from: the
	// data in the large tables of imports and generated files, and the insides of the runtime and of crypto.
	SkipsUnneeded bool

	Cache *cache.Cache // may be nil

	// LongLived prepares the Driver for many requests. It keeps package graphs
	// for as long as no import, build constraint, list of files or go.mod has
	// changed, and holds the latest results that are not in Cache in memory.
	LongLived bool
}

// A Request names the packages to analyze.
type Request struct {
	// Patterns are those of the go command, or go/packages' "file=/path/x.go".
	Patterns []string

	// Overlay holds text that stands in for files, by absolute path. The files
	// need not exist, and nil deletes one. It must not change until the request is answered.
	Overlay map[string][]byte

	// Lenient lets a package have unused names and functions without bodies, as it does while it is being edited.
	Lenient bool

	// Progress, if set, is called after each package, one call at a time.
	Progress func(done, total int)
}

// A Driver analyzes packages. Its methods may be called concurrently.
type Driver struct {
	cfg    Config
	suite  *suite
	store  *store
	files  *digestMemo
	graphs graphMemo
}

// New returns a Driver, or an error if the analyzers are not valid.
func New(cfg Config) (*Driver, error) {
	if err := analysis.Validate(cfg.Analyzers); err != nil {
		return nil, err
	}
	if system, arch, ok := strings.Cut(cfg.Target, "/"); ok {
		if cfg.Env == nil {
			cfg.Env = os.Environ()
		}
		cfg.Env = append(slices.Clip(cfg.Env), "GOOS="+system, "GOARCH="+arch)
	}
	return &Driver{
		cfg:   cfg,
		suite: newSuite(cfg.Analyzers),
		store: newStore(cfg.Cache, cfg.LongLived),
		files: new(digestMemo),
	}, nil
}

// Run analyzes the packages of req. It fails only if no packages could be
// listed or ctx is done; what is wrong with a package is in the Result.
func (d *Driver) Run(ctx context.Context, req Request) (*Result, error) {
	return d.run(ctx, req, nil)
}

// A Unit is one package, analyzed and still in memory.
type Unit struct {
	ID    string
	Fset  *token.FileSet
	Files []*ast.File
	Pkg   *types.Package
	Info  *types.Info

	// ResultOf has the result of each analyzer and of all that they require.
	ResultOf map[*analysis.Analyzer]any
}

// Inspect is like Run, but analyzes the packages of req afresh, and calls visit
// with each that has no errors, one at a time and in no set order. Their
// dependencies still come from the cache. A Unit stays valid afterwards.
func (d *Driver) Inspect(ctx context.Context, req Request, visit func(*Unit)) (*Result, error) {
	var mu sync.Mutex
	return d.run(ctx, req, func(u *Unit) {
		mu.Lock()
		defer mu.Unlock()
		visit(u)
	})
}

// Invalidate makes the next request list its packages again. A long-lived
// Driver notices changes to the packages that it knows by itself, but not a new
// folder on disk that a pattern such as ./... would match.
func (d *Driver) Invalidate() { d.graphs.clear() }

func (d *Driver) run(ctx context.Context, req Request, visit func(*Unit)) (*Result, error) {
	if !d.cfg.LongLived {
		save := d.files.content.persist(d.cfg.Cache, d.digestsKey(req.Patterns))
		defer save()
	}
	r, err := d.newRun(ctx, req, visit)
	if err != nil {
		return nil, err
	}
	pkgs := r.analyzeAll(ctx, req.Progress)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return &Result{Packages: pkgs, Unmatched: r.graph.unmatched}, nil
}

func (d *Driver) newRun(ctx context.Context, req Request, visit func(*Unit)) (*run, error) {
	src := &sources{overlay: req.Overlay, memo: d.files}
	g, err := d.graph(ctx, req.Patterns, src)
	if err != nil {
		return nil, err
	}
	src.replaced = g.replaced
	r := &run{Driver: d, graph: g, src: src, visit: visit, lenient: req.Lenient, fset: token.NewFileSet()}
	r.cEnv = sync.OnceValues(func() (*cEnv, error) { return readEnv[cEnv](ctx, d) })
	return r, nil
}
