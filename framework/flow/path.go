package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Path is an access path: a variable, and the fields that lead on from it.
// It ignores &, * and conversions to interfaces, so that mu, &mu and a
// sync.Locker made of it have one Path. Within a [Func], equal paths are ==.
type Path struct {
	Parent *Path // nil at the root

	// Var is the local, parameter or captured variable at the root, or nil.
	Var *types.Var
	// Name is that of the last field or, at the root, the qualified name of a package-level variable.
	Name string

	// Inexact says that there is an index, a call or another computation on the
	// way. Two evaluations may then give two objects, and two such paths one.
	Inexact bool

	operand *Path     // the index, the argument or the right side that leads on from Parent
	value   ssa.Value // at the root, if it can be known by nothing else
}

// Root returns the path that p starts with.
func (p *Path) Root() *Path {
	for p.Parent != nil {
		p = p.Parent
	}
	return p
}

// HasPrefix reports whether p goes through prefix, or is it.
func (p *Path) HasPrefix(prefix *Path) bool {
	for p != nil && p != prefix {
		p = p.Parent
	}
	return p != nil
}

// Vars returns the variables that p starts with, or uses as an index or an argument.
func (p *Path) Vars() []*types.Var {
	switch {
	case p == nil:
		return nil
	case p.Var != nil:
		return []*types.Var{p.Var}
	}
	return append(p.Parent.Vars(), p.operand.Vars()...)
}

// String spells p, with its implicit fields, and with […] for each inexact step.
func (p *Path) String() string {
	switch {
	case p.Var != nil:
		return p.Var.Name()
	case p.Parent == nil && p.Inexact:
		return "…"
	case p.Parent == nil:
		return p.Name[strings.LastIndexByte(p.Name, '.')+1:]
	case token.IsIdentifier(p.Name):
		return p.Parent.String() + "." + p.Name
	}
	return p.Parent.String() + "[…]"
}

// PathOf returns the path of what s yields or points to, or nil for an operand
// about which nothing is known. A variable that is declared as a copy of a
// pointer stands for its original, if the function assigns neither again.
func (f *Func) PathOf(s *Step) *Path {
	if value, ok := s.SSA.(ssa.Value); ok {
		return f.paths().of(value, true)
	}
	if s.Var != nil && s.Var.Object != nil {
		return f.paths().ofPart(s.Var)
	}
	return nil
}

// PathStoredBy returns the path that s assigns, or nil if it is no assignment.
func (f *Func) PathStoredBy(s *Step) *Path {
	store, ok := s.SSA.(*ssa.Store)
	if !ok || s.Kind == Effect && !s.Clobbers {
		return nil
	}
	// To assign a copy is not to assign its original.
	return f.paths().of(store.Addr, s.Var == nil || s.Var.parent != nil)
}

// IsFixed reports whether nothing that p goes through is assigned, other than in
// declarations, by the function or by a callee whose stores are known.
func (f *Func) IsFixed(p *Path) bool {
	return p == nil || !f.paths().isAssigned(p) && f.IsFixed(p.Parent) && f.IsFixed(p.operand)
}

// A pathTable interns the paths of one function.
type pathTable struct {
	f         *Func
	interned  map[Path]*Path
	byAddress map[ssa.Value]*Var
	byObject  map[*types.Var]*Var
	originals map[*types.Var]*Path

	// These are made on demand.
	assigned   map[*Path]bool
	redirected map[string]bool // the pointer fields that a callee is seen to assign
}

func (f *Func) paths() *pathTable {
	if f.pathTable == nil {
		t := &pathTable{
			f: f, interned: make(map[Path]*Path), originals: make(map[*types.Var]*Path),
			byAddress: make(map[ssa.Value]*Var, len(f.Vars)), byObject: make(map[*types.Var]*Var, len(f.Vars)),
		}
		for _, v := range f.Vars {
			if v.Pointer == nil {
				t.byAddress[v.address], t.byObject[v.Object] = v, v
			}
		}
		f.pathTable = t
	}
	return f.pathTable
}

func (t *pathTable) intern(p Path) *Path {
	p.Inexact = p.Inexact || p.operand != nil || p.value != nil || p.Parent != nil && p.Parent.Inexact
	if t.interned[p] == nil {
		t.interned[p] = new(p)
	}
	return t.interned[p]
}

