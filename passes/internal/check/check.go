// Package check holds what flowvet's checks share: the Analyzer around a check,
// its levels and rules, ignore comments, searches, and help with wording and evidence.
package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A Func is the function that a check is looking at.
type Func struct {
	*buildflow.Func
	*Package
	*search.Searcher

	aside map[*Check][]*claim.Claim // see ClaimsOf
}

func (p *Package) newFunc(fn *buildflow.Func) *Func {
	return &Func{Func: fn, Package: p, Searcher: new(search.Searcher)}
}

// Graph returns the function's flow graph.
func (fn *Func) Graph() *flow.Func { return fn.Func.Func }

// Report is [Package.Report], unless the witness of c leads into code that is switched off, or the ranges of integers refute it.
func (fn *Func) Report(c claim.Claim) {
	if c.Certainty == claim.Always || !isSwitchedOff(c.Step) && !fn.rangesRefute(c.Witness) {
		fn.Package.Report(fn.Func, c)
	}
}

// rangesRefute reports whether intervals rule a witness out. They are not asked
// about one that passes a loop, since more passes of it may make the path feasible.
func (fn *Func) rangesRefute(witness []flow.Edge) bool {
	passesLoop := func(e flow.Edge) bool { return e.To().IsLoopHeader() }
	return len(witness) > 0 && !slices.ContainsFunc(witness, passesLoop) && !fn.Intervals().Feasible(witness)
}

// ClaimsOf returns what another check finds in the function at the default level,
// for a rule that yields to it.
func (fn *Func) ClaimsOf(other *Check) []*claim.Claim {
	claims, known := fn.aside[other]
	if !known {
		p := other.newPackage(fn.Pass, Default, fn.running, new(ignore.Set).For(other.IgnoreNames()))
		other.Run(p.newFunc(fn.Func))
		if claims = p.claims; fn.aside == nil {
			fn.aside = make(map[*Check][]*claim.Claim)
		}
		fn.aside[other] = claims
	}
	return claims
}

// Shared returns the T that solve gives for the function, whichever check asks first.
// It must not depend on the check or its level.
func Shared[T any](fn *Func, solve func(*Func) T) T {
	solved, key := fn.Pass.ResultOf[sharing].(*sync.Map), [2]any{fn.Func, reflect.TypeFor[T]()}
	result, ok := solved.Load(key)
	if !ok {
		result = solve(fn)
		solved.Store(key, result)
	}
	return result.(T)
}

// Declared returns the graph of another function of this package, or nil; see [buildflow.Result.Declared].
func (fn *Func) Declared(callee *types.Func) *flow.Func { return fn.built().Declared(callee) }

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
