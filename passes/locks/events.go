package locks

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// A function is one that locks or unlocks something.
type function struct {
	*check.Func
	*held.Result
	mutexes []*mutex
	byPath  map[*flow.Path]*mutex
	events  []*held.Event
	ops     map[*held.Event]mutexes.Op
}

type mutex struct {
	*held.Object
	path  *flow.Path
	class mutexes.Class
	// shared holds the steps from which on other code may lock or unlock it at any time.
	shared []*flow.Step
}

// analyze returns nil if fn neither locks nor unlocks.
func analyze(fn *check.Func) *function {
	var f *function
	var calls map[*flow.Step][]mutexes.Op
	for _, s := range fn.Steps {
		ops := fn.Calls.Locks.Ops(fn.Graph(), s)
		if ops == nil {
			continue
		} else if f == nil {
			f = &function{Func: fn, byPath: make(map[*flow.Path]*mutex), ops: make(map[*held.Event]mutexes.Op)}
			calls = make(map[*flow.Step][]mutexes.Op)
		}
		calls[s] = ops
		for _, op := range ops {
			if op.Effect != mutexes.Unchanged && op.Mutex != nil && f.byPath[op.Mutex] == nil {
				m := &mutex{Object: &held.Object{Name: f.nameOf(s, op)}, path: op.Mutex, class: op.Class}
				f.mutexes, f.byPath[op.Mutex] = append(f.mutexes, m), m
			}
		}
	}
	if f == nil || f.mutexes == nil {
		return nil
	}
	dependents := f.dependents()
	for _, s := range fn.Steps {
		for _, op := range calls[s] {
			f.addCall(s, op)
		}
		f.addSharing(s, calls[s])
		f.addReplacement(s, dependents)
	}
	f.Result = held.Analyze(fn, f.events)
	return f
}

// nameOf returns the mutex of op as the source spells it, if it does.
func (f *function) nameOf(s *flow.Step, op mutexes.Op) string {
	receiver := ast.Unparen(f.Receiver(s))
	if address, ok := receiver.(*ast.UnaryExpr); ok && address.Op == token.AND {
		receiver = address.X
	}
	if receiver != nil && op.Direct() {
		return check.ExprText(receiver)
	}
	return op.Mutex.String()
}

func (f *function) add(m *mutex, s *flow.Step, kind held.Kind) *held.Event {
	e := &held.Event{Step: s, Kind: kind, Object: m.Object}
	f.events = append(f.events, e)
	return e
}

var kinds = map[mutexes.Effect]held.Kind{
	mutexes.Unchanged: held.Use, mutexes.Locks: held.Acquire, mutexes.LocksOnSuccess: held.Acquire,
	mutexes.Unlocks: held.Release, mutexes.MayLock: held.HandOn, mutexes.Unknown: held.HandOn,
}

func (f *function) addCall(s *flow.Step, op mutexes.Op) {
	m := f.byPath[op.Mutex]
	if _, starts := s.SSA.(*ssa.Go); op.Mutex == nil || starts && (op.Effect.MayUnlock() || op.Effect == mutexes.Locks && f.Target(s).Literal != nil) {
		f.shareAll(op, s)
		return
	} else if starts || m == nil {
		return
	}
	// The path must go on past a call that the default level does not report.
	if op.Mutex.Inexact || op.Waits == mutexes.Sometimes && f.Level < check.Suspect {
		op.Waits = mutexes.Never
	}
	e := f.add(m, s, kinds[op.Effect])
	_, e.Deferred = s.SSA.(*ssa.Defer)
	if f.ops[e] = op; op.Effect == mutexes.LocksOnSuccess {
		if e.Success = outcome(s, true); e.Success == nil {
			e.Kind = held.HandOn
		}
	}
}

