package resources

import (
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A shape says what a value of some type can do with a resource.
type shape uint8

const (
	unrelated shape = iota
	stream          // it may read or write through one
	closable        // it is one, and is released in another way
	closer          // it has a Close method
)

func (r *Result) shapeOf(t types.Type) shape {
	named := typesx.Named(t)
	if named == nil {
		if t == nil {
			return unrelated
		}
		switch t.Underlying().(type) {
		case *types.Interface, *types.Struct:
			return r.findShape(t)
		}
		return unrelated
	}
	if known, ok := r.shapes.Load(named); ok {
		return known.(shape)
	}
	found := r.findShape(named)
	r.shapes.Store(named, found)
	return found
}

func (r *Result) findShape(t types.Type) shape {
	switch fn := typesx.Method(t, "Close"); {
	case fn != nil && fn.Signature().Params().Len() == 0:
		return closer
	case r.typeModel(t).Methods != nil:
		return closable
	case movesData(t, "Read"), movesData(t, "Write"), movesData(t, "ReadAt"), movesData(t, "RecvMsg"),
		isNarrowView(t), models.TypeIs(t, models.View):
		return stream
	}
	return unrelated
}

func (r *Result) hasStreamField(t types.Type) bool {
	fields, ok := typesx.Deref(t).Underlying().(*types.Struct)
	return ok && slices.ContainsFunc(slices.Collect(fields.Fields()), func(field *types.Var) bool { return r.shapeOf(field.Type()) == stream })
}

// movesData reports whether t reads or writes through something by that method. An http.Header writes itself to what it is given.
func movesData(t types.Type, name string) bool {
	method := typesx.Method(t, name)
	return method != nil && !(method.Signature().Params().Len() == 1 && typesx.Method(method.Signature().Params().At(0).Type(), name) != nil)
}

// isNarrowView reports whether t is an interface with some of the methods by which a standard resource is used.
func isNarrowView(t types.Type) bool {
	methods, ok := t.Underlying().(*types.Interface)
	if !ok || methods.NumMethods() == 0 {
		return false
	}
	for method := range methods.Methods() {
		if !strings.Contains(" "+streamMethods+" ", " "+method.Name()+" ") {
			return false
		}
	}
	return true
}

func isListOfAny(t types.Type) bool {
	list, ok := t.(*types.Slice)
	return ok && types.Identical(list.Elem(), types.Universe.Lookup("any").Type())
}

// IsClosable reports whether a value of type t can be a resource.
func (r *Result) IsClosable(t types.Type) bool { return r.shapeOf(t) >= closable }

func (r *Result) hasClose(t types.Type) bool { return r.shapeOf(t) == closer }

// streamMethods lists the methods by which the standard resources are used, and not released.
const streamMethods = "Read ReadAt ReadFrom ReadDir Readdir Readdirnames Write WriteAt WriteString WriteTo Seek Stat Sync Truncate Chmod Name " +
	"Accept Addr LocalAddr RemoteAddr SetDeadline SetReadDeadline SetWriteDeadline " +
	"Columns ColumnTypes Err Next Scan Exec ExecContext Query QueryContext QueryRow QueryRowContext"
