package resources

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A UseKind says what a use does with a resource. Uses that only borrow it have none.
type UseKind uint8

const (
	Released UseKind = iota
	Returned
	Adopted // by a new object, which can close it
	Started // a goroutine has it
	Filled  // into the function's receiver, which cannot close it
	Kept    // stored outside the function, sent, or passed to what may keep or close it
	Escapes // it goes where it is not followed, such as into a closure or a slice
)

// A Use settles what becomes of a resource.
type Use struct {
	Kind UseKind
	Step *flow.Step

	result    int // that it is Returned in
	ownership ownership
}

// An ownership is how a value holds a resource.
type ownership uint8

const (
	wraps ownership = iota + 1 // it reads or writes through it
	owns                       // it is the resource, or closes it when it is closed
)

// A Trace holds where one resource may go within a function: from each value to
// its users, and from each assignment to the reads that it reaches.
type Trace struct {
	Uses []Use
	// Holders are the variables and fields that may have it, the first one first.
	Holders []*flow.Var
	// Assumed says that some callee only borrows it by convention, and not by its body.
	Assumed bool

	*Body
	carried   map[ssa.Value]ownership
	writes    map[*flow.Step]ownership // that give it to a holder
	fields    map[*types.Var]bool      // that it is stored in
	ofAnyType bool                     // nothing is known of its type, and its methods are taken to borrow it
	inContext bool                     // it is the context around the resource that is followed
}

func (b *Body) newTrace() *Trace {
	return &Trace{Body: b, carried: make(map[ssa.Value]ownership), writes: make(map[*flow.Step]ownership), fields: make(map[*types.Var]bool)}
}

// Trace follows a result of a call.
func (b *Body) Trace(call *flow.Step, result int) *Trace {
	t := b.newTrace()
	t.ofAnyType = !b.IsClosable(signatureOf(call).Results().At(result).Type())
	t.followResult(call.SSA.(ssa.Value), result, owns)
	if models.Is(call.Callee(), models.InContext) {
		t.addUsesOfContext(call)
	}
	return t
}

// addUsesOfContext adds where the context that comes with the resource outlives the function. Callees
// and goroutines are taken only to use it, unless it is the function's only hold on the resource.
func (t *Trace) addUsesOfContext(call *flow.Step) {
	context := t.newTrace()
	context.inContext, t.Assumed = true, true
	context.followResult(call.SSA.(ssa.Value), 0, wraps)
	if len(t.Holders) == 0 && len(context.Holders) > 0 {
		t.settle(Kept, call, wraps)
	}
	for _, use := range context.Uses {
		if _, isClosure := t.graph.FuncValue(use.Step); use.Kind != Started && !isClosure && (use.Kind != Escapes || use.Step.Var == nil) {
			t.Uses = append(t.Uses, use)
		}
	}
}

// Carries reports whether s may yield the resource, or what holds it.
func (t *Trace) Carries(s *flow.Step) bool {
	value, ok := s.SSA.(ssa.Value)
	return ok && t.carried[value] != 0
}

// use records a use by an instruction, unless that cannot run.
func (t *Trace) use(kind UseKind, by ssa.Node, o ownership) {
	if s := t.stepOf(by); s != nil {
		t.Uses = append(t.Uses, Use{Kind: kind, Step: s, ownership: o})
	}
}

// follow takes a value that holds the resource to all its users.
func (t *Trace) follow(value ssa.Value, o ownership) {
	if t.carried[value] >= o {
		return
	}
	t.carried[value] = o
	if s := t.steps[value]; len(*value.Referrers()) == 0 && s != nil && s.Kind == flow.Read && isAssigned(s) {
		t.use(Kept, value.(ssa.Node), o) // _ = cancel says that it is meant
	}
	for _, user := range *value.Referrers() {
		t.followInto(user, value, o)
	}
}

func isAssigned(s *flow.Step) bool {
	return s.Cursor.Valid() && (s.Cursor.ParentEdgeKind() == edge.AssignStmt_Rhs || s.Cursor.ParentEdgeKind() == edge.ValueSpec_Values)
}

// followResult is follow for one of the values of an instruction that may have several.
func (t *Trace) followResult(value ssa.Value, result int, o ownership) {
	if !typesx.Is[*types.Tuple](value.Type()) {
		t.follow(value, o)
		return
	}
	for _, user := range *value.Referrers() {
		if part, ok := user.(*ssa.Extract); ok && part.Index == result {
			t.follow(part, o)
		}
	}
}

