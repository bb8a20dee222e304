package resources

import (
	"cmp"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// Evidence says how it is known that a call opens something.
type Evidence uint8

const (
	None    Evidence = iota
	Closes           // all that is known is that the result can be closed
	Encoder          // and it is a writer whose output is cut short unless it is closed
	Named            // or the function's name suggests that it opens it
	Usual            // and it is a plain io.Closer, or a modelled type from a callee that cannot be seen
	Known            // from a model, or from the callee's body
)

// An Opening says whether a result of a call must be released.
type Opening struct {
	Evidence Evidence
	// Methods holds the ways to release it, if it is not by Close alone.
	Methods []string
	// Chain leads to where a callee opens it.
	Chain calls.Chain
	// Basis is a sentence about the model or the guess that this rests on, if any.
	Basis string
}

// Opens says whether f must release a result of a call: by the callee's model, else by its body, and else by its name.
func (r *Result) Opens(f *flow.Func, call *flow.Step, result int) Opening {
	sig := signatureOf(call)
	if call.Builtin() != "" || result >= min(sig.Results().Len(), maxResults) {
		return Opening{}
	}
	t := sig.Results().At(result).Type()
	if !r.IsClosable(t) && !(r.pkg.Models.HasOwn() && hasAny(t, r.pkg.Models.Func(call.Callee()).Methods)) {
		return Opening{}
	}
	callee := r.pkg.Callee(f, call)
	m := r.pkg.Models.Func(call.Callee())
	if m.Methods == nil {
		m = r.pkg.Models.Func(callee.Func)
	}
	o := Opening{Evidence: Closes, Methods: r.typeModel(t).Methods}
	sole := r.table.OfImplementation(callee)
	switch known := cmp.Or(sole, r.table.OfCallee(callee)); {
	case m.Methods != nil && !hasAny(t, m.Methods), m.Methods == nil && m.Is(models.OpensNothing) && !r.hasClose(t), sendsHead(callee.Args):
		return Opening{}
	case lastsForTransaction(t) && slices.ContainsFunc(callee.Args, isTransaction):
	case (m.Is(models.Encodes) || m.BuiltIn() && m.Methods != nil) && isForNoStream(call):
	case m.Methods != nil:
		o.Evidence, o.Methods, o.Basis = Known, m.Methods, m.Cite("its result must be "+Participle(m.Methods))
	case m.Is(models.Encodes):
		o.Evidence, o.Basis = Encoder, m.Cite("its result holds back the end of its output until it is closed")
	case m.Is(models.OpensNothing):
	case known != nil && known.Opens&(1<<result) != 0:
		o.Evidence, o.Chain, o.Basis = Known, known.Chain, known.Basis
		if sole != nil || known.Assumed {
			o.Evidence = Usual
		}
	case typesx.ReturnsError(sig) && callee.Literal == nil:
		name := names.Called(call.Syntax())
		inView := callee.InView() && !callee.Assumed || sole != nil && sole.Shares&(1<<result) != 0
		if o.Evidence = r.guess(name, sig, t, inView); o.Evidence != Closes {
			o.Basis = "That " + name + " opens its result is a guess from its name."
		}
	}
	return o
}

// guess is Opens by the name of what is called, for a result of type t.
func (r *Result) guess(name string, sig *types.Signature, t types.Type, inView bool) Evidence {
	isResponse := slices.Contains(r.typeModel(t).Methods, models.ByBody)
	// With more results, one of them is probably the body, read and closed.
	isRequest := names.Request.Matches(name) && isResponse && sig.Results().Len() == 2
	// A type that is shared by results mostly comes from a client that has been open for long.
	isUsual := r.isModelled(t) && !inView && !models.TypeIs(t, models.SharedByResults)
	switch opens := names.Opening.Matches(name); {
	case isUsual && (opens && !isResponse || isRequest), opens && strings.HasPrefix(typesx.Name(t), "io."):
		return Usual
	case opens:
		return Named
	}
	return Closes
}

func lastsForTransaction(t types.Type) bool {
	return models.TypeIs(t, models.LastsForTransaction) || names.Statement.Matches(typesx.Name(t))
}

// isTransaction reports whether s yields a transaction, or something that is converted or selected from one.
func isTransaction(s *flow.Step) bool {
	if s.Type() != nil && typesx.Method(s.Type(), "Rollback") != nil {
		return true
	}
	return s.Kind == flow.Compute && len(s.Args) == 1 && isTransaction(s.Args[0])
}

// isForNoStream reports whether a call makes a coder for a nil stream, which is used on whole buffers or reset later.
func isForNoStream(call *flow.Step) bool {
	if signatureOf(call).Recv() != nil || len(call.Args) < 2 {
		return false
	}
	first, ok := call.Args[1].SSA.(*ssa.Const)
	return ok && first.IsNil() && typesx.IsInterface(first.Type())
}

// participles holds the words for the usual ways to release something.
var participles = map[string]string{
	"Close": "closed", models.ByBody: "closed", models.ByCall: "called", "Commit": "committed or rolled back", "Rollback": "committed or rolled back",
	"End": "ended", "EndSession": "ended", "Release": "released", "Stop": "stopped", "Disconnect": "disconnected",
}

// Participle words what must be done with a resource, given its [Opening.Methods].
func Participle(methods []string) string {
	if methods == nil {
		return "closed"
	}
	return cmp.Or(participles[methods[0]], "released with "+strings.Join(methods, " or "))
}