func (t *pathTable) of(value ssa.Value, throughCopies bool) *Path {
	of := func(operand ssa.Value) *Path { return t.of(operand, throughCopies) }
	switch value := value.(type) {
	case *ssa.Alloc, *ssa.FreeVar, *ssa.Phi:
		if v := t.variableAt(value); v != nil && v.Object != nil {
			return t.ofObject(v.Object, throughCopies)
		}
	case *ssa.Global:
		return t.intern(Path{Name: globalName(value)})
	case *ssa.Const, *ssa.Function, *ssa.Builtin:
		return t.intern(Path{Name: value.String(), Inexact: true})
	case *ssa.UnOp:
		if value.Op == token.MUL {
			return of(value.X)
		}
	case *ssa.MakeInterface, *ssa.ChangeInterface, *ssa.ChangeType, *ssa.Convert:
		return of(*value.(ssa.Instruction).Operands(nil)[0])
	case *ssa.TypeAssert:
		if !value.CommaOk {
			return of(value.X)
		}
	case *ssa.FieldAddr:
		return t.intern(Path{Parent: of(value.X), Name: fieldName(value.X.Type(), value.Field)})
	case *ssa.Field:
		return t.intern(Path{Parent: of(value.X), Name: fieldName(value.X.Type(), value.Field)})
	case *ssa.IndexAddr:
		return t.intern(Path{Parent: of(value.X), operand: of(value.Index)})
	case *ssa.Index:
		return t.intern(Path{Parent: of(value.X), operand: of(value.Index)})
	case *ssa.Lookup:
		return t.intern(Path{Parent: of(value.X), operand: of(value.Index)})
	case *ssa.BinOp:
		return t.intern(Path{Parent: of(value.X), Name: value.Op.String(), operand: of(value.Y)})
	case *ssa.Call:
		p := of(value.Call.Value)
		if value.Call.IsInvoke() {
			p = t.intern(Path{Parent: p, Name: value.Call.Method.Name()})
		}
		p = t.intern(Path{Parent: p, Name: "()", Inexact: true})
		for _, arg := range value.Call.Args {
			p = t.intern(Path{Parent: p, operand: of(arg)})
		}
		return p
	}
	return t.intern(Path{value: value})
}

// variableAt returns the variable at an address, which may be that of an inlined closure or of a later pass.
func (t *pathTable) variableAt(address ssa.Value) *Var {
	if v := t.byAddress[address]; v != nil {
		return v
	}
	switch address := address.(type) {
	case *ssa.FreeVar:
		if binding := bindingOf(address); binding != nil {
			return t.variableAt(binding)
		}
	case *ssa.Phi:
		return t.byAddress[address.Edges[0]]
	}
	return nil
}

func (t *pathTable) ofPart(v *Var) *Path {
	switch {
	case v.parent == nil:
		return t.ofObject(v.Object, true)
	case isArray(v.parent.Type):
		return t.intern(Path{Parent: t.ofPart(v.parent), operand: t.of(intConst(v.index), false)})
	}
	return t.intern(Path{Parent: t.ofPart(v.parent), Name: fieldName(v.parent.Type, v.index)})
}

func (t *pathTable) ofObject(object *types.Var, throughCopies bool) *Path {
	own := t.intern(Path{Var: object})
	if !throughCopies || !typesx.IsPointerOrInterface(object.Type()) {
		return own
	}
	if t.originals[object] == nil {
		t.originals[object] = own
		if v := t.byObject[object]; v != nil && v.Role == Local {
			if write := v.OnlyWrite(); write != nil && write.Initializes && write.SSA != nil {
				if original := t.of(write.SSA.(*ssa.Store).Val, true); !original.Inexact && t.f.IsFixed(original) {
					t.originals[object] = original
				}
			}
		}
	}
	return t.originals[object]
}

func (t *pathTable) isAssigned(p *Path) bool {
	if t.assigned == nil {
		t.assigned, t.redirected = make(map[*Path]bool), make(map[string]bool)
		for _, s := range t.f.Steps {
			if store, ok := s.SSA.(*ssa.Store); ok && !s.Initializes && (s.Var != nil || s.Clobbers) {
				t.assigned[t.of(store.Addr, false)] = true
			} else if s.Kind == Call && s.stores != nil {
				for _, location := range *s.stores {
					t.redirected[location.Name] = t.redirected[location.Name] || location.Type == "pointer"
				}
			}
		}
	}
	if v := t.byObject[p.Var]; p.Var != nil && v != nil && v.Role != Captured && typesx.IsPointerOrInterface(v.Type) {
		// A closure or a callee may assign it.
		return slices.ContainsFunc(v.Definitions(), func(s *Step) bool { return s.Kind != Declare && !s.Initializes })
	}
	return t.assigned[p] || p.Name != "" && t.redirected[p.Name]
}

func intConst(n int) *ssa.Const {
	return ssa.NewConst(constant.MakeInt64(int64(n)), types.Typ[types.Int])
}