func (t *Trace) followInto(user ssa.Instruction, value ssa.Value, o ownership) {
	switch user := user.(type) {
	case *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.ChangeType, *ssa.Slice, *ssa.IndexAddr:
		t.follow(user.(ssa.Value), o)
	case *ssa.UnOp:
		if user.Op == token.MUL {
			t.follow(user, o)
		}
	case *ssa.FieldAddr:
		t.followField(user, typesx.Field(user.X.Type(), user.Field), o)
	case *ssa.Field:
		t.followField(user, typesx.Field(user.X.Type(), user.Field), o)
	case *ssa.TypeAssert:
		t.followAssertion(user, o)
	case *ssa.Store:
		if user.Val == value {
			t.followStore(user, o)
		}
	case ssa.CallInstruction:
		t.followCall(user, value, o)
	case *ssa.Return:
		t.followReturn(user, slices.Index(user.Results, value), o)
	case *ssa.BinOp:
	case *ssa.Send, *ssa.Select:
		t.use(Kept, user.(ssa.Node), o)
	case *ssa.MapUpdate:
		t.storeElsewhere(user, user.Map, o)
	default:
		t.use(Escapes, user.(ssa.Node), o)
	}
}

// followField follows a selection from what holds the resource, if the field may hold it too.
func (t *Trace) followField(selected ssa.Value, field *types.Var, o ownership) {
	if t.mayHold(field) {
		t.follow(selected, o)
	} else if s := t.steps[selected]; s != nil && o == owns && s.User != nil && s.User.User != nil && s.User.User.Builtin() == "close" {
		t.settle(Kept, s.User.User, o) // that is how an object stops its goroutine
	}
}

func (t *Trace) mayHold(field *types.Var) bool {
	return field == nil || t.fields[field] || field.Embedded() && !isPlainData(field.Type()) || t.shapeOf(field.Type()) != unrelated ||
		typesx.Is[*types.Signature](field.Type()) && names.Release.Matches(field.Name())
}

// isPlainData reports whether a t has only numbers, flags and texts in it.
func isPlainData(t types.Type) bool {
	switch under := t.Underlying().(type) {
	case *types.Array:
		return isPlainData(under.Elem())
	case *types.Struct:
		return !slices.ContainsFunc(slices.Collect(under.Fields()), func(field *types.Var) bool { return !isPlainData(field.Type()) })
	}
	return typesx.Is[*types.Basic](t)
}

// followAssertion takes it that whoever looks for a Close method means to call it.
func (t *Trace) followAssertion(assertion *ssa.TypeAssert, o ownership) {
	_, isCase := t.syntaxOf(assertion).(*ast.CaseClause)
	if t.hasClose(assertion.AssertedType) && !t.hasClose(assertion.X.Type()) && (!isCase || types.IsInterface(assertion.AssertedType)) {
		t.use(Kept, assertion, o)
	}
	t.followResult(assertion, 0, o)
}

// followReturn follows a result of the function, or of a closure that is part of its graph.
func (t *Trace) followReturn(ret *ssa.Return, result int, o ownership) {
	if ret.Parent() == t.graph.SSA {
		if s := t.steps[ret]; s != nil {
			t.Uses = append(t.Uses, Use{Returned, s, result, o})
		}
		return
	}
	for _, made := range *ret.Parent().Referrers() {
		if closure, ok := made.(*ssa.MakeClosure); ok {
			t.followResult((*closure.Referrers())[0].(ssa.Value), result, o)
		}
	}
}

func (t *Trace) followStore(store *ssa.Store, o ownership) {
	if field, ok := store.Addr.(*ssa.FieldAddr); ok && typesx.Field(field.X.Type(), field.Field) != nil {
		t.fields[typesx.Field(field.X.Type(), field.Field)] = true
		o = t.ownershipIn(typesx.Deref(field.Type()), o)
	}
	s := t.steps[store]
	switch {
	case s != nil && s.Var != nil:
		t.hold(s, o)
	case s != nil && s.Clobbers:
		t.storeInMemory(store, o)
	default:
		t.storeInTemporary(store, o)
	}
}

// ownershipIn returns the ownership that is left when a value is put in a place of the given type.
func (t *Trace) ownershipIn(place types.Type, o ownership) ownership {
	if t.shapeOf(place) == stream {
		return wraps
	}
	return o
}