// outcome returns the value of a call's last result if it succeeds, or if it fails.
func outcome(call *flow.Step, succeeds bool) map[*flow.Step]constants.Value {
	results := call.Results()
	if call.Kind != flow.Call || len(results) == 0 || results[len(results)-1] == nil {
		return nil
	}
	last := results[len(results)-1]
	value := constants.Domain().Truth(succeeds)
	if typesx.IsError(last.Type()) {
		if value = constants.NonZero(); succeeds {
			value = constants.Zero(last.Type())
		}
	}
	return map[*flow.Step]constants.Value{last: value}
}

// dependents lists the mutexes under each variable and each path whose assignment makes their path lead to another.
func (f *function) dependents() map[any][]*mutex {
	dependents := make(map[any][]*mutex)
	for _, m := range f.mutexes {
		for _, v := range m.path.Vars() {
			dependents[v] = append(dependents[v], m)
		}
		for p := m.path; p != nil; p = p.Parent {
			dependents[p] = append(dependents[p], m)
		}
	}
	return dependents
}

func (f *function) addReplacement(s *flow.Step, dependents map[any][]*mutex) {
	var assigned any
	if (s.Kind == flow.Declare || s.Kind == flow.Write) && s.Var == s.Var.Root {
		assigned = s.Var.Object
	} else {
		assigned = f.PathStoredBy(s)
	}
	for _, m := range dependents[assigned] {
		f.add(m, s, held.Replace)
	}
}

// addSharing notes where a mutex gets within the reach of code that is not in
// the graph: a closure, a method value, or whatever is given its address.
func (f *function) addSharing(s *flow.Step, ops []mutexes.Op) {
	for _, op := range f.Calls.Locks.Later(f.Graph(), s) {
		f.shareAll(op, s)
	}
	for _, op := range ops {
		if op.Effect == mutexes.Unknown && slices.ContainsFunc(s.Results(), isFunction) { // which may unlock it later
			f.shareAll(op, s)
		}
	}
	f.shareBySending(s)
	for _, operand := range f.handedOn(s) {
		if t := operand.Type(); t == nil || !typesx.IsPointerOrInterface(t) {
			continue
		}
		m := f.byPath[f.PathOf(operand)]
		if m != nil && !slices.ContainsFunc(ops, func(op mutexes.Op) bool { return op.Mutex == m.path && op.Effect != mutexes.Unknown }) {
			f.share(m, s)
		}
	}
}

func isFunction(result *flow.Step) bool {
	return result != nil && typesx.Is[*types.Signature](result.Type())
}

// shareBySending shares the mutexes of an object that s sends, if some function unlocks what it has not locked.
func (f *function) shareBySending(s *flow.Step) {
	switch s.SSA.(type) {
	case *ssa.Send, *ssa.Select:
		for _, operand := range s.Args {
			if operand.Type() == nil || !typesx.IsPointer(operand.Type()) {
				continue
			}
			for _, m := range f.mutexes {
				if m.path.HasPrefix(f.PathOf(operand)) && f.Calls.Locks.PassedOn(m.class) {
					f.share(m, s)
				}
			}
		}
	}
}

// handedOn returns the operands that s passes, returns, sends or stores, other than as a receiver.
func (f *function) handedOn(s *flow.Step) []*flow.Step {
	switch s.SSA.(type) {
	case ssa.CallInstruction:
		if target := f.Target(s); target.Func != nil && target.Func.Signature().Recv() != nil {
			return target.Args[1:]
		}
		return s.Args[1:]
	case *ssa.Store, *ssa.Send, *ssa.MapUpdate:
		if !s.Initializes { // paths lead through the copy
			return s.Args[len(s.Args)-1:]
		}
	}
	return nil
}

// shareAll shares the mutex of op or, if that has no path, all that it may be.
func (f *function) shareAll(op mutexes.Op, s *flow.Step) {
	if op.Mutex != nil {
		f.share(f.byPath[op.Mutex], s)
		return
	}
	for _, m := range f.mutexes {
		if m.class == op.Class {
			f.share(m, s)
		}
	}
}

func (f *function) share(m *mutex, s *flow.Step) {
	if m != nil {
		m.shared = append(m.shared, s)
		f.add(m, s, held.HandOn)
	}
}
