package check

import (
	"go/ast"
	"regexp"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/passes/buildflow"
)

// testFrameworks holds the starts of the imports that only tests have, whatever their files are called.
var testFrameworks = []string{
	`"testing"`, `"github.com/onsi/`, `"github.com/stretchr/testify/`, `"github.com/smartystreets/goconvey/`, `"gopkg.in/check.`,
}

// InTest reports whether the function is in a test file, or in one that imports a test framework.
func (fn *Func) InTest() bool {
	return strings.HasSuffix(fn.Pass.Fset.File(fn.File.Package).Name(), "_test.go") ||
		slices.ContainsFunc(fn.File.Imports, func(spec *ast.ImportSpec) bool {
			return slices.ContainsFunc(testFrameworks, func(prefix string) bool { return strings.HasPrefix(spec.Path.Value, prefix) })
		})
}

// InExample reports whether the function is an example or part of one. Those are
// written to be read, and often declare a variable to stand for the reader's own.
func (fn *Func) InExample() bool {
	for c := range fn.Cursor.Enclosing((*ast.FuncDecl)(nil)) {
		return strings.HasPrefix(c.Node().(*ast.FuncDecl).Name.Name, "Example") && fn.InTest()
	}
	return false
}

// looksGenerated reports whether the head of the function's file says so in other words
// than the standard line, as those of older generators do. cgo's says nothing of the user's code.
func looksGenerated(fn *buildflow.Func) bool {
	var head strings.Builder
	for _, group := range fn.File.Comments {
		if group.Pos() > fn.File.Decls[0].Pos() || group == fn.File.Doc && len(group.List) > maxHeaderLines {
			break
		}
		head.WriteString(group.Text())
	}
	return !fn.Rewritten && generatedWords.MatchString(head.String()) && editWarning.MatchString(head.String())
}

// maxHeaderLines tells a header from a package's documentation, which may speak of generated code.
const maxHeaderLines = 15

var (
	generatedWords = regexp.MustCompile(`(?i)generated`)
	editWarning    = regexp.MustCompile(`(?i)do(n't| not) (edit|modify)`)
)