// storeInTemporary follows the resource into a literal, a list of arguments or an unnamed result.
func (t *Trace) storeInTemporary(store *ssa.Store, o ownership) {
	whole, isStruct := store.Addr, true
	for done := false; !done; {
		switch part := whole.(type) {
		case *ssa.FieldAddr:
			whole = part.X
		case *ssa.IndexAddr:
			whole, isStruct = part.X, false
		default:
			done = true
		}
	}
	temporary, ok := whole.(*ssa.Alloc)
	switch {
	case !ok || !isStruct && temporary.Comment != "varargs", isStruct && o == wraps && t.mayCloseWhatItWraps(temporary.Type()):
		t.use(Escapes, store, o)
	case whole == store.Addr && !temporary.Heap:
		t.followTemporary(store, temporary, o)
	default:
		if isStruct && o == owns {
			t.use(Adopted, store, o)
		}
		t.follow(temporary, o)
	}
}

func (t *Trace) mayCloseWhatItWraps(wrapper types.Type) bool {
	named := typesx.Named(wrapper)
	return named != nil && named.Obj().Pkg() == t.pkg.Types && t.closeAsserters()[named.Origin()]
}

// followTemporary follows a value that is stored whole, to be loaded in the same block. All
// the return statements share the temporary of a result, and each has a load of its own.
func (t *Trace) followTemporary(store *ssa.Store, temporary *ssa.Alloc, o ownership) {
	instrs := store.Block().Instrs
	for _, instr := range slices.Backward(instrs) {
		if instr == store {
			break
		}
		if load, ok := instr.(*ssa.UnOp); ok && load.X == temporary {
			t.follow(load, o)
		}
	}
}

// storeInMemory puts the resource in an object that is not one of the function's variables.
func (t *Trace) storeInMemory(store *ssa.Store, o ownership) {
	object := store.Addr
	if field, ok := object.(*ssa.FieldAddr); ok {
		object = field.X
	}
	t.storeIn(store, object, o)
}

// storeIn puts the resource in the object that a pointer points to.
func (t *Trace) storeIn(by ssa.Instruction, object ssa.Value, o ownership) {
	var v *flow.Var
	if s := t.steps[object]; s != nil && s.Kind == flow.Read && s.Var == s.Var.Root {
		v = s.Var
	}
	switch {
	case t.carried[object] == owns: // it has it already
	case v != nil && v.Role == flow.Receiver && o == wraps:
		t.use(Filled, by.(ssa.Node), o)
	case v != nil && v.Role == flow.Local && v.OnlyWrite() != nil && (isNew(v.OnlyWrite()) || t.carried[object] == wraps):
		if o == owns {
			t.use(Adopted, by.(ssa.Node), o)
		}
		first := len(t.Uses)
		t.hold(v.OnlyWrite(), o)
		t.repeatEarlierUses(t.Uses[first:], t.stepOf(by.(ssa.Node)))
	default:
		t.storeElsewhere(by, object, o)
	}
}

// repeatEarlierUses makes what was deferred for an object, or has been given it, count for a resource that store adds later.
func (t *Trace) repeatEarlierUses(uses []Use, store *flow.Step) {
	for _, use := range uses {
		_, deferred := use.Step.SSA.(*ssa.Defer)
		if store != nil && use.Step.Index < store.Index && (deferred || use.Kind == Escapes || use.Kind == Started) {
			t.settle(use.Kind, store, use.ownership)
		}
	}
}

// isNew reports whether write stores &T{} or new(T).
func isNew(write *flow.Step) bool {
	store, ok := write.SSA.(*ssa.Store)
	return ok && allocates(store.Val)
}

func allocates(value ssa.Value) bool {
	alloc, ok := value.(*ssa.Alloc)
	return ok && alloc.Heap && (alloc.Comment == "complit" || alloc.Comment == "new")
}

// storeElsewhere puts the resource in what may outlive the call, unless it is reached from a local variable.
func (t *Trace) storeElsewhere(by ssa.Instruction, target ssa.Value, o ownership) {
	for {
		if s := t.steps[target]; s != nil && s.Kind == flow.Read && (s.Var.Role == flow.Local || s.Var.Role == flow.Result) {
			t.use(Escapes, by.(ssa.Node), o)
			return
		}
		switch part := target.(type) {
		case *ssa.FieldAddr:
			target = part.X
		case *ssa.IndexAddr:
			target = part.X
		case *ssa.Lookup:
			target = part.X
		case *ssa.UnOp:
			target = part.X
		case *ssa.MakeMap:
			t.use(Escapes, by.(ssa.Node), o)
			return
		default:
			t.use(Kept, by.(ssa.Node), o)
			return
		}
	}
}
