package flow

import (
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Location is a class of memory, such as every field called next that holds
// a pointer. Without package unsafe, a store changes only what is loaded from
// a Location that overlaps its own. The zero Location is all memory.
type Location struct {
	// Name is that of a field, [Elements], or the qualified name of a package-level
	// variable. It is empty for what a pointer points to, which may be any of these.
	Name string
	// Type is the kind of value, in terms that no pointer conversion can change.
	Type string
}

// Elements is the [Location.Name] of the elements of arrays and slices.
const Elements = "[]"

// localName is the [Location.Name] of a local variable that has escaped.
const localName = "(local)"

// MapEntries is the Location of the contents of all maps.
var MapEntries = Location{Type: "entry"}

// LocationOf returns the Location with the given name that holds a t. That of
// a struct, an array or a type parameter is all memory, since it has others in it.
func LocationOf(name string, t types.Type) Location {
	switch under := t.Underlying().(type) {
	case *types.Basic:
		return Location{name, types.Typ[under.Kind()].Name()}
	case *types.Pointer:
		return Location{name, "pointer"}
	case *types.Slice:
		return Location{name, "slice"}
	case *types.Map:
		return Location{name, "map"}
	case *types.Chan:
		return Location{name, "chan"}
	case *types.Signature:
		return Location{name, "func"}
	}
	if typesx.IsInterface(t) {
		return Location{name, "interface"}
	}
	return Location{}
}

// Overlaps reports whether some memory may be in both l and other.
func (l Location) Overlaps(other Location) bool {
	return l.Type == "" || other.Type == "" ||
		l.Type == other.Type && (l.Name == "" || other.Name == "" || l.Name == other.Name)
}

// LoadsFrom reports whether e may read memory in any of the locations.
func (e *Expr) LoadsFrom(locations []Location) bool {
	return slices.ContainsFunc(e.loads, func(loaded Location) bool { return slices.ContainsFunc(locations, loaded.Overlaps) })
}

// Loads returns the memory that s reads by itself, apart from its operands. It
// reports false if there is none, and for a call whose result is not worth an [Expr].
func (s *Step) Loads() (Location, bool) {
	switch instr := s.SSA.(type) {
	case *ssa.UnOp:
		if s.Kind == Read {
			return s.variableLocation(), s.Aliased
		}
		return locationAt(instr.X), instr.Op == token.MUL
	case *ssa.Lookup:
		return MapEntries, true
	case *ssa.Call:
		if s.Builtin() == "len" {
			return MapEntries, typesx.Is[*types.Map](instr.Call.Args[0].Type())
		}
		return Location{}, s.Expr != nil && s.Expr.ReadsMemory
	}
	return Location{}, false
}

var allMemory = []Location{{}}

// Stores returns the memory that s may change. The caller must not change it.
func (s *Step) Stores() []Location {
	switch {
	case !s.Clobbers:
		return nil
	case s.stores == nil:
		return allMemory
	}
	return *s.stores
}

// markStores narrows down what each step that Clobbers may change.
func (p *Package) markStores(f *Func) {
	if p.usesUnsafe {
		return
	}
	for _, s := range f.Steps {
		if !s.Clobbers {
			continue
		}
		if location := storedBy(s); location != (Location{}) {
			if p.stores[location] == nil {
				p.stores[location] = &[]Location{location}
			}
			s.stores = p.stores[location]
		}
	}
}

// storedBy returns what s changes by itself. It does not look into calls.
func storedBy(s *Step) Location {
	switch instr := s.SSA.(type) {
	case *ssa.Store:
		if s.Var != nil {
			return s.variableLocation()
		}
		return locationAt(instr.Addr)
	case *ssa.MapUpdate:
		return MapEntries
	case *ssa.Call:
		switch s.Builtin() {
		case "delete":
			return MapEntries
		case "append", "copy":
			if slice, ok := instr.Call.Args[0].Type().Underlying().(*types.Slice); ok {
				return LocationOf(Elements, slice.Elem())
			}
		}
	}
	return Location{}
}

// variableLocation returns where other code finds the variable that s reads or writes.
func (s *Step) variableLocation() Location {
	switch v := s.Var; {
	case s.Partial:
		return Location{}
	case v.parent == nil:
		return LocationOf(localName, v.Type)
	case isArray(v.parent.Type):
		return LocationOf(Elements, v.Type)
	default:
		return LocationOf(fieldName(v.parent.Type, v.index), v.Type)
	}
}

func locationAt(address ssa.Value) Location {
	pointer, ok := address.Type().Underlying().(*types.Pointer)
	if !ok {
		return Location{}
	}
	name := ""
	switch address := address.(type) {
	case *ssa.FieldAddr:
		name = fieldName(address.X.Type(), address.Field)
	case *ssa.IndexAddr:
		name = Elements
	case *ssa.Global:
		name = globalName(address)
	}
	return LocationOf(name, pointer.Elem())
}

// fieldName names a field of the struct that t is or points to. It returns "" for a type parameter.
func fieldName(t types.Type, index int) string {
	if field := typesx.Field(t, index); field != nil {
		return field.Name()
	}
	return ""
}

func globalName(global *ssa.Global) string { return global.Pkg.Pkg.Path() + "." + global.Name() }
