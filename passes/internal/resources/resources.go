// Package resources is the aspect of calls that says which of them open something
// that must be closed, and whether they close, keep or only borrow an argument.
package resources

import (
	"fmt"
	"go/types"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A Result is what one package knows.
type Result struct {
	pkg    *calls.Package
	table  *calls.Table[Summary]
	shapes sync.Map // from *types.Named to shape

	looksForClose func() bool
}

// New adds the aspect to p.
func New(pass *analysis.Pass, p *calls.Package) *Result {
	r := &Result{pkg: p}
	r.looksForClose = sync.OnceValue(r.assertsClose)
	r.table = calls.NewTable(pass, p, calls.Aspect[Summary]{
		Needs: r.needs, Infer: r.infer,
		Exports: func(*calls.Function) bool { return true },
		Fact: func(s *Summary) *Summary {
			return &Summary{Opens: s.Opens, Assumed: s.Assumed, Chain: s.Chain.WithoutPositions(), Params: s.Params}
		},
	})
	return r
}

// Of returns the summary of fn, or nil.
func (r *Result) Of(fn *types.Func) *Summary { return r.table.Of(fn) }

// A Summary says which results of a function its caller must close, and what it does with each argument.
type Summary struct {
	Opens uint8 // a bit for each result
	// Assumed says that this rests on a convention, and Chain leads to where one of them is opened.
	Assumed bool
	Chain   calls.Chain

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

// Evidence says how it is known that a call opens something.
type Evidence uint8

const (
	None    Evidence = iota
	Closes           // all that is known is that the result has a Close method
	Encoder          // and it is a writer whose output is cut short unless it is closed
	Named            // or the function's name suggests that it opens it
	Usual            // and it is a plain io.Closer, or a standard resource from a callee that cannot be seen
	Known            // from the standard library's documentation, or from the callee's body
)

// Opens says whether f must close a result of a call. The chain leads to where a callee opens it.
func (r *Result) Opens(f *flow.Func, call *flow.Step, result int) (Evidence, calls.Chain) {
	sig := signatureOf(call)
	if call.Builtin() != "" || result >= min(sig.Results().Len(), maxResults) || !r.IsClosable(sig.Results().At(result).Type()) {
		return None, nil
	}
	callee := r.pkg.Callee(f, call)
	switch known := r.table.OfCallee(callee); {
	case isStatementOfTransaction(callee.Args, sig.Results().At(result).Type()):
		return Closes, nil
	case isOpener(callee.Func) || isOpener(call.Callee()):
		return Known, nil
	case known != nil && known.Opens&(1<<result) != 0 && (callee.Assumed || known.Assumed):
		return Usual, known.Chain
	case known != nil && known.Opens&(1<<result) != 0:
		return Known, known.Chain
	case isEncoder(callee.Func):
		return Encoder, nil
	case !typesx.ReturnsError(sig) || isExempt(callee.Func) || callee.Literal != nil:
		return Closes, nil
	}
	return r.guess(names.Called(call.Syntax()), sig, result, callee.InView() && !callee.Assumed), nil
}

// guess is Opens by the name of what is called.
func (r *Result) guess(name string, sig *types.Signature, result int, inView bool) Evidence {
	t := sig.Results().At(result).Type()
	// With more results, one of them is probably the body, read and closed.
	isRequest := names.Request.Matches(name) && !r.hasClose(t) && sig.Results().Len() == 2
	switch opens := names.Opening.Matches(name); {
	case isStandard(t) && !inView && (opens || isRequest), opens && strings.HasPrefix(typesx.Name(t), "io."):
		return Usual
	case opens:
		return Named
	}
	return Closes
}

// maxResults is the number of bits in a set of results.
const maxResults = 8

// isStatementOfTransaction reports whether a call that gives a t prepares a
// statement in a transaction, which closes it. Wrappers such as sqlx's count too.
func isStatementOfTransaction(args []*flow.Step, t types.Type) bool {
	return strings.HasSuffix(typesx.Name(t), "Stmt") && slices.ContainsFunc(args, func(arg *flow.Step) bool {
		for arg.Kind == flow.Compute && len(arg.Args) == 1 && typesx.Method(arg.Type(), "Rollback") == nil {
			arg = arg.Args[0] // what is converted, or selected from
		}
		return arg.Type() != nil && typesx.Method(arg.Type(), "Rollback") != nil
	})
}
