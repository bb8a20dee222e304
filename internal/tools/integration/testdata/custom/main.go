// This is flowvet with a team's checks: one with facts, a flag and a fix, one that requires it, and one that panics.
package main

import (
	"go/ast"
	"go/types"
	"os"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/cli"
)

type isRetired struct{}

func (*isRetired) AFact() {}

var retired = &analysis.Analyzer{Name: "retired", Doc: "report uses of retired functions", FactTypes: []analysis.Fact{new(isRetired)}, Run: run}

var word string

func run(pass *analysis.Pass) (any, error) {
	for _, file := range pass.Files {
		for n := range ast.Preorder(file) {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if strings.Contains(n.Doc.Text(), word) {
					pass.ExportObjectFact(pass.TypesInfo.Defs[n.Name], new(isRetired))
				}
			case *ast.Ident:
				if fn, ok := pass.TypesInfo.Uses[n].(*types.Func); ok && fn.Pkg() != nil && pass.ImportObjectFact(fn, new(isRetired)) {
					edits := []analysis.TextEdit{{Pos: n.Pos(), End: n.End(), NewText: []byte("New")}}
					pass.Report(analysis.Diagnostic{Pos: n.Pos(), Message: n.Name + " is retired", SuggestedFixes: []analysis.SuggestedFix{{Message: "Use New", TextEdits: edits}}})
				}
			}
		}
	}
	return nil, nil
}

var fragile = &analysis.Analyzer{
	Name: "fragile", Doc: "fail on demand", Requires: []*analysis.Analyzer{retired},
	Run: func(*analysis.Pass) (any, error) {
		if os.Getenv("FRAGILE") == "panic" {
			panic("on purpose")
		}
		return nil, nil
	},
}

func main() {
	retired.Flags.StringVar(&word, "word", "Retired", "the word that marks a function")
	if os.Getenv("FRAGILE") == "clash" {
		fragile.Name = "leak"
	}
	cli.Main(retired, fragile)
}
