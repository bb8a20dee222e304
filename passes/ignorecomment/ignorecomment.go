package ignorecomment

import (
	_ "embed"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/ignore"
)

const name = "ignorecomment"

//go:embed doc.go
var docSource string

// Analyzer reports malformed //flowvet:ignore comments.
var Analyzer = New()

// New returns a fresh instance of [Analyzer].
func New() *analysis.Analyzer {
	return &analysis.Analyzer{
		Name: name,
		Doc:  helpText(),
		URL:  "https://pkg.go.dev/github.com/flowvet/flowvet/passes/" + name,
		Run:  run,
	}
}

// helpText returns the part of the package's doc comment that follows its heading.
func helpText() string {
	file, err := parser.ParseFile(token.NewFileSet(), "doc.go", docSource, parser.ParseComments)
	if err != nil {
		panic(err) // the compiler has accepted the same file
	}
	_, text, _ := strings.Cut(file.Doc.Text(), "\n"+name+": ")
	return strings.TrimSpace(text)
}

func run(pass *analysis.Pass) (any, error) {
	for _, file := range pass.Files {
		if !ignore.Generated(file) {
			checkFile(pass, file)
		}
	}
	return nil, nil
}

func checkFile(pass *analysis.Pass, file *ast.File) {
	for _, group := range file.Comments {
		for _, c := range group.List {
			if problem := ignore.Problem(c.Text); problem != "" {
				pass.Report(analysis.Diagnostic{Pos: c.Pos(), End: c.End(), Category: name, Message: problem})
			}
		}
	}
}
