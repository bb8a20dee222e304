package summary

import (
	"fmt"
	"go/ast"
	"go/types"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// probe reports one aspect of the summaries, chosen by the package's name, at
// each function declaration and at each "var _ = f". It reports "unportable" at
// each "const _ = c" that is, and so for widths. It is silent where nothing is claimed.
var probe = &analysis.Analyzer{
	Name:     "probe",
	Doc:      "report summaries",
	Requires: []*analysis.Analyzer{Analyzer},
	Run:      runProbe,
}

type aspect func(*types.Func, flow.Summary) []string

var aspects = map[string][]aspect{
	"exits":    {describeExit},
	"returns":  {describeReturn},
	"purity":   {describePurity},
	"deref":    {describeDerefs},
	"borrow":   {describeBorrows},
	"app":      {describeExit, describePurity, describeDerefs, describeBorrows},
	"standard": {describeExit, describePurity, describeDerefs, describeBorrows},
}

func runProbe(pass *analysis.Pass) (any, error) {
	result := pass.ResultOf[Analyzer].(*Result)
	describe := func(at ast.Node, fn *types.Func) {
		var words []string
		for _, aspect := range aspects[pass.Pkg.Name()] {
			words = append(words, aspect(fn, result.Summary(fn))...)
		}
		if len(words) > 0 {
			pass.Reportf(at.Pos(), "%s", strings.Join(words, "; "))
		}
	}
	blank := func(lhs, rhs ast.Expr) {
		if types.ExprString(lhs) != "_" {
			return
		}
		if sel, ok := rhs.(*ast.SelectorExpr); ok {
			if fn, ok := pass.TypesInfo.Uses[sel.Sel].(*types.Func); ok {
				describe(rhs, fn)
			}
		}
		if pass.Pkg.Name() == "widths" && result.WidthVaries(declarationOf(pass.TypesInfo, rhs)) {
			pass.Reportf(rhs.Pos(), "width varies")
		}
		if pass.TypesInfo.Types[rhs].Value != nil && !result.Portable(rhs) {
			pass.Reportf(rhs.Pos(), "unportable")
		}
	}
	for _, file := range pass.Files {
		for n := range ast.Preorder(file) {
			switch n := n.(type) {
			case *ast.FuncDecl:
				describe(n, pass.TypesInfo.Defs[n.Name].(*types.Func))
			case *ast.ValueSpec:
				if len(n.Values) > 0 {
					blank(n.Names[0], n.Values[0])
				}
			}
		}
	}
	return nil, nil
}

// declarationOf returns the named type of e, or else the object that e mentions last.
func declarationOf(info *types.Info, e ast.Expr) types.Object {
	if named, ok := info.TypeOf(e).(interface{ Obj() *types.TypeName }); ok {
		return named.Obj()
	}
	if selector, ok := e.(*ast.SelectorExpr); ok {
		e = selector.Sel
	}
	return info.Uses[e.(*ast.Ident)]
}

func when(cond bool, word string) []string {
	if cond {
		return []string{word}
	}
	return nil
}

func describeExit(_ *types.Func, s flow.Summary) []string {
	return append(when(s.NeverReturns, "never returns"), when(s.AssumedNoReturn, "assumed not to return")...)
}

func describeReturn(_ *types.Func, s flow.Summary) []string {
	return append(when(s.AlwaysReturns, "always returns"), when(!s.NeverRecovers, "may recover")...)
}

func describePurity(_ *types.Func, s flow.Summary) []string {
	grade := []string{"", "harmless", "repeatable", "self-contained"}[s.Purity]
	return append(when(s.Purity != flow.Impure, grade), when(s.Costly, "costly")...)
}

func describeDerefs(fn *types.Func, s flow.Summary) (words []string) {
	for i, v := range typesx.Params(fn.Signature()) {
		words = append(words, when(s.Param(i).Dereferenced, "*"+v.Name())...)
	}
	return words
}

func describeBorrows(fn *types.Func, s flow.Summary) (words []string) {
	for i, v := range typesx.Params(fn.Signature()) {
		if p := s.Param(i); p.Borrowed {
			words = append(words, fmt.Sprintf("%s r(%s) w(%s)", v.Name(), fieldNames(v, p.Reads), fieldNames(v, p.Writes)))
		}
	}
	return words
}

func fieldNames(pointer *types.Var, set flow.Fields) string {
	if set == flow.AllFields {
		return "all"
	}
	var names []string
	for i := range 64 {
		if set&flow.Field(i) != 0 {
			fields := pointer.Type().Underlying().(*types.Pointer).Elem().Underlying().(*types.Struct)
			names = append(names, fields.Field(i).Name())
		}
	}
	return strings.Join(names, " ")
}
