// Package check holds what flowvet's checks share: the Analyzer around a check,
// its two levels, ignore comments, and help with wording and evidence.
package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"reflect"
	"regexp"
	"slices"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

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
	check   *Check
	claims  []*claim.Claim
	blamed  map[any]bool
	emitted map[[2]token.Pos]bool
	memos   map[reflect.Type]any
}

// cgoName matches the identifiers that cgo makes up.
var cgoName = regexp.MustCompile(`\b_(cgo|Cgo|C(2?func|type|var|fpvar|macro|[ifs]const)_)`)

// Report reports c, unless a comment ignores it, the check has reported its
// range already, or the ranges of integers refute its witness.
func (fn *Func) Report(c claim.Claim) {
	span := [2]token.Pos{c.Range().Pos(), c.Range().End()}
	if fn.filter.Ignores(span[0]) || fn.emitted[span] {
		return
	}
	if c.Certainty != claim.Always && fn.rangesRefute(c.Witness) {
		return
	}
	if fn.Rewritten {
		if cgoName.MatchString(c.Message()) {
			return // it would quote code that the user never wrote
		}
		c.Fixes = nil
	}
	if fn.emitted == nil {
		fn.emitted = make(map[[2]token.Pos]bool)
	}
	fn.emitted[span] = true
	c.Check, c.Func, c.Evidence.Facts = fn.check.Name, fn.Func.Func, cmp.Or(c.Evidence.Facts, fn.check.Facts)
	fn.claims = append(fn.claims, &c)
}

// rangesRefute reports whether intervals rule a witness out. They are not asked
// about one that passes a loop, since more passes of it may make the path feasible.
func (fn *Func) rangesRefute(witness []flow.Edge) bool {
	passesLoop := func(e flow.Edge) bool { return e.To().Loop != nil && e.To().Loop.Header == e.To() }
	return len(witness) > 0 && !slices.ContainsFunc(witness, passesLoop) && !fn.Intervals().Feasible(witness)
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

// ClaimsOf returns what another check finds in the function at the default level,
// so that one mistake gives one finding. The caller's Requires must hold the other's.
func (fn *Func) ClaimsOf(other *Check) []*claim.Claim {
	aside := &Func{Func: fn.Func, Pass: fn.Pass, findings: &findings{check: other, filter: new(ignore.Set).For(other.IgnoreNames())}}
	other.Run(aside)
	return aside.claims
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
func (fn *Func) Declared(callee *types.Func) *flow.Func {
	return fn.Pass.ResultOf[buildflow.Analyzer].(*buildflow.Result).Declared(callee)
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
