// Package inprocess runs analyzers on single files that exist only in memory.
// The packages that those may import are loaded and analyzed once, so a file
// costs milliseconds where a driver would load everything again.
package inprocess

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/packages"
)

// A World holds the packages that files may import. It is safe for concurrent use.
type World struct {
	fset    *token.FileSet
	sizes   types.Sizes
	ordered []*packages.Package // each after its imports
}

// Load loads the packages with the given import paths, and all that they import.
func Load(paths ...string) (*World, error) {
	w := &World{fset: token.NewFileSet()}
	roots, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Fset: w.fset}, paths...)
	if err != nil {
		return nil, err
	}
	for pkg := range packages.Postorder(roots) {
		if len(pkg.Errors) > 0 {
			return nil, fmt.Errorf("loading %s: %w", pkg.PkgPath, pkg.Errors[0])
		}
		w.ordered, w.sizes = append(w.ordered, pkg), pkg.TypesSizes
	}
	return w, nil
}

// Import implements [types.Importer].
func (w *World) Import(path string) (*types.Package, error) {
	i := slices.IndexFunc(w.ordered, func(pkg *packages.Package) bool { return pkg.PkgPath == path })
	if i < 0 {
		return nil, errors.New("it was not loaded")
	}
	return w.ordered[i].Types, nil
}

// A File is a package of one file that type-checks.
type File struct {
	Source []byte
	Syntax *ast.File
	Token  *token.File
	Types  *types.Package
	Info   *types.Info
}

// Check parses and type-checks src. The caller should release the file.
// An error comes from the parser or is a [*TypeError].
func (w *World) Check(src []byte) (*File, error) {
	syntax, err := parser.ParseFile(w.fset, "p.go", src, parser.ParseComments|parser.SkipObjectResolution)
	f := &File{Source: src, Syntax: syntax, Token: w.fset.File(syntax.FileStart), Info: newInfo()}
	if err == nil {
		config := types.Config{Importer: w, Sizes: w.sizes, GoVersion: GoVersion}
		f.Types, err = config.Check("example.com/p", w.fset, []*ast.File{syntax}, f.Info)
	}
	if err != nil {
		err = f.locate(err)
		w.Release(f)
		return nil, err
	}
	return f, nil
}

// GoVersion is the version of the language in which files are written.
const GoVersion = "go1.26"

// A TypeError is the first reason why a file does not type-check.
type TypeError struct {
	Offset  int
	Message string // with the position
}

func (e *TypeError) Error() string { return e.Message }

// locate words a type error now, as its position means nothing once f is released.
func (f *File) locate(err error) error {
	if typeErr, ok := errors.AsType[types.Error](err); ok {
		return &TypeError{Offset: f.Token.Offset(typeErr.Pos), Message: typeErr.Error()}
	}
	return err
}

// Release frees what the world remembers of f.
func (w *World) Release(f *File) {
	if f.Token != nil {
		w.fset.RemoveFile(f.Token)
	}
}

// Text returns the source of a node.
func (f *File) Text(n ast.Node) string {
	return string(f.Source[f.Token.Offset(n.Pos()):f.Token.Offset(n.End())])
}

func newInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Instances:    map[*ast.Ident]types.Instance{},
		Scopes:       map[ast.Node]*types.Scope{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		FileVersions: map[*ast.File]string{},
	}
}
