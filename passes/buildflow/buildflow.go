// Package buildflow defines an analyzer that builds the flow graph of each
// function in a package, for other analyzers to require. It skips generated files.
package buildflow

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"reflect"
	"slices"
	"sync/atomic"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/aspects"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// Analyzer builds a package's SSA once. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "buildflow",
	Doc:        "build the flow graph of each function for later passes",
	Requires:   []*analysis.Analyzer{summary.Analyzer, aspects.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	Run:        run,
}

// NewAnalyzer returns an analyzer that runs check on each function, by way of [Result.Each].
func NewAnalyzer(name, doc string, check func(*analysis.Pass, *Func)) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name:     name,
		Doc:      doc,
		Requires: []*analysis.Analyzer{Analyzer},
		Run: func(pass *analysis.Pass) (any, error) {
			pass.ResultOf[Analyzer].(*Result).Each(pass, func(fn *Func) { check(pass, fn) })
			return nil, nil
		},
	}
}

// Failure is the category of a diagnostic that says that code was not analyzed.
const Failure = claim.Failure

// MaxBlocks is the size of the largest function that is analyzed.
const MaxBlocks = 50_000

// maxArea bounds a function's steps times its variables, which is what the
// bit-vector analyses cost. Beyond it they would need gigabytes.
const maxArea = 1 << 33

// A Result holds the functions of a package.
type Result struct {
	// Knowledge has the summaries of the package's functions and its dependencies'.
	Knowledge flow.Knowledge

	calls    *aspects.Result
	funcs    []*Func
	declared map[types.Object]*flow.Func
	failures []analysis.Diagnostic
	reported atomic.Bool
}

// Each calls check on each function, which it has to itself meanwhile. A panic
// in check becomes a [Failure] diagnostic that names the function, and the rest
// go on: go vet would lose an error, and give up on a panic. The first Each on a
// package also reports the functions that could not be built.
func (r *Result) Each(pass *analysis.Pass, check func(*Func)) {
	if !r.reported.Swap(true) {
		for _, failure := range r.failures {
			pass.Report(failure)
		}
	}
	for _, fn := range r.funcs {
		fn.mutex.Lock()
		cause := panicOf(func() { check(fn) })
		fn.mutex.Unlock()
		if cause != nil {
			pass.Report(failure(fn.SSA, fmt.Sprintf("internal failure in %s: %v", pass.Analyzer.Name, cause)))
		}
	}
}

// Graphs yields the graph of each function. Like those of [Result.Declared], they are only for reading the steps.
func (r *Result) Graphs() iter.Seq[*flow.Func] {
	return func(yield func(*flow.Func) bool) {
		for _, fn := range r.funcs {
			if !yield(fn.Func) {
				return
			}
		}
	}
}

// Declared returns the graph of a function of this package, or nil. Other checks
// may be at work on it, so it is only for reading the steps.
func (r *Result) Declared(fn *types.Func) *flow.Func { return r.declared[fn.Origin()] }

func run(pass *analysis.Pass) (any, error) {
	r := &Result{
		Knowledge: pass.ResultOf[summary.Analyzer].(*summary.Result),
		calls:     pass.ResultOf[aspects.Analyzer].(*aspects.Result),
		declared:  make(map[types.Object]*flow.Func),
	}
	files := classify(pass)
	if !slices.ContainsFunc(pass.Files, func(file *ast.File) bool { return files[file] != generated }) {
		return r, nil
	}
	pkg, err := flow.NewPackage(flow.Source{
		Fset: pass.Fset, Types: pass.Pkg, Files: pass.Files, Info: pass.TypesInfo, Knowledge: r.Knowledge,
		Skip:     func(_ *ast.File, decl *ast.FuncDecl) bool { return r.skipIfHuge(decl) },
		SkipFile: func(file *ast.File) bool { return files[file] == generated },
	})
	if err != nil {
		name := pass.Files[0].Name
		r.failures = append(r.failures, analysis.Diagnostic{
			Pos: name.Pos(), End: name.End(), Category: Failure,
			Message: fmt.Sprintf("package %s was not analyzed: internal failure in %v", name.Name, err),
		})
		return r, nil
	}
	var file *ast.File
	for _, fn := range pkg.Functions() {
		if file == nil || !holds(file, fn.Pos()) {
			file = pass.Files[slices.IndexFunc(pass.Files, func(f *ast.File) bool { return holds(f, fn.Pos()) })]
		}
		r.build(pkg, fn, file, files[file])
	}
	r.summarize()
	return r, nil
}

