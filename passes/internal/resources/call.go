package resources

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// followCall follows a value that holds the resource into a call, a defer or a go statement.
func (t *Trace) followCall(instr ssa.CallInstruction, value ssa.Value, o ownership) {
	call, common := t.steps[instr], instr.Common()
	if call == nil {
		t.use(Escapes, instr.(ssa.Node), o) // into a closure that is called on the spot
		return
	}
	_, starts := instr.(*ssa.Go)
	builtin, isBuiltin := common.Value.(*ssa.Builtin)
	switch {
	case common.Value == value && !common.IsInvoke():
		t.settle(Released, call, o)
	case starts:
		t.settle(Started, call, o)
	case isBuiltin && !slices.Contains([]string{"len", "cap", "print", "println"}, builtin.Name()):
		t.settle(Escapes, call, o)
	case isBuiltin:
	default:
		callee := t.pkg.Callee(t.graph, call)
		if common.Value == value {
			t.followReceiver(call, callee, o)
		}
		for i, arg := range common.Args {
			if arg == value {
				t.followOperand(call, callee, i+len(callee.Args)-len(common.Args), arg, o)
			}
		}
	}
}

// followOperand follows the resource into the i'th of a callee's receiver and parameters.
func (t *Trace) followOperand(call *flow.Step, callee calls.Callee, i int, arg ssa.Value, o ownership) {
	if t.isOwnedBy(call, callee, i) {
		t.settle(Kept, call, o)
		return
	} else if i == 0 && callee.Func != nil && callee.Func.Signature().Recv() != nil {
		t.followReceiver(call, callee, o)
		return
	}
	sig := signatureOf(call)
	isList := sig.Variadic() && i == len(callee.Args)-1
	switch {
	case isList && (models.Is(callee.Func, models.Formats) || !callee.InView() && names.Log.Matches(names.Called(call.Syntax()))):
	case callee.Func != nil && callee.Func.Signature().Recv() == nil && models.Is(callee.Func, models.Borrows):
	case i == 0 && models.Is(callee.Func, models.Adopts):
		t.apply(call, param{Treatment: adopts, Results: 1}, o)
	case t.inContext && models.Is(callee.Func, models.FromContext):
		t.apply(call, param{Treatment: adopts, Results: 1}, owns)
	case t.inContext && carriesContext(arg.Type()):
		t.apply(call, param{Treatment: borrows, Results: resultsWhere(sig, carriesContext)}, o)
	case t.shapeOf(arg.Type()) == unrelated && !(isList && isListOfAny(arg.Type())), isList && !callee.InView():
		t.settle(Escapes, call, o)
	case callee.InView() && !callee.Assumed: // the one implementation in view may be a stub
		if p := t.table.OfCallee(callee).param(i); p.Treatment == keeps && isList {
			t.settle(Escapes, call, o)
		} else if p.Treatment == keeps && t.shapeOf(arg.Type()) == stream && t.streamsOf(sig) != 0 {
			t.settle(Kept, call, wraps) // a result may yet be given what closes it
			t.apply(call, param{Treatment: borrows, Results: t.streamsOf(sig)}, o)
		} else {
			t.apply(call, p, o)
		}
	case t.shapeOf(arg.Type()) == stream && typesx.ReturnsError(sig) && (callee.Func == nil || !names.Keeping.Matches(callee.Func.Name())):
		// By convention, what takes a plain stream and may fail does its I/O before it returns.
		t.Assumed = true
		t.apply(call, param{Treatment: borrows, Results: t.streamsOf(sig)}, o)
	default:
		t.settle(Kept, call, o)
	}
}

// isOwnedBy reports whether a model says that a call takes over the i'th of its receiver and arguments.
func (t *Trace) isOwnedBy(call *flow.Step, callee calls.Callee, i int) bool {
	return (t.pkg.Models.Func(callee.Func).Owned|t.pkg.Models.Func(call.Callee()).Owned)&(1<<i) != 0
}

func carriesContext(t types.Type) bool { return models.TypeIs(t, models.CarriesContext) }

