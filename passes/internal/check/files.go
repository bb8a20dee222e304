package check

import (
	"bytes"
	"go/ast"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// InTest reports whether the function is in a test file, or in one that uses a test framework.
func (fn *Func) InTest() bool {
	files := Memo[testFiles](fn.Package)
	if files.last != fn.File {
		*files = testFiles{fn.File, strings.HasSuffix(fn.Pass.Fset.File(fn.File.Package).Name(), "_test.go") || usesTestFramework(fn)}
	}
	return files.isTest
}

// testFiles holds the answer of InTest for the last file.
type testFiles struct {
	last   *ast.File
	isTest bool
}

func usesTestFramework(fn *Func) bool {
	return slices.ContainsFunc(fn.File.Imports, func(spec *ast.ImportSpec) bool {
		if spec.Path.Value == `"testing"` {
			return usesTestingTypes(fn)
		}
		return models.PackageIs(strings.Trim(spec.Path.Value, "\"`"), models.ForTests)
	})
}

// usesTestingTypes tells a helper for tests from a product that only asks testing.Testing or testing.Short.
func usesTestingTypes(fn *Func) bool {
	for n := range ast.Preorder(fn.File) {
		if name, ok := n.(*ast.Ident); ok {
			if t, ok := fn.Info.Uses[name].(*types.TypeName); ok && models.TypeIs(t.Type(), models.ForTests) {
				return true
			}
		}
	}
	return false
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

// IsInOtherBuild reports whether a file that this build leaves out may have a word in it.
func (p *Package) IsInOtherBuild(word string) bool {
	return slices.ContainsFunc(p.Pass.IgnoredFiles, func(path string) bool {
		if p.Pass.ReadFile == nil {
			return true
		}
		text, err := p.Pass.ReadFile(path)
		return err != nil || bytes.Contains(text, []byte(word))
	})
}