// summarize completes the summaries of the package's functions, now that they have graphs.
func (r *Result) summarize() {
	for _, failed := range r.calls.Complete(slices.Collect(r.Graphs())) {
		var at ast.Node = failed.Function.Syntax
		if decl, ok := at.(*ast.FuncDecl); ok {
			at = decl.Name
		}
		r.failures = append(r.failures, notAnalyzed(at, failed.Function.Name(), fmt.Sprintf("internal failure in its summary: %v", failed.Cause)))
	}
}

func holds(file *ast.File, pos token.Pos) bool { return file.FileStart <= pos && pos <= file.FileEnd }

func (r *Result) build(pkg *flow.Package, fn *ssa.Function, file *ast.File, origin origin) {
	switch size := pkg.Size(fn); {
	case size.Blocks > MaxBlocks:
		r.failures = append(r.failures, failure(fn, tooLarge))
		return
	case int64(size.Steps)*int64(size.Vars) > maxArea:
		r.failures = append(r.failures, failure(fn, fmt.Sprintf("it is too large, with %d variables in %d steps", size.Vars, size.Steps)))
		return
	}
	cause := panicOf(func() {
		built := pkg.Build(fn)
		r.funcs = append(r.funcs, &Func{Func: built, File: file, Rewritten: origin == rewrittenByCgo, calls: r.calls})
		if fn.Object() != nil {
			r.declared[fn.Object()] = built
		}
	})
	if cause != nil {
		r.failures = append(r.failures, failure(fn, fmt.Sprintf("internal failure: %v", cause)))
	}
}

var tooLarge = fmt.Sprintf("it has more than %d basic blocks", MaxBlocks)

// skipIfHuge spares go/ssa a function whose branches alone are too many.
func (r *Result) skipIfHuge(decl *ast.FuncDecl) bool {
	if decl.End()-decl.Pos() < MaxBlocks {
		return false
	}
	branches := 0
	ast.Inspect(decl.Body, func(n ast.Node) bool {
		switch n.(type) {
		case *ast.IfStmt, *ast.ForStmt, *ast.RangeStmt, *ast.CaseClause, *ast.CommClause:
			branches++
		case *ast.FuncLit:
			return false
		}
		return true
	})
	if 2*branches <= MaxBlocks {
		return false
	}
	r.failures = append(r.failures, notAnalyzed(decl.Name, decl.Name.Name, tooLarge))
	return true
}

func failure(fn *ssa.Function, cause string) analysis.Diagnostic {
	at, name := nameOf(fn)
	return notAnalyzed(at, name, cause)
}

// Name returns what a message about fn as a whole calls it, and where that is reported.
func (fn *Func) Name() (at ast.Node, name string) { return nameOf(fn.SSA) }

func nameOf(fn *ssa.Function) (at ast.Node, name string) {
	if decl, ok := fn.Syntax().(*ast.FuncDecl); ok {
		return decl.Name, decl.Name.Name
	}
	name = "a function literal"
	for outer := fn.Parent(); outer != nil; outer = outer.Parent() {
		if decl, ok := outer.Syntax().(*ast.FuncDecl); ok {
			name += " in " + decl.Name.Name
		}
	}
	return fn.Syntax().(*ast.FuncLit).Type, name
}

func notAnalyzed(at ast.Node, name, cause string) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: at.Pos(), End: at.End(), Category: Failure, Message: name + " was not analyzed: " + cause}
}

// panicOf runs work, and returns what it panics with, or nil.
func panicOf(work func()) (cause any) {
	defer func() { cause = recover() }()
	work()
	return nil
}
