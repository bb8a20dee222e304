package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A closureRole says when a function literal runs.
type closureRole uint8

const (
	escaping   closureRole = iota // at any time after it is made
	inlined                       // here, and it is part of the enclosing function's graph
	calledHere                    // here, but it has a graph of its own
	deferred                      // once, when the enclosing function ends
)

func (p *Package) roleOfClosure(closure *ssa.MakeClosure) closureRole {
	return p.roles[closure.Fn.(*ssa.Function)]
}

func (p *Package) roleOf(literal *ssa.Function) closureRole {
	if isIteratorBody(literal) {
		return inlined
	}
	closure := closureOf(literal)
	if closure == nil || len(*closure.Referrers()) != 1 {
		return escaping
	}
	use, ok := (*closure.Referrers())[0].(ssa.CallInstruction)
	if !ok || use.Common().Value != closure {
		return escaping
	}
	p.syntax.focus(literal)
	at := p.syntax.at(use.Pos())
	switch use := use.(type) {
	case *ssa.Call:
		if iteratorBody(use) != nil {
			break // it takes turns with the body of its loop
		}
		if standsAlone(at) && p.defersPlainly(literal) {
			return inlined
		}
		return calledHere
	case *ssa.Defer:
		// Each pass of a loop could defer the closure over new variables.
		if !p.syntax.repeats(at) {
			return deferred
		}
	}
	return escaping
}

// closureOf returns the instruction that binds literal's free variables, or nil.
func closureOf(literal *ssa.Function) *ssa.MakeClosure {
	for _, use := range *literal.Referrers() {
		if closure, ok := use.(*ssa.MakeClosure); ok {
			return closure
		}
	}
	return nil
}

// standsAlone reports whether nothing is evaluated beside the call, in an
// order that the language leaves open.
func standsAlone(call inspector.Cursor) bool {
	switch parent := call.Parent().Node().(type) {
	case *ast.ExprStmt, *ast.IfStmt:
		return true
	case *ast.ReturnStmt:
		return len(parent.Results) == 1
	case *ast.ValueSpec:
		return len(parent.Values) == 1
	case *ast.AssignStmt:
		for _, target := range parent.Lhs {
			if _, isName := target.(*ast.Ident); !isName {
				return false
			}
		}
		return len(parent.Rhs) == 1 && (parent.Tok == token.ASSIGN || parent.Tok == token.DEFINE) &&
			call.Parent().ParentEdgeKind() != edge.CommClause_Comm
	}
	return false
}

// defersPlainly reports whether what fn defers can be taken for ordinary calls
// at its end: none recovers, and none is a closure.
func (p *Package) defersPlainly(fn *ssa.Function) bool {
	for _, b := range fn.Blocks {
		for _, instr := range b.Instrs {
			if instr, ok := instr.(*ssa.Defer); ok {
				if _, isClosure := instr.Call.Value.(*ssa.MakeClosure); isClosure || p.mayRecover(&instr.Call) {
					return false
				}
			}
		}
	}
	for _, literal := range fn.AnonFuncs {
		if isIteratorBody(literal) && !p.defersPlainly(literal) {
			return false
		}
	}
	return true
}

func (l *lowering) makeClosure(closure *ssa.MakeClosure) {
	fn := closure.Fn.(*ssa.Function)
	if fn.Parent() == nil {
		l.generic(Compute, closure) // a method value, which holds its receiver
		return
	}
	if l.roles[fn] == inlined {
		return
	}
	at := l.syntax.function(fn)
	if l.roles[fn] == escaping {
		for v, use := range l.captures(closure) {
			l.escape(v, use.later(), at)
		}
	}
	l.finish(Compute, closure, at)
}

// captures yields the variables that closure captures, and what it does to each.
func (l *lowering) captures(closure *ssa.MakeClosure) iter.Seq2[*Var, usage] {
	return func(yield func(*Var, usage) bool) {
		for i, binding := range closure.Bindings {
			if v := l.vars[binding]; v != nil && !l.yieldUses(v, closure.Fn.(*ssa.Function).FreeVars[i], yield) {
				return
			}
		}
	}
}

// yieldUses yields v with what a closure does to it through free. Of a struct
// whose fields the closure only reads and writes, it yields just those fields.
func (l *lowering) yieldUses(v *Var, free *ssa.FreeVar, yield func(*Var, usage) bool) bool {
	whole := l.usageOf(free)
	fields, isStruct := v.Type.Underlying().(*types.Struct)
	if !isStruct || whole&(readLater|writtenLater) != 0 {
		return yield(v, whole)
	}
	uses := make([]usage, fields.NumFields())
	for _, use := range *free.Referrers() {
		field, selects := use.(*ssa.FieldAddr)
		if !selects {
			return yield(v, whole)
		}
		uses[field.Field] |= l.usageOf(field)
	}
	for i, use := range uses {
		if use != 0 && !yield(l.part(v, i), use) {
			return false
		}
	}
	return true
}

// enterClosure gives a function that is built on its own its captured variables.
func (l *lowering) enterClosure() {
	fn := l.f.SSA
	for _, free := range fn.FreeVars {
		v := l.newVar(free, free.Name())
		if v == nil {
			continue
		}
		v.Role = Captured
		shared := l.sharingOf(free)
		l.emitImplicit(Declare, v, v.Cursor)
		if shared.initialized || shared.use&(writtenNow|writtenLater) != 0 {
			start := l.emitImplicit(Write, v, v.Cursor)
			start.Initializes = true
			l.setArgs(start, l.unknown)
		}
		switch {
		case l.roles[fn] == escaping || shared.use&(readLater|writtenLater) != 0:
			l.escape(v, shared.use.later()|readLater, inspector.Cursor{})
		case l.roles[fn] != deferred || shared.holders > 1 || roleAt(v.Cursor) == Result || shared.owner != fn.Parent():
			l.emitImplicit(Defer, v, inspector.Cursor{}) // something reads it after the closure
		}
	}
}

// inlineCall lowers the call of a closure on the spot as a detour through its body.
func (l *lowering) inlineCall(call *ssa.Call, closure *ssa.MakeClosure, rest []ssa.Instruction) {
	for _, arg := range call.Call.Args {
		l.operand(arg, l.syntax.at(call.Pos()))
	}
	caller, body := l.frame, l.enterFrame(closure)
	var after *Block
	body.resume = func(*ssa.Return) *Block {
		if after == nil {
			after = l.continuation(caller, call, rest)
		}
		return after
	}
	l.jump(l.reach(body, body.fn.Blocks[0]))
}

// enterFrame returns the frame of an inlined closure, which shares the variables it captures.
func (l *lowering) enterFrame(closure *ssa.MakeClosure) *frame {
	fn := closure.Fn.(*ssa.Function)
	for i, binding := range closure.Bindings {
		if v := l.vars[binding]; v != nil {
			l.vars[fn.FreeVars[i]] = v
		}
	}
	return newFrame(fn)
}
