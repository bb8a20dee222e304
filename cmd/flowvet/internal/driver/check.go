package driver

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/tools/go/analysis"
)

// A unit is a package while its syntax is in memory.
type unit struct {
	Unit
	run  *run
	node *node
	src  *sources

	// forgiven holds where a lenient run has passed over an error.
	forgiven []token.Pos
	texts    map[*token.File]sourceText

	mu          sync.Mutex // for ResultOf and the fields below, since analyzers run side by side
	changed     bool       // a file is no longer what the node's key says, so nothing may be cached
	facts       factSet
	diagnostics []diagnostic
}

type sourceText struct {
	path      string
	text      []byte
	digest    Digest
	generated bool // by the driver's run of cgo, so that it is not on disk
}

func (r *run) newUnit(n *node, src *sources) *unit {
	return &unit{
		Unit: Unit{ID: n.pkg.ID, Fset: r.fset, ResultOf: make(map[*analysis.Analyzer]any)},
		run:  r, node: n, src: src,
		texts: make(map[*token.File]sourceText),
		facts: make(factSet),
	}
}

// isCacheable reports whether any run would get the same from the node's key.
func (u *unit) isCacheable() bool { return !u.changed && u.forgiven == nil }

// check parses and type-checks u.
func (u *unit) check(ctx context.Context) []Error {
	imports := make(importMap)
	for _, imp := range u.node.imports {
		exported, err := u.run.exportsOf(ctx, imp.node)
		if errors.Is(err, errChanged) {
			return []Error{{Message: err.Error()}}
		} else if err != nil {
			return []Error{internalError("%v", err)}
		}
		imports[imp.path] = exported.pkg
	}
	if errs := u.parse(ctx); errs != nil {
		return errs
	}
	if err := ctx.Err(); err != nil {
		return []Error{{Message: err.Error()}}
	}
	return u.typeCheck(imports)
}

type parsedFile struct {
	sourceText
	syntax *ast.File
	errs   []Error
}

func (u *unit) parse(ctx context.Context) []Error {
	paths := u.node.pkg.CompiledGoFiles
	if u.run.skipsCgo(u.node) {
		paths = u.node.pkg.GoFiles
	}
	var parsed []parsedFile
	for _, path := range paths {
		text, err := u.src.read(path)
		if err != nil {
			return []Error{{Message: err.Error()}}
		}
		parsed = append(parsed, parsedFile{sourceText: sourceText{path: path, text: text}})
	}
	generated, errs := u.cgoOutput(ctx)
	if errs != nil {
		return errs
	}
	for _, source := range generated {
		parsed = append(parsed, parsedFile{sourceText: source})
	}
	// Positions are handed out in order, so that they compare in the same way
	// whichever file is parsed first.
	base := u.run.reserve(parsed)
	files := make([]*token.File, len(parsed))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range parsed {
		fileBase := base
		base += len(parsed[i].text) + 1
		group.Go(func() error {
			files[i] = parsed[i].parseAt(fileBase)
			return nil
		})
	}
	_ = group.Wait() // errors are kept by file
	u.Fset.AddExistingFiles(files...)

	for i, file := range parsed {
		u.Files = append(u.Files, file.syntax)
		u.texts[files[i]] = file.sourceText
		if !file.generated {
			u.noteRead(file.path, file.digest)
		}
		errs = append(errs, file.errs...)
	}
	return limitErrors(errs)
}

// reserve returns the start of a range of positions that no other file will get.
func (r *run) reserve(files []parsedFile) int {
	size := 0
	for _, file := range files {
		size += len(file.text) + 1
	}
	placeholder := r.fset.AddFile("", -1, size)
	r.fset.RemoveFile(placeholder)
	return placeholder.Base()
}

func (f *parsedFile) parseAt(base int) *token.File {
	fset := token.NewFileSet()
	if base > fset.Base() {
		fset.AddFile("", base-1, 0)
	}
	var err error
	f.digest = sha256.Sum256(f.text)
	f.syntax, err = parser.ParseFile(fset, f.path, f.text, parser.ParseComments|parser.SkipObjectResolution)
	f.errs = syntaxErrors(f.sourceText, err)
	return fset.File(token.Pos(base))
}

