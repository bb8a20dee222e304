// Package check holds what flowvet's checks share: the Analyzer around a check,
// its two levels, ignore comments, and help with wording and evidence.
package check

import (
	"fmt"
	"go/ast"
	"go/token"
	"reflect"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A Check looks at one function at a time.
type Check struct {
	Name string
	// Source is the text of the check's doc.go, whose comment is the help text.
	Source string
	// StrictOnly marks a check that does not run at the default level.
	StrictOnly bool
	Run        func(*Func)
}

// A Func is the function that a check is looking at.
type Func struct {
	*buildflow.Func
	Pass   *analysis.Pass
	Strict bool

	*findings
}

// findings is the state of one run over a package.
type findings struct {
	filter  *ignore.Filter
	silent  bool
	blamed  map[any]bool
	emitted map[[2]token.Pos]bool
	memos   map[reflect.Type]any
}

// comments scans a package for ignore comments once, for all the checks.
var comments = &analysis.Analyzer{
	Name:       "flowvetignores",
	Doc:        "find the comments that silence flowvet's checks",
	ResultType: reflect.TypeFor[*ignore.Set](),
	Run:        func(pass *analysis.Pass) (any, error) { return ignore.Scan(pass.Fset, pass.Files), nil },
}

// Analyzer returns a new Analyzer for c.
func (c Check) Analyzer() *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:     c.Name,
		Doc:      helpText(c.Source),
		URL:      "https://github.com/flowvet/flowvet/blob/main/docs/checks.md#" + c.Name,
		Requires: []*analysis.Analyzer{buildflow.Analyzer, comments},
	}
	strict := a.Flags.Bool("strict", false, "report all that the analysis proves, not only what is worth fixing")
	a.Run = func(pass *analysis.Pass) (any, error) {
		if *strict || !c.StrictOnly {
			c.run(pass, *strict)
		}
		return nil, nil
	}
	return a
}

func (c Check) run(pass *analysis.Pass, strict bool) {
	filter := pass.ResultOf[comments].(*ignore.Set).For(c.Name)
	c.visit(pass, strict, &findings{filter: filter})
	if len(filter.Unused()) == 0 {
		return
	}
	// A comment that is needed at the other level is not stale.
	if !c.StrictOnly {
		c.visit(pass, !strict, &findings{filter: filter, silent: true})
	}
	for _, comment := range filter.Unused() {
		pass.Report(analysis.Diagnostic{
			Pos: comment.Pos(), End: comment.End(), Category: c.Name,
			Message: "this comment ignores a finding that is not there: remove it",
		})
	}
}

func (c Check) visit(pass *analysis.Pass, strict bool, state *findings) {
	current := &Func{Pass: pass, Strict: strict, findings: state}
	pass.ResultOf[buildflow.Analyzer].(*buildflow.Result).Each(pass, func(fn *buildflow.Func) {
		current.Func = fn
		c.Run(current)
	})
}

// Report reports d, unless a comment ignores it.
func (fn *Func) Report(d analysis.Diagnostic) {
	span := [2]token.Pos{d.Pos, d.End}
	if fn.filter.Ignores(d.Pos) || fn.silent || fn.emitted[span] {
		return
	}
	if fn.Rewritten {
		if strings.Contains(d.Message, "_cgo") || strings.Contains(d.Message, "_C") {
			return // about code that cgo added
		}
		d.SuggestedFixes = nil
	}
	if fn.emitted == nil {
		fn.emitted = make(map[[2]token.Pos]bool)
	}
	fn.emitted[span] = true
	d.Category = fn.Pass.Analyzer.Name
	fn.Pass.Report(d)
}

// Blame reports whether a mistake, which any comparable value may stand for, is
// new in this package. One mistake should give one finding.
func (fn *Func) Blame(mistake any) bool {
	if fn.blamed[mistake] {
		return false
	}
	if fn.blamed == nil {
		fn.blamed = make(map[any]bool)
	}
	fn.blamed[mistake] = true
	return true
}

// Memo returns a T that lasts for the check's run over the package.
func Memo[T any](fn *Func) *T {
	key := reflect.TypeFor[T]()
	if fn.memos[key] == nil {
		if fn.memos == nil {
			fn.memos = make(map[reflect.Type]any)
		}
		fn.memos[key] = new(T)
	}
	return fn.memos[key].(*T)
}

// InTest reports whether the function is in a test file.
func (fn *Func) InTest() bool {
	return strings.HasSuffix(fn.Pass.Fset.File(fn.File.Package).Name(), "_test.go")
}

// Finding returns a diagnostic for the syntax at.
func Finding(at analysis.Range, format string, args ...any) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: at.Pos(), End: at.End(), Message: fmt.Sprintf(format, args...)}
}

// Note returns related information for the syntax at.
func Note(at analysis.Range, format string, args ...any) analysis.RelatedInformation {
	return analysis.RelatedInformation{Pos: at.Pos(), End: at.End(), Message: fmt.Sprintf(format, args...)}
}

// Keyword returns the range of the word that starts a statement.
func Keyword(statement ast.Node) analysis.Range {
	word := token.FOR.String()
	switch statement := statement.(type) {
	case *ast.IfStmt:
		word = token.IF.String()
	case *ast.SwitchStmt, *ast.TypeSwitchStmt:
		word = token.SWITCH.String()
	case *ast.SelectStmt:
		word = token.SELECT.String()
	case *ast.CaseClause:
		word = token.CASE.String()
	case *ast.ReturnStmt:
		word = token.RETURN.String()
	case *ast.LabeledStmt:
		return statement.Label
	case *ast.ForStmt, *ast.RangeStmt:
	default:
		return statement
	}
	return &ast.Ident{NamePos: statement.Pos(), Name: word}
}

// Must returns an analysis's result. Its error panics, to become a diagnostic.
func Must[R any](result R, err error) R {
	if err != nil {
		panic(err)
	}
	return result
}
