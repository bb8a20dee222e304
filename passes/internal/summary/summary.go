// Package summary works out what is certain of every call of a function.
package summary

import (
	"go/ast"
	"go/types"
	"reflect"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
)

// Analyzer summarizes a package's functions. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetsummary",
	Doc:        "summarize what calls of each function do",
	Run:        func(*analysis.Pass) (any, error) { return new(Result), nil },
	ResultType: reflect.TypeFor[*Result](),
}

// A Result is what one package knows of the functions and constants it uses.
type Result struct{}

var _ flow.Knowledge = (*Result)(nil)

// Summary describes a call of fn.
func (*Result) Summary(*types.Func) flow.Summary { return flow.Summary{} }

// Portable reports whether e has the same value for every build target.
func (*Result) Portable(ast.Expr) bool { return true }
