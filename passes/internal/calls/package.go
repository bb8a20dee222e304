// Package calls is the one driver of the summaries that checks have of calls.
//
// An [Aspect] says how to summarize a function, given the summaries of its
// callees. The driver works bottom-up, in two phases. [Package.Export] runs on
// every dependency, so it summarizes only what importers can use, and builds
// graphs only for what that takes. [Package.Complete] runs on the packages that
// are checked, and does the rest on the graphs that the checks have anyway.
package calls

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"sort"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/summary"
)

// A Package holds the functions that are to be summarized. Once it is complete,
// it and its tables are safe for concurrent use.
type Package struct {
	Types     *types.Package
	Info      *types.Info
	Knowledge *summary.Result
	Models    *models.Set
	// Functions holds the declared ones that have a body, in the same order for every driver.
	Functions []*Function

	files     []file
	declared  map[*types.Func]*Function
	literals  map[*ast.FuncLit]*Function
	mentioned map[*types.Func]bool        // anywhere in the package
	sole      map[*types.Func]*types.Func // by an interface's method: its only implementation
	tables    []table
	failures  []Failure

	// graphOf returns the graph of a declaration or a literal, or nil. It is set only during a phase.
	graphOf func(ast.Node) *flow.Func
}

type file struct {
	*ast.File
	constrained, test bool
}

// A Function is a declaration with a body, or a function literal.
type Function struct {
	Object    *types.Func // nil for a literal
	Index     int         // of a declaration, in Package.Functions
	Syntax    ast.Node
	Body      *ast.BlockStmt
	Signature *types.Signature
	// Constrained says that some builds leave its file out.
	Constrained bool
	// Mentions holds the functions that a declaration may call, with its literals.
	// They are in no order, and some are there more than once.
	Mentions []*types.Func

	pkg    *Package
	inTest bool
}

// Name returns what a message calls f.
func (f *Function) Name() string {
	if f.Object == nil {
		return "the function literal"
	}
	return f.Object.Name()
}

// Graph returns the graph of f. It may be nil, as for generated code or a huge function.
func (f *Function) Graph() *flow.Func { return f.pkg.graphOf(f.Syntax) }

// NewPackage lists the functions of the pass, which must require [summary.Analyzer] and [models.Analyzer].
func NewPackage(pass *analysis.Pass) *Package {
	p := &Package{
		Types: pass.Pkg, Info: pass.TypesInfo, Knowledge: pass.ResultOf[summary.Analyzer].(*summary.Result),
		declared: make(map[*types.Func]*Function), literals: make(map[*ast.FuncLit]*Function),
		mentioned: make(map[*types.Func]bool), Models: pass.ResultOf[models.Analyzer].(*models.Set),
	}
	for syntax, constrained := range summary.Files(pass) {
		in := file{syntax, constrained, strings.HasSuffix(pass.Fset.Position(syntax.Package).Filename, "_test.go")}
		p.files = append(p.files, in)
		for _, decl := range syntax.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				if object, ok := p.Info.Defs[decl.Name].(*types.Func); ok {
					f := &Function{
						Object: object, Index: len(p.Functions), Syntax: decl, Body: decl.Body, Signature: object.Signature(),
						Constrained: constrained, pkg: p, inTest: in.test,
					}
					p.Functions, p.declared[object] = append(p.Functions, f), f
				}
			}
		}
	}
	p.findMentions()
	return p
}

// findMentions goes by the table of uses, which is much quicker than a walk of each body.
func (p *Package) findMentions() {
	byPos := slices.SortedFunc(slices.Values(p.Functions), func(a, b *Function) int { return cmp.Compare(a.Syntax.Pos(), b.Syntax.Pos()) })
	ends := make([]token.Pos, len(byPos))
	for i, f := range byPos {
		ends[i] = f.Body.End()
	}
	implementations := newImplementations(p)
	for id, object := range p.Info.Uses {
		fn, ok := object.(*types.Func)
		if v, isVar := object.(*types.Var); isVar && v.Kind() == types.PackageVar {
			fn, _ = p.Knowledge.InitialFunc(v)
			ok = fn != nil
		}
		if !ok {
			continue
		}
		if fn = fn.Origin(); !p.mentioned[fn] {
			p.mentioned[fn] = true
			implementations.find(fn)
		}
		if i := sort.Search(len(ends), func(i int) bool { return ends[i] > id.Pos() }); i < len(ends) && byPos[i].Body.Pos() <= id.Pos() {
			byPos[i].Mentions = append(byPos[i].Mentions, fn)
			if sole := p.sole[fn]; sole != nil {
				byPos[i].Mentions = append(byPos[i].Mentions, sole)
			}
		}
	}
	implementations.findExported()
}

// Files returns the package's files, without its tests.
func (p *Package) Files() (files []*ast.File) {
	for _, file := range p.files {
		if !file.test {
			files = append(files, file.File)
		}
	}
	return files
}

// Mentions reports whether the package calls or names fn.
func (p *Package) Mentions(fn *types.Func) bool { return p.mentioned[fn.Origin()] }

// MentionsName reports whether the package calls or names any function of that name, as it may through an interface.
func (p *Package) MentionsName(name string) bool {
	for fn := range p.mentioned {
		if fn.Name() == name {
			return true
		}
	}
	return false
}

// Declared returns fn, if it has a body in this package, and otherwise nil.
func (p *Package) Declared(fn *types.Func) *Function { return p.declared[fn] }

func (p *Package) literal(syntax *ast.FuncLit) *Function {
	if p.literals[syntax] == nil && p.graphOf != nil {
		i := slices.IndexFunc(p.files, func(in file) bool { return in.FileStart <= syntax.Pos() && syntax.Pos() < in.FileEnd })
		p.literals[syntax] = &Function{
			Syntax: syntax, Body: syntax.Body, Signature: p.Info.TypeOf(syntax).(*types.Signature), Constrained: p.files[i].constrained, pkg: p,
		}
	}
	return p.literals[syntax]
}

// Callers returns the functions that match, and all that may call one of them, however indirectly.
func (p *Package) Callers(match func(*Function) bool) map[*Function]bool {
	found := make(map[*Function]bool)
	var queue []*Function
	for _, f := range p.Functions {
		if match(f) {
			found[f], queue = true, append(queue, f)
		}
	}
	if queue == nil {
		return found
	}
	callers := make(map[*types.Func][]*Function)
	for _, f := range p.Functions {
		for _, callee := range f.Mentions {
			if callee.Pkg() == p.Types && !found[f] {
				callers[callee] = append(callers[callee], f)
			}
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, caller := range callers[queue[0].Object] {
			if !found[caller] {
				found[caller], queue = true, append(queue, caller)
			}
		}
	}
	return found
}

// A Callee is the function that a call runs, or most likely runs.
type Callee struct {
	flow.Target
	// Assumed says that Func is just the package's only implementation of an
	// interface's method. That can support a "may", and nothing surer.
	Assumed bool
}

// Callee returns what s, a step of f, calls, defers or starts.
func (p *Package) Callee(f *flow.Func, s *flow.Step) Callee {
	target := f.Target(s)
	if target.Func == nil {
		return Callee{Target: target}
	}
	fn := target.Func.Origin()
	if fn.Pkg() != p.Types && !p.mentioned[fn] && s.Callee() != nil {
		// Drivers differ in whether they offer the facts about a function that is never named.
		target.Func = s.Callee()
	} else if sole := p.sole[fn]; sole != nil && typesx.IsAbstract(fn) {
		target.Func = sole
		return Callee{target, true}
	}
	return Callee{Target: target}
}