// noteRead records the digest of a file as it was analyzed.
func (u *unit) noteRead(path string, digest Digest) {
	if keyed, err := u.src.digest(path); err != nil || keyed != digest {
		u.mu.Lock()
		defer u.mu.Unlock()
		u.changed = true
		u.run.filesChanged.Store(true)
	}
}

// harmlessError matches the type errors that leave the meaning of the code clear.
var harmlessError = regexp.MustCompile(`(declared|imported)( as \S+)? and not used|missing function body`)

func (u *unit) typeCheck(imports importMap) (errs []Error) {
	p, env := u.node.pkg, u.run.graph.env
	defer func() {
		if failure := recover(); failure != nil {
			errs = []Error{internalError("internal error: type-checking %s: %v", p.PkgPath, failure)}
		}
	}()
	cfg := &types.Config{
		Importer:  imports,
		Sizes:     env.sizes(),
		GoVersion: env.languageVersion(p),
		Error: func(err error) {
			if soft, ok := errors.AsType[types.Error](err); ok && u.run.lenient && soft.Soft && harmlessError.MatchString(soft.Msg) {
				u.forgiven = append(u.forgiven, soft.Pos)
			} else {
				errs = appendTypeError(errs, err)
			}
		},
	}
	if u.run.skipsCgo(u.node) {
		dropCgoBodies(u.Files)
		// That leaves imports unused, and the toolchain's own code has no other errors.
		cfg.FakeImportC, cfg.Error = true, func(error) {}
	} else if u.run.cfg.SkipsUnneeded && u.node.skipsInternals() {
		dropUnexportedBodies(u.Files)
		cfg.Error = func(error) {}
	}
	for _, file := range u.Files {
		if u.run.cfg.SkipsUnneeded && (!u.node.root || ast.IsGenerated(file)) {
			emptyTables(file)
		}
	}
	u.Info = newInfo(u.Files)
	u.Pkg, _ = cfg.Check(p.PkgPath, u.Fset, u.Files, u.Info) // cfg.Error has seen it
	if u.run.lenient {
		return errs // an editor needs to know every function that is broken
	}
	return limitErrors(errs)
}

// newInfo sizes the largest maps by the amount of code, since growing them is
// otherwise a good part of type-checking. The ratios are the standard library's.
func newInfo(files []*ast.File) *types.Info {
	size := 0
	for _, file := range files {
		for _, decl := range file.Decls {
			if _, isFunc := decl.(*ast.FuncDecl); isFunc {
				size += int(decl.End() - decl.Pos())
			} else {
				size += min(int(decl.End()-decl.Pos()), minTableSize) // it may have been emptied
			}
		}
	}
	size = min(size, 2<<20) // beyond that, it may well be one long string
	return &types.Info{
		Types:        make(map[ast.Expr]types.TypeAndValue, size/8),
		Uses:         make(map[*ast.Ident]types.Object, size/14),
		Defs:         make(map[*ast.Ident]types.Object, size/70),
		Selections:   make(map[*ast.SelectorExpr]*types.Selection, size/80),
		Scopes:       make(map[ast.Node]*types.Scope, size/70),
		Implicits:    make(map[ast.Node]types.Object),
		Instances:    make(map[*ast.Ident]types.Instance),
		FileVersions: make(map[*ast.File]string),
	}
}

// An importMap resolves import paths as one package spells them.
type importMap map[string]*types.Package

func (m importMap) Import(path string) (*types.Package, error) {
	if pkg, ok := m[path]; ok {
		return pkg, nil
	}
	switch path {
	case "unsafe":
		return types.Unsafe, nil
	case "C":
		return nil, fmt.Errorf("cgo failed; go build shows why")
	}
	return nil, fmt.Errorf("the go command did not list it; is there an import cycle?")
}
