package nilness_test

import (
	"fmt"
	"go/ast"
	"go/types"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/aspects"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// probe reports the summary of each function that is declared, or named in "var _ = p.F".
var probe = &analysis.Analyzer{
	Name:     "probe",
	Doc:      "report summaries",
	Requires: []*analysis.Analyzer{buildflow.Analyzer, aspects.Analyzer},
	Run: func(pass *analysis.Pass) (any, error) {
		report := func(name *ast.Ident) {
			if fn, ok := pass.TypesInfo.ObjectOf(name).(*types.Func); ok {
				if words := describe(pass.ResultOf[aspects.Analyzer].(*aspects.Result).Nil.Of(fn), fn.Signature()); words != nil {
					pass.Reportf(name.Pos(), "%s.", strings.Join(words, "; "))
				}
			}
		}
		for _, file := range pass.Files {
			for n := range ast.Preorder(file) {
				switch n := n.(type) {
				case *ast.FuncDecl:
					report(n.Name)
				case *ast.ValueSpec:
					if n.Names[0].Name == "_" {
						report(n.Values[0].(*ast.SelectorExpr).Sel)
					}
				}
			}
		}
		return nil, nil
	},
}

func describe(s nilness.Summary, sig *types.Signature) (words []string) {
	add := func(holds bool, word string) {
		if holds {
			words = append(words, word)
		}
	}
	if failure, ok := nilness.Failure(sig.Results()); ok {
		always := s.Results(nilness.Outcome{Results: failure}).Zero.Has(0)
		add(always, "nil on failure")
		add(!always && s.MayBeNil(0, failure), "nil on some failures")
		add(s.Partial.Has(0) && s.MayBeNil(0, failure), "partial")
	}
	add(s.NeverNil(0), "never nil")
	add(s.KeepsNil(0, 0), "keeps nil")
	add(words != nil && !s.Exact, "assumed")
	for _, m := range s.Missing {
		add(true, fmt.Sprintf("missing for %s, testing %b", spell(m.Args, sig.Params()), m.Tested))
	}
	add(s.TypedNil.Has(0), "typed nil")
	add(s.Stops != 0, fmt.Sprintf("stops on %b", s.Stops))
	return words
}

func TestSummaries(t *testing.T) {
	dir, err := filepath.Abs("../../../testdata/checks")
	if err != nil {
		t.Fatal(err)
	}
	analysistest.Run(t, dir, probe, "./nilness/...")
}

// spell returns p for some values, as in "nil, any, non-nil".
func spell(p nilness.Pattern, vars *types.Tuple) string {
	words := slices.Repeat([]string{"any"}, vars.Len())
	for i := range words {
		zero, nonZero := "zero", "non-zero"
		if t := vars.At(i).Type(); typesx.CanBeNil(t) {
			zero, nonZero = "nil", "non-nil"
		} else if typesx.IsBool(t) {
			zero, nonZero = "false", "true"
		}
		if p.Zero.Has(i) {
			words[i] = zero
		} else if p.NonZero.Has(i) {
			words[i] = nonZero
		}
	}
	return strings.Join(words, ", ")
}
