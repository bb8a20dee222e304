// Package resources says which calls open something that must be closed, and
// what becomes of it: whether a function closes, keeps or only borrows it.
//
// It needs only syntax and types, because it runs on every dependency. It looks
// only at functions that take or return something like a file or a stream.
package resources

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/types/typeutil"

	"github.com/flowvet/flowvet/passes/internal/callees"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// Analyzer summarizes a package's functions. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetresources",
	Doc:        "summarize which functions open, keep or borrow a resource",
	Requires:   []*analysis.Analyzer{callees.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  []analysis.Fact{new(summary)},
	Run:        run,
}

// A Result is what one package knows. It is safe for concurrent use.
type Result struct {
	info      *types.Info
	summaries callees.Summaries[summary]
	shapes    sync.Map // from *types.Named to shape
}

func run(pass *analysis.Pass) (any, error) {
	r := &Result{info: pass.TypesInfo, summaries: make(callees.Summaries[summary])}
	// A package's tests must not change what is found in the rest of it.
	files := slices.DeleteFunc(slices.Clone(pass.Files), func(file *ast.File) bool {
		return strings.HasSuffix(pass.Fset.File(file.Package).Name(), "_test.go")
	})
	callees.Summarize(pass, r.summaries, (&summarizer{Result: r, files: files}).summarize)
	return r, nil
}

// A summary says which results of a function its caller must close, and what it does with each argument.
type summary struct {
	Opens  uint8   // a bit for each result
	Params []param // counting the receiver; it keeps any others
}

func (*summary) AFact() {}

func (s *summary) String() string { return fmt.Sprintf("opens=%b params=%v", s.Opens, s.Params) }

type param struct {
	Treatment treatment
	Results   uint8 // those that wrap or adopt it
}

// A treatment is what a function does with an argument.
type treatment uint8

const (
	keeps   treatment = iota // or closes, or may
	borrows                  // it is done with it when it returns, apart from results that read or write through it
	adopts                   // a result holds it, and closing that closes it
	fills                    // its receiver reads or writes through it from now on
)

func (s *summary) param(i int) param {
	if s == nil || i >= len(s.Params) {
		return param{}
	}
	return s.Params[i]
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

// Opens says whether the caller must close a result of a call.
func (r *Result) Opens(call *ast.CallExpr, result int) Evidence {
	sig := r.signature(call)
	if sig == nil || result >= min(sig.Results().Len(), maxResults) {
		return None
	}
	t := sig.Results().At(result).Type()
	if !r.IsClosable(t) {
		return None
	}
	callee := typeutil.Callee(r.info, call)
	fn, _ := callee.(*types.Func)
	// With more results, one of them is probably the body, read and closed.
	isRequest := callee != nil && names.Request.Matches(callee.Name()) && !r.hasClose(t) && sig.Results().Len() == 2
	switch known := r.summaries.Of(fn); {
	case r.isStatementOfTransaction(call, t):
		return Closes
	case isOpener(fn), known != nil && known.Opens&(1<<result) != 0:
		return Known
	case isEncoder(fn):
		return Encoder
	case callee == nil || !returnsError(sig) || isExempt(fn):
		return Closes
	case isStandard(t) && isDynamic(fn) && (names.Opening.Matches(callee.Name()) || isRequest):
		return Usual
	case names.Opening.Matches(callee.Name()) && strings.HasPrefix(typeName(t), "io."):
		return Usual
	case names.Opening.Matches(callee.Name()):
		return Named
	}
	return Closes
}

// maxResults is the number of bits in a set of results.
const maxResults = 8

// signature returns nil for a conversion or a builtin.
func (r *Result) signature(call *ast.CallExpr) *types.Signature {
	if fun := r.info.Types[call.Fun]; fun.IsValue() {
		sig, _ := fun.Type.Underlying().(*types.Signature)
		return sig
	}
	return nil
}

func returnsError(sig *types.Signature) bool {
	n := sig.Results().Len()
	return n > 0 && sig.Results().At(n-1).Type() == types.Universe.Lookup("error").Type()
}

// isDynamic reports whether the callee is a function value or an interface's method.
func isDynamic(fn *types.Func) bool {
	return fn == nil || fn.Signature().Recv() != nil && types.IsInterface(fn.Signature().Recv().Type())
}
