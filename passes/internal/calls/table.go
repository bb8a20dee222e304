package calls

import (
	"go/types"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/typesx"
)

// An Aspect is one thing to know about calls, with summaries of type S.
type Aspect[S any] struct {
	// Needs says what it takes to summarize f. It must be cheap, and go by
	// signatures, mentions and syntax, since it decides which graphs are built.
	Needs func(f *Function) Need

	// Infer returns the summary of f, or nil. It gets those of the callees from its
	// [Table]. Within a cycle of calls, there is none for a function that is under way.
	Infer func(f *Function) *S

	// Exports reports whether importers may have a use for the summary of an exported
	// function, and Fact returns what they get of it, or nil. A fact holds no positions.
	Exports func(f *Function) bool
	Fact    func(summary *S) *S
	// ThroughInterfaces says that importers get the facts for [Table.OfImplementation] too.
	ThroughInterfaces bool
}

// A Need is what it takes to summarize a function.
type Need uint8

const (
	Nothing Need = iota // it has no summary
	Syntax
	Graph
)

// A Table holds the summaries of one aspect.
type Table[S any] struct {
	pkg    *Package
	aspect Aspect[S]
	known  map[*types.Func]*S // imported
	own    map[*Function]*S   // nil for one that has none, or is under way
	needs  map[*Function]Need
}

// table is a Table of any type.
type table interface {
	need(*Function) Need
	exports(*Function) bool
	summarize(*Function)
	export(*analysis.Pass, *Function)
	exportImplementations(*analysis.Pass)
}

// NewTable adds an aspect to p, and imports its facts if *S is an analysis.Fact.
// Not every driver offers them once the pass is over.
func NewTable[S any](pass *analysis.Pass, p *Package, aspect Aspect[S]) *Table[S] {
	t := &Table[S]{p, aspect, make(map[*types.Func]*S), make(map[*Function]*S), make(map[*Function]Need)}
	p.tables = append(p.tables, t)
	spare := new(S)
	for fn := range p.mentioned {
		fact, isFact := any(spare).(analysis.Fact)
		if isFact && fn.Pkg() != nil && fn.Pkg() != p.Types && pass.ImportObjectFact(fn, fact) {
			t.known[fn], spare = spare, new(S)
		}
	}
	return t
}

// Of returns the summary of fn, or nil. fn may be nil.
func (t *Table[S]) Of(fn *types.Func) *S {
	if fn == nil {
		return nil
	}
	if fn = fn.Origin(); t.Imported(fn) {
		return t.known[fn]
	}
	return t.of(t.pkg.declared[fn])
}

// OfImplementation returns the summary of the only implementation that an interface's method has in its
// own package, which may be an imported one. It returns nil for any other callee. See [Callee.Assumed].
func (t *Table[S]) OfImplementation(callee Callee) *S {
	switch {
	case callee.Assumed:
		return t.Of(callee.Func)
	case callee.Func != nil && typesx.IsAbstract(callee.Func):
		return t.known[callee.Func.Origin()]
	}
	return nil
}

// OfCallee is like [Table.Of], for a function literal too.
func (t *Table[S]) OfCallee(callee Callee) *S {
	if callee.Literal != nil {
		return t.of(t.pkg.literal(callee.Literal))
	}
	return t.Of(callee.Func)
}

// Imported reports whether fn is of another package, and has a summary.
func (t *Table[S]) Imported(fn *types.Func) bool { return t.known[fn] != nil && !typesx.IsAbstract(fn) }

func (t *Table[S]) of(f *Function) *S {
	if f != nil && t.pkg.graphOf != nil {
		t.summarize(f)
	}
	return t.own[f]
}

func (t *Table[S]) need(f *Function) Need {
	need, asked := t.needs[f]
	if !asked {
		need = t.aspect.Needs(f)
		t.needs[f] = need
	}
	return need
}

// summarize claims nothing of a function on which Infer panics. That is always
// right, whereas an error would stop the analysis of every importer.
func (t *Table[S]) summarize(f *Function) {
	if _, started := t.own[f]; started || t.need(f) == Nothing {
		return
	}
	t.own[f] = nil
	defer func() {
		if cause := recover(); cause != nil {
			t.pkg.failures = append(t.pkg.failures, Failure{f, cause})
		}
	}()
	t.own[f] = t.aspect.Infer(f)
}

func (t *Table[S]) exports(f *Function) bool {
	return t.aspect.Exports != nil && f.Object.Exported() && t.aspect.Exports(f) && t.need(f) != Nothing
}

func (t *Table[S]) export(pass *analysis.Pass, f *Function) { t.exportAs(pass, f.Object, f) }

func (t *Table[S]) exportImplementations(pass *analysis.Pass) {
	if !t.aspect.ThroughInterfaces {
		return
	}
	for method, sole := range t.pkg.sole {
		if f := t.pkg.declared[sole]; t.exports(f) {
			t.exportAs(pass, method, f)
		}
	}
}

func (t *Table[S]) exportAs(pass *analysis.Pass, object *types.Func, f *Function) {
	if summary := t.of(f); summary != nil {
		if fact := t.aspect.Fact(summary); fact != nil {
			pass.ExportObjectFact(object, any(fact).(analysis.Fact))
		}
	}
}
