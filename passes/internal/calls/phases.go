package calls

import (
	"fmt"
	"go/ast"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
)

// maxSteps keeps the summaries off functions whose graphs would take seconds.
const maxSteps = 50_000

// A Failure says that a function has no summary because of a fault in flowvet.
type Failure struct {
	Function *Function
	Cause    any
}

// Export summarizes the functions that importers need, and exports the facts.
func (p *Package) Export(pass *analysis.Pass) {
	wanted := make(map[ast.Node]bool)
	roots := make([][]*Function, len(p.tables))
	for i, t := range p.tables {
		seen := make(map[*Function]bool)
		for _, f := range p.Functions {
			if t.exports(f) {
				roots[i] = append(roots[i], f)
				p.plan(t, f, seen, wanted)
			}
		}
	}
	p.graphOf = (&graphs{pass: pass, pkg: p, wanted: wanted}).of
	defer func() { p.graphOf = nil }()
	for i, t := range p.tables {
		for _, f := range roots[i] {
			t.export(pass, f)
		}
		t.exportImplementations(pass)
	}
}

// ExportAndComplete is both phases in one, on graphs of its own, for a table that no check's graphs complete.
func (p *Package) ExportAndComplete(pass *analysis.Pass) error {
	wanted := make(map[ast.Node]bool)
	p.graphOf = (&graphs{pass: pass, pkg: p, wanted: wanted}).of
	defer func() { p.graphOf = nil }()
	for _, t := range p.tables {
		for _, f := range p.Functions {
			wanted[f.Syntax] = wanted[f.Syntax] || t.need(f) == Graph
		}
	}
	for _, t := range p.tables {
		for _, f := range p.Functions {
			if t.summarize(f); t.exports(f) {
				t.export(pass, f)
			}
		}
	}
	if len(p.failures) > 0 {
		return fmt.Errorf("summarizing %s: %v", p.failures[0].Function.Name(), p.failures[0].Cause)
	}
	return nil
}

// plan adds the declarations whose graphs the summary of f may take.
func (p *Package) plan(t table, f *Function, seen map[*Function]bool, wanted map[ast.Node]bool) {
	if f == nil || seen[f] || t.need(f) == Nothing {
		return
	}
	seen[f] = true
	if t.need(f) == Graph {
		wanted[f.Syntax] = true
	}
	for _, callee := range f.Mentions {
		p.plan(t, p.declared[callee], seen, wanted)
	}
}

// graphs builds the SSA of some declarations when the first of their graphs is asked for.
type graphs struct {
	pass   *analysis.Pass
	pkg    *Package
	wanted map[ast.Node]bool

	ssa       *flow.Package
	functions map[ast.Node]*ssa.Function
	built     map[ast.Node]*flow.Func
}

func (g *graphs) of(syntax ast.Node) *flow.Func {
	if g.built == nil {
		g.functions, g.built = make(map[ast.Node]*ssa.Function), make(map[ast.Node]*flow.Func)
		var err error
		g.ssa, err = flow.NewPackage(flow.Source{
			Fset: g.pass.Fset, Types: g.pass.Pkg, Files: g.pass.Files, Info: g.pass.TypesInfo, Knowledge: g.pkg.Knowledge,
			Skip: func(_ *ast.File, decl *ast.FuncDecl) bool { return !g.wanted[decl] }, SkipInitializers: true,
		})
		if err != nil {
			return nil // buildflow reports it, if the package is checked
		}
		for _, fn := range g.ssa.Functions() {
			g.functions[fn.Syntax()] = fn
		}
	}
	if fn := g.functions[syntax]; fn != nil && g.built[syntax] == nil && g.ssa.Size(fn).Steps <= maxSteps {
		g.built[syntax] = g.ssa.Build(fn)
	}
	return g.built[syntax]
}

// Complete summarizes all that is left, given the graphs of the package's
// functions, and returns the failures of both phases.
func (p *Package) Complete(all []*flow.Func) []Failure {
	bySyntax := make(map[ast.Node]*flow.Func, len(all))
	for _, f := range all {
		if len(f.Steps) <= maxSteps {
			bySyntax[f.Cursor.Node()] = f
		}
	}
	p.graphOf = func(syntax ast.Node) *flow.Func { return bySyntax[syntax] }
	defer func() { p.graphOf = nil }()
	for _, t := range p.tables {
		for _, f := range p.Functions {
			t.summarize(f)
		}
		for _, f := range all {
			if syntax, ok := f.Cursor.Node().(*ast.FuncLit); ok {
				t.summarize(p.literal(syntax))
			}
		}
	}
	return p.failures
}
