package check

import (
	"go/parser"
	"go/token"
	"reflect"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/aspects"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A Check looks at one function at a time, and then at the package, and reports claims.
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
	// Rules holds the tables by which it judges its findings. They end its help.
	Rules []Table
	// Run looks at one function. Finish, if not nil, then looks at what Run has left in its [Memo].
	Run    func(*Func)
	Finish func(*Package)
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
// It yields findings to the named checks or, if there are none, to any other.
func (c *Check) Analyzer(running ...string) *analysis.Analyzer {
	a := &analysis.Analyzer{
		Name:       c.Name,
		Doc:        helpText(c.Source) + c.rulesHelp(),
		URL:        "https://github.com/flowvet/flowvet/blob/main/docs/checks.md#" + c.Name,
		Requires:   []*analysis.Analyzer{buildflow.Analyzer, aspects.Analyzer, comments, sharing},
		ResultType: reflect.TypeFor[[]*claim.Claim](),
	}
	strict := a.Flags.Bool("strict", false, "report all that the analysis proves, not only what is worth fixing")
	suspect := a.Flags.Bool("suspect", false, "also report what may well be a bug, and needs a look")
	a.Run = func(pass *analysis.Pass) (any, error) {
		level := Default
		if *strict {
			level = Strict
		} else if *suspect {
			level = Suspect
		}
		return c.run(pass, level, running), nil
	}
	return a
}

// HeldIn returns what c takes f to hold, or nil. The pass needs the results of all that the check requires.
func (c *Check) HeldIn(pass *analysis.Pass, f *buildflow.Func) Holdings {
	if c.Held == nil {
		return nil
	}
	return c.Held(c.newPackage(pass, Strict, nil, nil).newFunc(f))
}

// SetLevel raises the level of a check's Analyzer to Suspect or Strict.
func SetLevel(a *analysis.Analyzer, level Level) {
	if err := a.Flags.Set([]string{Suspect: "suspect", Strict: "strict"}[level], "true"); err != nil {
		panic(err)
	}
}

// helpText returns the package comment in the source of a doc.go, from the
// line "NAME: summary" on and without the name.
func helpText(source string) string {
	file := must.Get(parser.ParseFile(token.NewFileSet(), "doc.go", source, parser.ParseComments|parser.PackageClauseOnly))
	_, text, _ := strings.Cut(file.Doc.Text(), "\n"+file.Name.Name+": ")
	return strings.TrimSpace(text)
}
