package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

func (l *lowering) declare(alloc *ssa.Alloc) {
	if l.vars[alloc] != nil {
		return // the next iteration's copy of a loop variable
	}
	if v := l.newVar(alloc, alloc.Comment); v != nil {
		if v.Role = roleAt(v.Cursor); v.Role == Result {
			l.results = append(l.results, v)
		}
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
		if isLiteral(load.X) && l.values[load.X] != nil {
			l.values[load] = l.values[load.X]
		}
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
	case isLiteral(store.Addr) && p.hidden:
		l.values[store.Addr] = l.operand(store.Val, at)
		return
	case p.hidden:
		if value := l.operand(store.Val, at); value.Block != nil || value.Kind == Address && value.SSA != nil {
			l.finish(Effect, store, noSyntax, l.nonNil, value)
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
	value := l.counters[store].index
	if value == nil {
		value = l.operand(store.Val, at)
	}
	s := l.finish(kind, store, at, value)
	s.Var, s.Partial, s.Initializes = p.v, p.partial, at == p.v.Cursor
	if at.Valid() {
		_, byReturn := at.Node().(*ast.ReturnStmt)
		s.Implicit = byReturn || s.Initializes && (p.v.Role != Local || isTypeSwitchVar(at))
	}
	if s.Initializes && l.vars[store.Val] == nil {
		l.declareObject(p.v, store)
	}
}

// isLiteral reports whether address is the temporary that a composite literal is
// built in. A slice or map literal is stored there whole, and loaded at once.
func isLiteral(address ssa.Value) bool {
	alloc, ok := address.(*ssa.Alloc)
	return ok && alloc.Comment == "complit" && !alloc.Heap
}

func isTypeSwitchVar(name inspector.Cursor) bool {
	return name.Parent().ParentEdgeKind() == edge.TypeSwitchStmt_Assign
}
