package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"strconv"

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
		part.Name, part.Type = whole.Name+"."+t.Field(index).Name(), t.Field(index).Type()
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
	*v = Var{Name: name, Type: address.Type().Underlying().(*types.Pointer).Elem(), Root: v, Cursor: at}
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

func (l *lowering) declare(alloc *ssa.Alloc) {
	if l.vars[alloc] != nil {
		return // the next iteration's copy of a loop variable
	}
	if v := l.newVar(alloc, alloc.Comment); v != nil {
		v.Role = roleAt(v.Cursor)
		l.emit(Declare, alloc, v.Cursor).Var = v
	}
}

// selectPart lowers taking the address of a field or element. Within a local
// variable only the bounds check is left of it.
func (l *lowering) selectPart(instr ssa.Instruction) {
	p := l.placeOf(instr.(ssa.Value))
	if !p.isLocal() {
		l.generic(Compute, instr).MayPanic = true
		return
	}
	if element, ok := instr.(*ssa.IndexAddr); ok {
		if _, constant := element.Index.(*ssa.Const); !constant {
			at := l.syntax.at(element.Pos())
			l.finish(Compute, element, at, l.unknown, l.operand(element.Index, at)).MayPanic = true
		}
	}
}

func (l *lowering) load(load *ssa.UnOp) {
	p := l.placeOf(load.X)
	if p.hidden {
		return
	}
	if p.v == nil {
		l.generic(Compute, load).MayPanic = true
		return
	}
	at := l.syntax.at(load.Pos())
	implicit := !at.Valid()
	if implicit {
		switch address := load.X.(type) {
		case *ssa.Phi:
			return // for the next iteration's copy of a loop variable
		case *ssa.FieldAddr:
			at = l.syntax.at(address.Pos()) // an embedded pointer
		default:
			instrs := load.Block().Instrs
			at = l.syntax.at(instrs[len(instrs)-1].Pos()) // a named result, for the return
		}
	}
	s := l.finish(Read, load, at)
	s.Var, s.Partial, s.Implicit = p.v, p.partial, implicit
	if element, ok := load.X.(*ssa.IndexAddr); ok && p.partial && !l.placeOf(element.X).partial && l.values[element] != nil {
		l.setArgs(s, l.values[element].Args[1])
	}
	if p.v.Root.Object == nil {
		l.findObject(p.v, at)
	}
}

// findObject completes a variable of a type switch clause, which no identifier defines.
func (l *lowering) findObject(v *Var, mention inspector.Cursor) {
	if !mention.Valid() {
		return
	}
	for c := range mention.Preorder((*ast.Ident)(nil)) {
		if object, ok := l.f.Info.Uses[c.Node().(*ast.Ident)].(*types.Var); ok && object.Pos() == v.Cursor.Node().Pos() {
			v.Object, v.Root.Object = object, object
		}
	}
}

func (l *lowering) store(store *ssa.Store) {
	p := l.placeOf(store.Addr)
	at := l.syntax.at(store.Pos())
	_, isArgument := store.Val.(*ssa.Parameter)
	switch {
	case p.hidden:
		if value := l.operand(store.Val, at); value.Block != nil {
			l.finish(Effect, store, inspector.Cursor{}, l.nonNil, value)
		}
		return
	case p.v == nil:
		l.generic(Effect, store).setEffectful()
		return
	case store.Pos() == token.NoPos && !isArgument:
		return // to the next iteration's copy of a loop variable
	case store.Pos() == token.NoPos:
		at = p.v.Cursor
	}
	kind := Write
	if p.partial {
		kind = Modify
	}
	s := l.finish(kind, store, at, l.operand(store.Val, at))
	s.Var, s.Partial, s.Initializes = p.v, p.partial, at == p.v.Cursor
	if at.Valid() {
		_, byReturn := at.Node().(*ast.ReturnStmt)
		s.Implicit = byReturn || s.Initializes && (p.v.Role != Local || isTypeSwitchVar(at))
	}
	l.markConverted(s.Args[0], s.Assigned())
	if s.Implicit {
		s.Args[0].Varies = s.Args[0].Kind == Const
	}
}

func isTypeSwitchVar(name inspector.Cursor) bool {
	return name.Parent().ParentEdgeKind() == edge.TypeSwitchStmt_Assign
}

// address returns the operand for the address of a local place.
func (l *lowering) address(p place, value ssa.Value) *Step {
	if p.v == nil || p.partial {
		return l.nonNil
	}
	s := l.newOperand(Address, value.(ssa.Node))
	s.Var = p.v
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
