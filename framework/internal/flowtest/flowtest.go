// Package flowtest builds flow graphs for the framework's tests, and compares
// what they find with the comments in the source.
package flowtest

import (
	"go/ast"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/must"
)

// testdata is relative to a package of the framework, where its tests run.
var testdata = filepath.Join("..", "..", "testdata", "framework")

// A File is a fixture and the graphs of its functions.
type File struct {
	Source flow.Source
	Funcs  []*flow.Func
}

// Glob returns the files in testdata/framework that match a pattern. There must be some.
func Glob(t testing.TB, pattern string) []string {
	t.Helper()
	names, err := fs.Glob(os.DirFS(testdata), pattern)
	if len(names) == 0 {
		t.Fatalf("no fixture matches %s: %v", pattern, err)
	}
	return names
}

// Source type-checks a file in testdata/framework together with prelude.go.
// Its Knowledge describes the functions that the prelude declares.
func Source(t testing.TB, name string) flow.Source {
	t.Helper()
	fset := token.NewFileSet()
	var files []*ast.File
	for _, name := range []string{name, "prelude.go"} {
		file, err := parser.ParseFile(fset, filepath.Join(testdata, name), nil, parser.ParseComments)
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, file)
	}
	src, err := typeCheck(fset, files...)
	if err != nil {
		t.Fatal(err)
	}
	src.Knowledge = prelude{}
	src.Skip = func(file *ast.File, _ *ast.FuncDecl) bool { return file == files[1] }
	return src
}

// Load builds the functions of a file in testdata/framework; see [Source].
func Load(t testing.TB, name string) *File {
	t.Helper()
	return Build(t, Source(t, name))
}

// Build builds the functions of src.
func Build(t testing.TB, src flow.Source) *File {
	t.Helper()
	funcs, err := build(src)
	if err != nil {
		t.Fatal(err)
	}
	return &File{src, funcs}
}

// Func returns the function that go/ssa gives this name.
func (file *File) Func(t testing.TB, name string) *flow.Func {
	t.Helper()
	for _, f := range file.Funcs {
		if f.SSA.Name() == name {
			return f
		}
	}
	t.Fatalf("the fixture has no function %s", name)
	return nil
}

// Parse returns the graph of the first function in some declarations, for an
// example. It panics if they do not compile.
func Parse(declarations string) *flow.Func {
	fset := token.NewFileSet()
	file := must.Get(parser.ParseFile(fset, "example.go", "package example;"+declarations, 0))
	return must.Get(build(must.Get(typeCheck(fset, file))))[0]
}

func typeCheck(fset *token.FileSet, files ...*ast.File) (flow.Source, error) {
	info := &types.Info{
		Types:        make(map[ast.Expr]types.TypeAndValue),
		Defs:         make(map[*ast.Ident]types.Object),
		Uses:         make(map[*ast.Ident]types.Object),
		Implicits:    make(map[ast.Node]types.Object),
		Instances:    make(map[*ast.Ident]types.Instance),
		Selections:   make(map[*ast.SelectorExpr]*types.Selection),
		Scopes:       make(map[ast.Node]*types.Scope),
		FileVersions: make(map[*ast.File]string),
	}
	config := types.Config{GoVersion: "go1.26", Importer: importer.Default()}
	pkg, err := config.Check("fixture", fset, files, info)
	return flow.Source{Fset: fset, Types: pkg, Files: files, Info: info}, err
}

func build(src flow.Source) ([]*flow.Func, error) {
	pkg, err := flow.NewPackage(src)
	if err != nil {
		return nil, err
	}
	var funcs []*flow.Func
	for _, fn := range pkg.Functions() {
		funcs = append(funcs, pkg.Build(fn))
	}
	return funcs, nil
}
