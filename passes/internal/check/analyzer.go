package check

import (
	"go/ast"
	"go/parser"
	"go/token"
	"reflect"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A Check looks at one function at a time, and reports claims about it.
type Check struct {
	Name string
	// Source is the text of the check's doc.go, whose comment is the help text.
	Source string
	// Linters and Codes name the linters of golangci-lint and the checks of
	// staticcheck whose ignore comments silence this check too.
	Linters, Codes []string
	// Facts is the analysis that proves a claim, unless the claim names another.
	Facts claim.Analysis
	// StrictOnly marks a check that does not run at the default level.
	StrictOnly bool
	// Requires lists the analyzers whose results Run needs, beyond buildflow's.
	Requires []*analysis.Analyzer
	Run      func(*Func)
	// Held, if not nil, solves what the check takes a function to hold. It may return nil.
	Held func(*Func) Holdings
}

// Holdings names what is held after the first steps of a block.
type Holdings func(b *flow.Block, steps int) []string

// defined spares a check's package from exporting more than its Analyzer.
var defined = make(map[string]*Check)

// Define makes c known to [Of]. It is for the initializer of a package's variable.
func Define(c Check) *Check {
	defined[c.Name] = &c
	return &c
}

// Of returns the check that a runs.
func Of(a *analysis.Analyzer) *Check { return defined[a.Name] }

// IgnoreNames returns the names by which comments silence c.
func (c *Check) IgnoreNames() ignore.Names {
	return ignore.Names{Check: c.Name, Linters: c.Linters, Codes: c.Codes}
}

// comments scans a package for ignore comments once, for all the checks.
var comments = &analysis.Analyzer{
	Name:       "flowvetignores",
	Doc:        "find the comments that silence flowvet's checks",
	ResultType: reflect.TypeFor[*ignore.Set](),
	Run:        func(pass *analysis.Pass) (any, error) { return ignore.Scan(pass.Fset, pass.Files), nil },
}

// sharing keeps the results of [Shared] for as long as a package is analyzed.
var sharing = &analysis.Analyzer{
	Name:       "flowvetshared",
	Doc:        "keep what several of flowvet's checks work out about a function",
	ResultType: reflect.TypeFor[*sync.Map](),
	Run:        func(*analysis.Pass) (any, error) { return new(sync.Map), nil },
}

// Analyzer returns a new Analyzer for c. Its result is the claims that it has reported.
func (c *Check) Analyzer() *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:       c.Name,
		Doc:        helpText(c.Source),
		URL:        "https://github.com/flowvet/flowvet/blob/main/docs/checks.md#" + c.Name,
		Requires:   append([]*analysis.Analyzer{buildflow.Analyzer, comments, sharing}, c.Requires...),
		ResultType: reflect.TypeFor[[]*claim.Claim](),
	}
	strict := a.Flags.Bool("strict", false, "report all that the analysis proves, not only what is worth fixing")
	a.Run = func(pass *analysis.Pass) (any, error) { return c.run(pass, *strict), nil }
	return a
}

// SetStrict turns on the strict level of a check's Analyzer.
func SetStrict(a *analysis.Analyzer) {
	if err := a.Flags.Set("strict", "true"); err != nil {
		panic(err)
	}
}

func (c *Check) run(pass *analysis.Pass, strict bool) []*claim.Claim {
	if c.StrictOnly && !strict {
		return nil
	}
	filter := pass.ResultOf[comments].(*ignore.Set).For(c.IgnoreNames())
	claims := c.claims(pass, strict, filter)
	for _, found := range claims {
		pass.Report(found.Diagnostic())
	}
	// A comment that is needed at the other level is not stale.
	if len(filter.Unused()) > 0 && !c.StrictOnly {
		c.claims(pass, !strict, filter)
	}
	for _, comment := range filter.Unused() {
		pass.Report(analysis.Diagnostic{
			Pos: comment.Pos(), End: comment.End(), Category: c.Name,
			Message: "this comment ignores a finding that is not there: remove it",
		})
	}
	return claims
}

func (c *Check) claims(pass *analysis.Pass, strict bool, filter *ignore.Filter) []*claim.Claim {
	current := &Func{Pass: pass, Strict: strict, findings: &findings{check: c, filter: filter}}
	var file *ast.File
	skipped := false
	pass.ResultOf[buildflow.Analyzer].(*buildflow.Result).Each(pass, func(fn *buildflow.Func) {
		if fn.File != file {
			file, skipped = fn.File, !strict && looksGenerated(fn)
		}
		if skipped {
			return
		}
		// A claim's Details may use its Func long after this call.
		own := *current
		own.Func = fn
		c.Run(&own)
	})
	return current.claims
}

// helpText returns the package comment in the source of a doc.go, from the
// line "NAME: summary" on and without the name.
func helpText(source string) string {
	file := Must(parser.ParseFile(token.NewFileSet(), "doc.go", source, parser.ParseComments|parser.PackageClauseOnly))
	_, text, _ := strings.Cut(file.Doc.Text(), "\n"+file.Name.Name+": ")
	return strings.TrimSpace(text)
}
