package flow

import (
	"go/ast"
	"go/types"
	"strconv"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A place is what an SSA address points to. The zero place is memory.
type place struct {
	v       *Var
	partial bool // somewhere in the array v
	hidden  bool // a temporary, which no other code has seen yet
}

func (p place) isLocal() bool { return p.v != nil || p.hidden }

type partKey struct {
	whole *Var
	index int
}

func (l *lowering) placeOf(address ssa.Value) place {
	switch address := address.(type) {
	case *ssa.Alloc, *ssa.FreeVar:
		v := l.vars[address]
		return place{v: v, hidden: v == nil}
	case *ssa.Phi:
		return place{v: l.vars[address]}
	case *ssa.UnOp:
		return place{v: l.objectAt(address)}
	case *ssa.FieldAddr:
		p := l.placeOf(address.X)
		if p.v == nil || p.partial {
			return p
		}
		if _, isStruct := p.v.Type.Underlying().(*types.Struct); isStruct {
			return place{v: l.part(p.v, address.Field)}
		}
	case *ssa.IndexAddr:
		if !pointsToArray(address.X) {
			break
		}
		p := l.placeOf(address.X)
		if index, ok := address.Index.(*ssa.Const); ok && p.v != nil && !p.partial && l.portableIndex(address) {
			return place{v: l.part(p.v, int(index.Int64()))}
		}
		p.partial = p.v != nil
		return p
	}
	return place{}
}

func pointsToArray(address ssa.Value) bool {
	pointer, ok := address.Type().Underlying().(*types.Pointer)
	if ok {
		_, ok = pointer.Elem().Underlying().(*types.Array)
	}
	return ok
}

func (l *lowering) portableIndex(address *ssa.IndexAddr) bool {
	at := l.syntax.at(address.Pos())
	if !at.Valid() {
		return false
	}
	index, ok := at.Node().(*ast.IndexExpr)
	return ok && !varies(index.Index, l.f.Info, l.f.knowledge)
}

// part returns the Var for a field or an element of whole.
func (l *lowering) part(whole *Var, index int) *Var {
	key := partKey{whole, index}
	if part := l.parts[key]; part != nil {
		return part
	}
	part := l.varSlab.one()
	*part = Var{Root: whole.Root, Role: whole.Role, Object: whole.Object, Cursor: whole.Cursor, parent: whole, index: index}
	switch t := whole.Type.Underlying().(type) {
	case *types.Struct:
		part.Name, part.Type = strings.TrimPrefix(whole.Name, "*")+"."+t.Field(index).Name(), t.Field(index).Type()
	case *types.Array:
		part.Name, part.Type = whole.Name+"["+strconv.Itoa(index)+"]", t.Elem()
	}
	whole.Parts = append(whole.Parts, part)
	l.parts[key] = part
	return part
}

// newVar returns the variable at an Alloc or FreeVar, or nil if the source has no name for it.
func (l *lowering) newVar(address ssa.Value, name string) *Var {
	at := l.syntax.at(address.Pos())
	if !at.Valid() || name == "_" {
		return nil
	}
	id, ok := at.Node().(*ast.Ident)
	if !ok || id.Name != name {
		return nil
	}
	v := l.varSlab.one()
	*v = Var{Name: name, Type: address.Type().Underlying().(*types.Pointer).Elem(), Root: v, Cursor: at, address: address}
	v.Object, _ = l.f.Info.Defs[id].(*types.Var)
	l.vars[address] = v
	l.f.Vars = append(l.f.Vars, v)
	return v
}

func roleAt(name inspector.Cursor) Role {
	if name.ParentEdgeKind() != edge.Field_Names {
		return Local
	}
	switch name.Parent().Parent().ParentEdgeKind() {
	case edge.FuncDecl_Recv:
		return Receiver
	case edge.FuncType_Results:
		return Result
	}
	return Parameter
}

// address returns the operand for the address of a local place.
func (l *lowering) address(p place, value ssa.Value) *Step {
	if p.v == nil {
		return l.nonNil
	}
	if p.v.Pointer != nil {
		return l.values[value] // the read of the pointer
	}
	s := l.newOperand(Address, value.(ssa.Node))
	if !p.partial {
		s.Var = p.v
	}
	return s
}

// reachableFrom returns the storage that a pointer to p opens up. Code does
// step from an element to its neighbours and, with unsafe, from a field to the
// struct around it; a method of another package's type cannot know that struct.
func (l *lowering) reachableFrom(p place, foreignReceiver bool) *Var {
	if l.usesUnsafe && !foreignReceiver {
		return p.v.Root
	}
	reachable := p.v
	for v := p.v; v.parent != nil; v = v.parent {
		if isArray(v.parent.Type) || v == reachable && v.index == 0 && !foreignReceiver {
			reachable = v.parent
		}
	}
	return reachable
}

func isArray(t types.Type) bool {
	_, ok := t.Underlying().(*types.Array)
	return ok
}
