package buildflow

import (
	"go/ast"
	"strings"

	"golang.org/x/tools/go/analysis"
)

// An origin says who wrote a file.
type origin uint8

const (
	handWritten origin = iota
	generated
	rewrittenByCgo // the user's code, with line directives that lead back to it
)

func classify(pass *analysis.Pass) map[*ast.File]origin {
	origins := make(map[*ast.File]origin)
	for _, file := range pass.Files {
		if !ast.IsGenerated(file) {
			continue
		}
		origins[file] = generated
		// cgo puts its own mark above the comments of the user's file.
		first := file.Comments[0].List[0]
		redirected := pass.Fset.Position(file.Package).Filename != pass.Fset.File(file.Package).Name()
		original := &ast.File{Package: file.Package, Comments: file.Comments[1:]}
		if strings.Contains(first.Text, "cmd/cgo") && redirected && !ast.IsGenerated(original) {
			origins[file] = rewrittenByCgo
		}
	}
	return origins
}
