package buildflow

import (
	"go/ast"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/ignore"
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
		switch {
		case !ast.IsGenerated(file):
		case ignore.Generated(file), pass.Fset.Position(file.Package).Filename == pass.Fset.File(file.Package).Name():
			origins[file] = generated
		default:
			origins[file] = rewrittenByCgo
		}
	}
	return origins
}
