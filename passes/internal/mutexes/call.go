package mutexes

import (
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

var lockMethods = map[string]Action{
	"Lock":     {Effect: Locks, Waits: Always},
	"RLock":    {Effect: Locks, Waits: Always, Read: true},
	"TryLock":  {Effect: LocksOnSuccess},
	"TryRLock": {Effect: LocksOnSuccess, Read: true},
	"Unlock":   {Effect: Unlocks},
	"RUnlock":  {Effect: Unlocks, Read: true},
}

// lockMethod returns what fn does, if it has the name and the results of a mutex's method.
func lockMethod(fn *types.Func) (Action, bool) {
	if fn == nil || !strings.HasSuffix(fn.Name(), "ock") || fn.Signature().Recv() == nil {
		return Action{}, false
	}
	action, ok := lockMethods[fn.Name()]
	results := fn.Signature().Results()
	if action.Effect == LocksOnSuccess {
		ok = results.Len() == 1 && typesx.IsBool(results.At(0).Type())
	} else if results.Len() > 0 {
		ok = false
	}
	if !models.Is(fn, models.Mutex) {
		action.Waits = Never // it may be re-entrant, or do nothing
	}
	return action, ok
}

// Ops returns what the call that s makes, defers or starts does.
func (r *Result) Ops(f *flow.Func, s *flow.Step) []Op {
	if _, isCall := s.SSA.(ssa.CallInstruction); !isCall {
		return nil
	}
	callee := r.pkg.Callee(f, s)
	if _, direct := lockMethod(s.Callee()); direct && s.Callee() != callee.Func {
		callee = calls.Callee{Target: flow.Target{Func: s.Callee(), Args: callee.Args}} // so that all its calls have one path
	}
	if ops := r.opsOf(f, callee); ops != nil || !r.mayLock {
		return ops
	}
	return r.formatterOps(f, s)
}

// Later returns what may happen to mutexes at any time, if s makes a function value that is handed on.
func (r *Result) Later(f *flow.Func, s *flow.Step) (ops []Op) {
	if target, ok := f.FuncValue(s); ok && !s.OnlyCalled() {
		for _, op := range r.opsOf(f, calls.Callee{Target: target}) {
			if op.Effect != Unchanged {
				ops = append(ops, op)
			}
		}
	}
	return ops
}

func (r *Result) opsOf(f *flow.Func, callee calls.Callee) (ops []Op) {
	known := r.table.OfCallee(callee)
	if action, direct := lockMethod(callee.Func); direct && (known == nil || known.Ops == nil) {
		mutex := f.PathOf(callee.Args[0])
		if mutex == nil || !maySynchronize(f.SummaryOf(callee.Func)) {
			return nil
		}
		action.Class = classOf(callee.Args[0])
		return []Op{{action, f.Keyed(mutex, callee.Args[1:])}} // one of many, if it has a key
	}
	if known == nil {
		return nil
	}
	for _, op := range known.Ops {
		if callee.Assumed {
			op.Waits = min(op.Waits, Usually)
		}
		if mutex := f.BindTo(callee.Args, op.Mutex); mutex != nil {
			ops = append(ops, Op{op.Action, mutex})
		}
	}
	for _, action := range known.unnamed {
		ops = append(ops, Op{Action: action})
	}
	return ops
}

// maySynchronize is false of a method whose body only sets fields, as the Lock of a door or an account does.
func maySynchronize(method flow.Summary) bool { return method.StoreBound != flow.Certain }

// classOf returns the class of the mutex that s yields or points to.
func classOf(s *flow.Step) Class {
	if s.Kind == flow.Read && s.Var == s.Var.Root && typesx.IsPointerOrInterface(s.Var.Type) {
		if write := s.Var.OnlyWrite(); write != nil && write.Args[0].SSA != nil {
			if _, isAddress := write.Args[0].SSA.(*ssa.FieldAddr); isAddress {
				return classOf(write.Args[0])
			}
		}
	}
	address := s.SSA.(ssa.Value)
	if load, ok := address.(*ssa.UnOp); ok {
		address = load.X
	}
	var v *types.Var
	owner := ""
	switch address := address.(type) {
	case *ssa.FieldAddr:
		v, owner = typesx.Field(address.X.Type(), address.Field), typeName(address.X.Type())+"."
	case *ssa.Global:
		v, _ = address.Object().(*types.Var)
		owner = address.Pkg.Pkg.Path() + "."
	case *ssa.Alloc, *ssa.FreeVar:
		if s.Var != nil && !typesx.IsPointerOrInterface(s.Var.Type) {
			v = s.Var.Object
		}
	}
	if v == nil {
		return Class{Name: typeName(s.Type())}
	}
	return classIn(owner, v)
}

// ClassOf returns the class of a field of the struct that owner is or points to. For a package-level variable, owner is nil.
func ClassOf(owner types.Type, v *types.Var) Class {
	if owner == nil {
		return classIn(v.Pkg().Path()+".", v)
	}
	return classIn(typeName(owner)+".", v)
}

func classIn(prefix string, v *types.Var) Class {
	c := Class{Name: prefix + v.Name(), Private: !v.Exported() && !typesx.IsPointerOrInterface(v.Type())}
	if prefix != "" {
		c.Var = v.Name()
	}
	return c
}

func typeName(t types.Type) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(types.TypeString(t, nil), "*"), "[")
	return name
}
