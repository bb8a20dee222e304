package explain

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"
	"sync"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain/report"
	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/liveness"
	"github.com/flowvet/flowvet/framework/reaching"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// A function is a flow graph, and how it looks in the source.
type function struct {
	*flow.Func
	*file
	name string
	node ast.Node // the declaration or the literal

	conditions map[*flow.Step]*condition // by branch
	blocks     []*block                  // those worth showing
	shownAs    map[*flow.Block]*block
	shadowing  map[*flow.Var]bool

	live     func() *liveness.Result
	reaching func() *reaching.Result
	known    func() *constants.Result
}

// functions returns the graphs of some declarations, and of the literals in
// them. It builds those that no claim has, since the checks leave out generated files.
func (f *file) functions(decls []declaration) (functions []*function, err error) {
	built, ok := f.unit.ResultOf[buildflow.Analyzer].(*buildflow.Result)
	if !ok {
		return nil, fmt.Errorf("no check has run on %s", f.unit.Pkg.Path())
	}
	holder := func(pos token.Pos) int {
		return slices.IndexFunc(decls, func(d declaration) bool { return d.Pos() <= pos && pos < d.End() })
	}
	pkg, err := flow.NewPackage(flow.Source{
		Fset: f.unit.Fset, Types: f.unit.Pkg, Files: f.unit.Files, Info: f.unit.Info, Knowledge: built.Knowledge,
		Skip: func(in *ast.File, decl *ast.FuncDecl) bool { return in != f.syntax || holder(decl.Pos()) < 0 },
	})
	if err != nil {
		return nil, err
	}
	for _, fn := range pkg.Functions() {
		i := holder(fn.Syntax().Pos())
		if i < 0 || f.isAdded(fn.Syntax()) {
			continue
		}
		name := decls[i].qualifiedName()
		if fn.Syntax() != decls[i].Node {
			name = "function literal in " + name
		}
		if len(fn.Blocks) > buildflow.MaxBlocks {
			return nil, fmt.Errorf("%s is too large to analyze: it has more than %d basic blocks", name, buildflow.MaxBlocks)
		}
		if err := guard(name, func() { functions = append(functions, f.newFunction(name, f.graphOf(pkg, fn))) }); err != nil {
			return nil, err
		}
	}
	return functions, nil
}

func (f *file) graphOf(pkg *flow.Package, fn *ssa.Function) *flow.Func {
	for _, c := range f.claims {
		if c.Func.Cursor.Node() == fn.Syntax() {
			return c.Func
		}
	}
	return pkg.Build(fn)
}

func (f *file) newFunction(name string, graph *flow.Func) *function {
	fn := &function{Func: graph, file: f, name: name, node: graph.Cursor.Node()}
	fn.live = sync.OnceValue(func() *liveness.Result { return must.Get(liveness.Analyze(graph)) })
	fn.reaching = sync.OnceValue(func() *reaching.Result { return must.Get(reaching.Analyze(graph, nil)) })
	fn.known = sync.OnceValue(func() *constants.Result { return must.Get(constants.Analyze(graph)) })
	fn.findConditions()
	fn.outline()
	fn.findShadowing()
	return fn
}

// guard turns a panic in the work on a function into an error.
func guard(name string, work func()) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal failure in explaining %s: %v", name, cause)
		}
	}()
	work()
	return nil
}

// innermost returns the smallest of the functions that holds p, or nil. Each
// must come after those around it.
func innermost(functions []*function, p point) *function {
	for _, fn := range slices.Backward(functions) {
		if fn.span(fn.node).holds(p) {
			return fn
		}
	}
	return nil
}

// owner returns the function that a finding is in, or nil. One that has no claim
// and starts with a literal is about the code around it.
func owner(functions []*function, f finding) *function {
	for _, fn := range functions {
		if c := fn.claimOf(f); c != nil && c.Func == fn.Func {
			return fn
		}
	}
	start := spanAt(f.Location).start
	if outer := innermost(functions, start); outer == nil || outer.point(outer.node.Pos()) != start {
		return outer
	}
	start.column--
	return innermost(functions, start)
}

func (fn *function) body() *ast.BlockStmt {
	if decl, ok := fn.node.(*ast.FuncDecl); ok {
		return decl.Body
	}
	return fn.node.(*ast.FuncLit).Body
}

// describe returns all of fn's report but its findings and analyses.
func (fn *function) describe(path string) *report.Function {
	whole := fn.span(fn.node)
	described := &report.Function{
		Name: fn.name, File: path, Line: whole.start.line, Findings: []report.Finding{}, Analyses: []report.Analysis{},
	}
	for line := whole.start.line; line <= whole.end.line; line++ {
		described.Source = append(described.Source, fn.line(line))
	}
	for _, b := range fn.blocks {
		rows := []report.Row{}
		for _, r := range b.rows {
			rows = append(rows, report.Row{Line: fn.point(r.pos).line, EndLine: fn.point(r.end).line, Text: r.text})
		}
		described.Blocks = append(described.Blocks, report.Block{Rows: rows, Edges: fn.edges(b)})
	}
	return described
}