// followReceiver follows the resource into a call of a method on what holds it.
func (t *Trace) followReceiver(call *flow.Step, callee calls.Callee, o ownership) {
	method := callee.Func
	if named := call.Callee(); named != nil {
		method = named // an interface says all that can be done through it
	}
	switch m, sig := t.pkg.Models.Func(method), method.Signature(); {
	case t.isOwnedBy(call, callee, 0), m.Is(models.GivesHandle) && (isReturned(call) || t.replacesProcess()):
		t.settle(Kept, call, o)
	case m.Is(models.GivesDelimiter) && t.spellsDelimiter(), o == owns && (t.releases(method) || m.Is(models.ReleasedIfFalse) && t.isOnlyWayOut(call)):
		t.settle(Released, call, o)
	case models.TypeIs(sig.Recv().Type(), models.SharedByResults):
		t.followShared(call, sig, o)
	case o == wraps: // a builder passes it along, as in zerolog.New(w).With().Logger()
		t.apply(call, param{Treatment: borrows, Results: t.streamsOf(sig) | resultsWhere(sig, t.hasStreamField)}, o)
	case t.onlyBorrows(method) || t.shapeOf(sig.Recv().Type()) == unrelated && t.ofAnyType:
		t.apply(call, param{Treatment: borrows, Results: t.streamsOf(sig)}, o)
	default:
		t.apply(call, t.table.Of(method).param(0), o)
	}
}

// followShared follows the results of a method that are other ways to use its receiver. One of the same type can release it too.
func (t *Trace) followShared(call *flow.Step, sig *types.Signature, o ownership) {
	same := resultsWhere(sig, func(result types.Type) bool { return types.Identical(result, sig.Recv().Type()) })
	if value, ok := call.SSA.(*ssa.Call); ok && same == 1 {
		t.followResult(value, 0, o)
	}
	t.apply(call, param{Treatment: borrows, Results: referencesOf(sig) &^ same}, o)
}

// replacesProcess reports whether the function may hand its open files on to another program.
func (t *Trace) replacesProcess() bool {
	return slices.ContainsFunc(t.graph.Steps, func(s *flow.Step) bool { return models.Is(s.Callee(), models.ReplacesProcess) })
}

// isOnlyWayOut reports whether call is the condition of a loop that nothing else leaves.
func (t *Trace) isOnlyWayOut(call *flow.Step) bool {
	head := call.Block
	if !head.IsLoopHeader() || call.User != head.Branch() {
		return false
	}
	return !slices.ContainsFunc(t.graph.Blocks, func(b *flow.Block) bool {
		return b != head && head.Loop.Contains(b) && slices.ContainsFunc(b.Succs, func(next *flow.Block) bool { return !head.Loop.Contains(next) })
	})
}

// spellsDelimiter reports whether the function has the two hyphens of a multipart delimiter in a text.
func (t *Trace) spellsDelimiter() bool {
	for c := range t.graph.Cursor.Preorder((*ast.BasicLit)(nil)) {
		if strings.Contains(c.Node().(*ast.BasicLit).Value, "--") {
			return true
		}
	}
	return false
}

// isReturned reports whether s is an operand of a return statement.
func isReturned(s *flow.Step) bool {
	return s.Cursor.Valid() && s.Cursor.ParentEdgeKind() == edge.ReturnStmt_Results
}

// apply does with the resource what a call does with the argument that holds it.
func (t *Trace) apply(call *flow.Step, p param, o ownership) {
	switch p.Treatment {
	case keeps:
		t.settle(Kept, call, o)
	case fills:
		t.fill(call)
	case borrows:
		o = wraps
	case adopts:
		t.settle(Adopted, call, o)
	}
	for result := range maxResults {
		if value, ok := call.SSA.(*ssa.Call); ok && p.Results&(1<<result) != 0 {
			t.followResult(value, result, o)
		}
	}
}

// fill makes the receiver of a call read or write through the resource.
func (t *Trace) fill(call *flow.Step) {
	receiver := t.graph.Target(call).Args[0]
	if value, ok := receiver.SSA.(ssa.Value); ok && receiver.Kind != flow.Address {
		t.storeIn(call.SSA.(ssa.Instruction), value, wraps)
	} else if receiver.Var != nil && receiver.Var.Role == flow.Local {
		t.hold(receiver.Var.Root.Steps[0], wraps)
	} else {
		t.settle(Kept, call, wraps)
	}
}

func signatureOf(call *flow.Step) *types.Signature {
	return call.SSA.(ssa.CallInstruction).Common().Signature()
}

// streamsOf returns the results that can read or write through something.
func (r *Result) streamsOf(sig *types.Signature) uint8 {
	return resultsWhere(sig, func(t types.Type) bool { return r.shapeOf(t) != unrelated })
}

// referencesOf returns the results that can have a stream in them.
func referencesOf(sig *types.Signature) uint8 {
	return resultsWhere(sig, func(t types.Type) bool {
		switch under := t.Underlying().(type) {
		case *types.Basic:
			return false
		case *types.Slice:
			return !typesx.Is[*types.Basic](under.Elem())
		}
		return !typesx.IsError(t)
	})
}

func resultsWhere(sig *types.Signature, match func(types.Type) bool) (set uint8) {
	for i := range min(sig.Results().Len(), maxResults) {
		if match(sig.Results().At(i).Type()) {
			set |= 1 << i
		}
	}
	return set
}
