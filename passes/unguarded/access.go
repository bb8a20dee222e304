package unguarded

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A datum is the same field of every object of a type, or a package-level variable.
type datum struct {
	// v is the variable, or the field that is in one struct with a mutex. part is a field within it, or nil.
	v, part *types.Var
}

// An access is a read or a write of a datum.
type access struct {
	datum
	in    *function
	step  *flow.Step
	path  *flow.Path
	write bool
	held  mutexes.Lockset
	// owner is the struct that has v, or nil, and candidates holds the mutexes that are declared beside v.
	owner      types.Type
	candidates map[mutexes.Class]bool
}

// accessAt returns the access that s makes to an object which may be shared, or nil.
func (f *function) accessAt(s *flow.Step) *access {
	if s.Var != nil || len(s.Args) == 0 || !s.Cursor.Valid() {
		return nil
	}
	a := access{in: f, step: s}
	switch instr := s.SSA.(type) {
	case *ssa.Store:
		a.write = true
	case *ssa.UnOp:
		if instr.Op != token.MUL {
			return nil
		}
		a.write = updatesMap(s)
	default:
		return nil
	}
	if !a.findDatum(s.Args[0]) {
		return nil
	}
	a.held, a.path = f.Locksets().Before(s), f.PathOf(s.Args[0])
	return new(a)
}

func updatesMap(load *flow.Step) bool {
	if load.User == nil || !typesx.Is[*types.Map](load.Type()) {
		return false
	}
	_, updates := load.User.SSA.(*ssa.MapUpdate)
	return updates && load.User.Args[0] == load || load.User.Builtin() == "delete" || load.User.Builtin() == "clear"
}

// findDatum goes outwards from an address, to the first struct or package that has a mutex.
func (a *access) findDatum(address *flow.Step) bool {
	for leaf := check.FieldOf(address); ; address = address.Args[0] {
		if global, ok := address.SSA.(*ssa.Global); ok {
			a.v, _ = global.Object().(*types.Var)
			a.owner, a.candidates = nil, a.in.index.mutexesOf(nil)
		} else if a.v = check.FieldOf(address); a.v != nil {
			a.owner = address.SSA.(*ssa.FieldAddr).X.Type()
			a.candidates = a.in.index.mutexesOf(a.owner)
		}
		if a.v == nil || isMutex(a.v.Type()) {
			return false
		}
		if a.v != leaf {
			a.part = leaf
		}
		if a.v.Pkg() == a.in.Pass.Pkg && len(a.candidates) > 0 || a.model().Guard != "" {
			return !isNew(address)
		} else if a.owner == nil {
			return false
		}
	}
}

func (a *access) model() models.Model {
	if !a.in.Calls.Models.HasOwn() {
		return models.Model{}
	}
	return a.in.Calls.Models.Field(a.owner, a.v)
}

// isNew reports whether s is reached from a local that holds an object which its function has made.
func isNew(s *flow.Step) bool {
	for s.Kind == flow.Compute && len(s.Args) > 0 {
		s = s.Args[0]
	}
	switch {
	case s.Var == nil:
		_, isGlobal := s.SSA.(*ssa.Global)
		return !isGlobal && s.Kind != flow.Call
	case s.Var.Role != flow.Local && s.Var.Role != flow.Result:
		return s.Kind == flow.Address && s.Var.Role != flow.Captured
	}
	return s.Kind == flow.Address || slices.ContainsFunc(s.Var.Root.Steps, func(write *flow.Step) bool {
		if write.Kind != flow.Write {
			return false
		}
		source := cmp.Or(check.TupleOf(write.Args[0]), write.Args[0])
		_, isLiteral := write.Assigned().(*ast.UnaryExpr)
		isMade := names.Maker.Matches(names.Called(source.Syntax())) || names.Called(write.Assigned()) == "new"
		return isMade || isLiteral && source.Kind != flow.Compute && source.Kind != flow.Effect
	})
}

func isMutex(t types.Type) bool {
	return models.Is(typesx.Method(t, "Lock"), models.Mutex) && !isEmbedding(t)
}

// isEmbedding reports whether t has its Lock from an embedded field, and data beside that.
func isEmbedding(t types.Type) bool {
	fields, ok := typesx.Deref(t).Underlying().(*types.Struct)
	return ok && fields.NumFields() > 1 && typesx.Named(typesx.Method(t, "Lock").Signature().Recv().Type()) != typesx.Named(t)
}

// mutexesOf returns the classes of those in a struct or, for nil, at the level of the package.
func (x *index) mutexesOf(owner types.Type) map[mutexes.Class]bool {
	var key any
	var vars []*types.Var
	if owner != nil {
		key = typesx.Deref(owner).Underlying()
	}
	classes, known := x.mutexes[key]
	if known {
		return classes
	}
	if fields, ok := key.(*types.Struct); ok {
		vars = slices.Collect(fields.Fields())
	} else if owner == nil {
		for _, name := range x.pkg.Scope().Names() {
			if v, ok := x.pkg.Scope().Lookup(name).(*types.Var); ok {
				vars = append(vars, v)
			}
		}
	}
	classes = make(map[mutexes.Class]bool)
	for _, v := range vars {
		if typesx.Named(v.Type()) != nil && isMutex(v.Type()) {
			classes[mutexes.ClassOf(owner, v)] = true
		}
	}
	x.mutexes[key] = classes
	return classes
}
