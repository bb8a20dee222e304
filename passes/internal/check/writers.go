package check

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// writers holds what the package's functions, with their literals, do to fields by themselves.
type writers struct {
	of    map[*types.Var]map[types.Object]bool // those that store to a field, or hand its address on
	waits map[types.Object]bool                // those that let another goroutine get on, or call a function value
}

func findWriters(w *writers, f *flow.Func) {
	if w.of == nil {
		w.of, w.waits = make(map[*types.Var]map[types.Object]bool), make(map[types.Object]bool)
	}
	outermost := f.SSA
	for outermost.Parent() != nil {
		outermost = outermost.Parent()
	}
	add := func(field *types.Var) {
		if w.of[field] == nil {
			w.of[field] = make(map[types.Object]bool)
		}
		w.of[field][outermost.Object()] = true
	}
	for _, s := range f.Steps {
		if field := FieldOf(s); field != nil && s.User != nil && s.User.Kind != flow.Compute {
			add(field)
		}
		switch instr := s.SSA.(type) {
		case *ssa.Store:
			if fields, ok := instr.Val.Type().Underlying().(*types.Struct); ok && s.Clobbers {
				for field := range fields.Fields() {
					add(field.Origin())
				}
			}
		case *ssa.Select, *ssa.UnOp:
			w.waits[outermost.Object()] = w.waits[outermost.Object()] || s.Kind == flow.Effect
		case *ssa.Call:
			isDynamic := s.Callee() == nil && s.Builtin() == ""
			w.waits[outermost.Object()] = w.waits[outermost.Object()] || isDynamic || models.Is(s.Callee(), models.Waits) && !models.Is(s.Callee(), models.Mutex)
		}
	}
}

// FieldOf returns the field whose address s yields, or nil.
func FieldOf(s *flow.Step) *types.Var {
	if address, ok := s.SSA.(*ssa.FieldAddr); ok && s.Kind == flow.Compute && typesx.Field(address.X.Type(), address.Field) != nil {
		return typesx.Field(address.X.Type(), address.Field).Origin()
	}
	return nil
}

// leavesAlone reports whether value is loaded only from private fields, and a function
// of this package reaches no code that stores to them or waits for such code.
func (fn *Func) leavesAlone(callee *types.Func, value *flow.Step) bool {
	declared := fn.Calls.Declared(callee.Origin())
	return declared != nil && !anyPart(value, func(part *flow.Step) bool {
		if _, loads := part.Loads(); !loads {
			return part.Kind == flow.Call && part.Builtin() == ""
		} else if part.Kind != flow.Compute || FieldOf(part.Args[0]) == nil {
			return true
		}
		field := FieldOf(part.Args[0])
		return field.Exported() || field.Pkg() != fn.Pass.Pkg || fn.writersOf(field)[declared]
	})
}

// MayWrite reports whether s may well store to a field, in any object.
func (fn *Func) MayWrite(s *flow.Step, field *types.Var) bool {
	stores, callee := s.Stores(), fn.Target(s).Func
	if summary := fn.SummaryOf(callee); callee != nil && summary.StoreBound != flow.Unbounded {
		stores = summary.Stores
	} else if callee != nil && fn.Calls.Declared(callee.Origin()) != nil && !field.Exported() {
		return fn.writersOf(field)[fn.Calls.Declared(callee.Origin())]
	}
	return slices.ContainsFunc(stores, func(l flow.Location) bool { return l.Name == "" || l.Name == field.Name() })
}

func (fn *Func) writersOf(field *types.Var) map[*calls.Function]bool {
	known := MemoMap[*types.Var, map[*calls.Function]bool](fn.Package)
	if known[field] == nil {
		w := Survey(fn.Package, findWriters)
		methods := make(map[string]bool) // an interface may lead to any of that name
		for writer := range w.of[field] {
			if writer != nil {
				methods[writer.Name()] = true
			}
		}
		known[field] = fn.Calls.Callers(func(f *calls.Function) bool {
			return w.of[field][f.Object] || w.waits[f.Object] || fn.Declared(f.Object) == nil ||
				slices.ContainsFunc(f.Mentions, func(callee *types.Func) bool { return typesx.IsAbstract(callee) && methods[callee.Name()] })
		})
	}
	return known[field]
}
