// Package resources is the aspect of calls that says which of them open something
// that must be closed, and whether they close, keep or only borrow an argument.
package resources

import (
	"fmt"
	"go/types"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/calls"
)

// A Result is what one package knows.
type Result struct {
	pkg    *calls.Package
	table  *calls.Table[Summary]
	shapes sync.Map // from *types.Named to shape

	// closeAsserters holds the types in whose methods the package looks for a Close method, and nil if it does so anywhere else.
	closeAsserters func() map[*types.Named]bool
}

// New adds the aspect to p.
func New(pass *analysis.Pass, p *calls.Package) *Result {
	r := &Result{pkg: p}
	r.closeAsserters = sync.OnceValue(r.findCloseAsserters)
	r.table = calls.NewTable(pass, p, calls.Aspect[Summary]{
		Needs: r.needs, Infer: r.infer,
		Exports: func(*calls.Function) bool { return true },
		Fact: func(s *Summary) *Summary {
			return &Summary{Opens: s.Opens, Shares: s.Shares, Assumed: s.Assumed, Chain: s.Chain.WithoutPositions(), Basis: s.Basis, Params: s.Params}
		},
		ThroughInterfaces: true,
	})
	return r
}

// Of returns the summary of fn, or nil.
func (r *Result) Of(fn *types.Func) *Summary { return r.table.Of(fn) }

// A Summary says which results of a function its caller must close, and what it does with each argument.
type Summary struct {
	Opens  uint8 // a bit for each result
	Shares uint8 // and for each that it opens, but keeps as well
	// Assumed says that this rests on a convention, and Chain leads to where one of them is opened.
	Assumed bool
	Chain   calls.Chain
	Basis   string // see Opening

	Params   []param // counting the receiver; it keeps any others
	captures map[*types.Var]param
}

// AFact makes a Summary an analysis.Fact.
func (*Summary) AFact() {}

func (s *Summary) String() string {
	var words []string
	for result := range maxResults {
		if s.Opens&(1<<result) != 0 {
			words = append(words, fmt.Sprint("opens result ", result))
		} else if s.Shares&(1<<result) != 0 {
			words = append(words, fmt.Sprint("shares result ", result))
		}
	}
	for i, p := range s.Params {
		if p.Treatment == keeps {
			continue
		}
		word := fmt.Sprint([]string{borrows: "borrows", adopts: "adopts", fills: "is filled with"}[p.Treatment], " argument ", i)
		if p.Results != 0 {
			word += fmt.Sprintf(" for results %b", p.Results)
		}
		words = append(words, word)
	}
	return strings.Join(words, "; ")
}

type param struct {
	Treatment treatment
	Results   uint8 // those that wrap or adopt it

	closes bool // some path of a closure does
}

// A treatment is what a function does with an argument.
type treatment uint8

const (
	keeps   treatment = iota // or closes, or may
	borrows                  // it is done with it when it returns, apart from results that read or write through it
	adopts                   // a result holds it, and closing that closes it
	fills                    // its receiver reads or writes through it from now on
)

func (s *Summary) param(i int) param {
	if s == nil || i >= len(s.Params) {
		return param{}
	}
	return s.Params[i]
}

func (s *Summary) captured(v *types.Var) param {
	if s == nil {
		return param{}
	}
	return s.captures[v]
}

// maxResults is the number of bits in a set of results.
const maxResults = 8
