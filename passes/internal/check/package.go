package check

import (
	"cmp"
	"go/token"
	"reflect"
	"regexp"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/aspects"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// A Package is one run of a check over a package, at one level.
type Package struct {
	Pass  *analysis.Pass
	Level Level
	// Calls holds the summaries.
	Calls *aspects.Result

	check   *Check
	running []string // the checks that run beside it; nil for all
	filter  *ignore.Filter
	journal *claim.Journal // or nil
	trial   *trial         // or nil

	claims     []*claim.Claim
	incomplete []*buildflow.Func // in which a search gave up
	blamed     map[any]bool
	emitted    map[[2]token.Pos]bool
	memos      map[reflect.Type]any
}

func (c *Check) newPackage(pass *analysis.Pass, level Level, running []string, filter *ignore.Filter) *Package {
	return &Package{
		Pass: pass, Level: level, Calls: pass.ResultOf[aspects.Analyzer].(*aspects.Result),
		check: c, running: running, filter: filter, emitted: make(map[[2]token.Pos]bool),
	}
}

// Runs reports whether the named check runs beside this one.
func (p *Package) Runs(name string) bool { return p.running == nil || slices.Contains(p.running, name) }

// Blame reports whether a mistake, which any comparable value may stand for, is
// new in this package. One mistake should give one finding.
func (p *Package) Blame(mistake any) bool {
	if p.blamed[mistake] {
		return false
	}
	if p.blamed == nil {
		p.blamed = make(map[any]bool)
	}
	p.blamed[mistake] = true
	return true
}

// Memo returns a T that lasts for the check's run over the package.
func Memo[T any](p *Package) *T {
	key := reflect.TypeFor[T]()
	if p.memos[key] == nil {
		if p.memos == nil {
			p.memos = make(map[reflect.Type]any)
		}
		p.memos[key] = new(T)
	}
	return p.memos[key].(*T)
}

// MemoMap is [Memo] for a map, which it makes.
func MemoMap[K comparable, V any](p *Package) map[K]V {
	m := Memo[map[K]V](p)
	if *m == nil {
		*m = make(map[K]V)
	}
	return *m
}

// Survey returns the T that visit fills from every function of the package, the
// first time that it is asked for. Other checks are at work on the graphs, so visit
// may only read their steps.
func Survey[T any](p *Package, visit func(*T, *flow.Func)) *T {
	surveyed := Memo[*T](p)
	if *surveyed == nil {
		*surveyed = new(T)
		for f := range p.built().Graphs() {
			visit(*surveyed, f)
		}
	}
	return *surveyed
}

func (p *Package) built() *buildflow.Result {
	return p.Pass.ResultOf[buildflow.Analyzer].(*buildflow.Result)
}

// cgoName matches the identifiers that cgo makes up.
var cgoName = regexp.MustCompile(`\b_(cgo|Cgo|C(2?func|type|var|fpvar|macro|[ifs]const)_)`)

// Report reports a claim about fn, unless a comment ignores it, or the check has reported its range already.
func (p *Package) Report(fn *buildflow.Func, c claim.Claim) {
	span := spanOf(&c)
	if p.filter.Ignores(span[0]) || p.emitted[span] {
		return
	}
	if fn.Rewritten {
		if cgoName.MatchString(c.Message()) {
			return // it would quote code that the user never wrote
		}
		c.Fixes, c.UnsafeFixes = nil, nil
	}
	p.emitted[span] = true
	c.Check, c.Func, c.Evidence.Facts = p.check.Name, fn.Func, cmp.Or(c.Evidence.Facts, p.check.Facts)
	p.claims = append(p.claims, &c)
}

func spanOf(c *claim.Claim) [2]token.Pos { return [2]token.Pos{c.Range().Pos(), c.Range().End()} }
