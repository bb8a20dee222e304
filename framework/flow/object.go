package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// After p := &T{} or p := new(T), the struct is as much the function's own as
// after var t T, until p is used for more than selecting a field. So it is a Var too.

// declareObject follows the step that initializes pointer, if that is with a fresh struct.
func (l *lowering) declareObject(pointer *Var, store *ssa.Store) {
	if !isFreshStruct(store.Val) || pointer.Role != Local || !typesx.IsPointer(pointer.Type) || !isOnlyLoaded(store) {
		return
	}
	object := l.varSlab.one()
	*object = Var{Name: "*" + pointer.Name, Type: typesx.Deref(pointer.Type), Root: object, Object: pointer.Object, Cursor: pointer.Cursor, Pointer: pointer}
	pointer.pointee = object
	l.f.Vars = append(l.f.Vars, object)
	l.emitImplicit(Declare, object, object.Cursor)
	start := l.emitImplicit(Write, object, object.Cursor)
	start.Initializes = true
	l.setArgs(start, l.unknown)
}

func isFreshStruct(value ssa.Value) bool {
	kind := temporaryKind(value)
	return (kind == "complit" || kind == "new") && typesx.Is[*types.Struct](typesx.Deref(value.Type()))
}

// isOnlyLoaded reports whether the variable that store declares is never assigned again, captured or pointed to.
func isOnlyLoaded(store *ssa.Store) bool {
	return !slices.ContainsFunc(*store.Addr.Referrers(), func(use ssa.Instruction) bool {
		_, loads := use.(*ssa.UnOp)
		return !loads && use != store
	})
}

// objectAt returns the fresh struct that value points to, if it is a load of its pointer.
func (l *lowering) objectAt(value *ssa.UnOp) *Var {
	if pointer := l.vars[value.X]; pointer != nil && value.Op == token.MUL {
		return pointer.pointee
	}
	return nil
}

// zeroedInObject is [Func.Zeroed] for a fresh struct, given the expression that makes it.
func (f *Func) zeroedInObject(object *Var, value ast.Expr) []*Var {
	switch value := ast.Unparen(value).(type) {
	case *ast.UnaryExpr:
		return f.appendZeroed(nil, value.X, object)
	case *ast.CallExpr:
		if len(value.Args) == 1 && f.Info.Types[value.Args[0]].IsType() {
			return []*Var{object}
		}
	}
	return nil
}
