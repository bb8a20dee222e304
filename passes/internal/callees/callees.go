// Package callees is the frame of a summary that only a few functions need. It
// lists what each declaration mentions without walking its body, summarizes
// callees before their callers, and carries the summaries across packages.
package callees

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"path/filepath"
	"reflect"
	"slices"
	"sort"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// Analyzer lists a package's functions that have a body. Its result is a []*[Decl].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetcallees",
	Doc:        "list the functions that each function mentions",
	ResultType: reflect.TypeFor[[]*Decl](),
	Run:        run,
}

// A Decl is a function with a body.
type Decl struct {
	*ast.FuncDecl
	Func *types.Func
	// Mentions holds the functions that it calls or names, in no order, some more than once.
	Mentions []*types.Func
}

func run(pass *analysis.Pass) (any, error) {
	var decls []*Decl
	for _, file := range inOrder(pass) {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				if fn, ok := pass.TypesInfo.Defs[decl.Name].(*types.Func); ok {
					decls = append(decls, &Decl{FuncDecl: decl, Func: fn})
				}
			}
		}
	}
	byPos := slices.SortedFunc(slices.Values(decls), func(a, b *Decl) int { return cmp.Compare(a.Pos(), b.Pos()) })
	ends := make([]token.Pos, len(byPos))
	for i, decl := range byPos {
		ends[i] = decl.End()
	}
	for id, obj := range pass.TypesInfo.Uses {
		if fn, ok := obj.(*types.Func); ok {
			if i := sort.Search(len(ends), func(i int) bool { return ends[i] > id.Pos() }); i < len(ends) && byPos[i].Pos() <= id.Pos() {
				byPos[i].Mentions = append(byPos[i].Mentions, fn.Origin())
			}
		}
	}
	return decls, nil
}

// inOrder sorts the files by name, with the tests last. Where a cycle of calls
// is entered then depends neither on the driver nor on whether tests are included.
func inOrder(pass *analysis.Pass) []*ast.File {
	keys := make(map[*ast.File]string)
	for _, file := range pass.Files {
		keys[file] = filepath.Base(pass.Fset.Position(file.Package).Filename)
		if strings.HasSuffix(keys[file], "_test.go") {
			keys[file] = "\xff" + keys[file]
		}
	}
	return slices.SortedStableFunc(slices.Values(pass.Files), func(a, b *ast.File) int { return cmp.Compare(keys[a], keys[b]) })
}

// Params returns the receiver of a function, if it has one, and then its parameters.
func Params(sig *types.Signature) []*types.Var {
	var params []*types.Var
	if sig.Recv() != nil {
		params = append(params, sig.Recv())
	}
	return slices.AppendSeq(params, sig.Params().Variables())
}
