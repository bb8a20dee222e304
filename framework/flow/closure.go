package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A closureRole says when a function literal runs.
type closureRole uint8

const (
	escaping   closureRole = iota // at any time after it is made
	inlined                       // here, and it is part of the enclosing function's graph
	calledHere                    // at calls in the enclosing function, but it has a graph of its own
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
	if closure == nil {
		return escaping
	}
	p.syntax.focus(literal)
	calls := onlyCalls(closure)
	for _, use := range calls {
		at := p.syntax.at(use.Pos())
		switch use := use.(type) {
		case *ssa.Call:
			if iteratorBody(use) != nil {
				return escaping // it takes turns with the body of its loop
			}
			if use.Call.Value == closure && standsAlone(at) && p.defersPlainly(literal) {
				return inlined
			}
		case *ssa.Defer:
			// Each pass of a loop could defer the closure over new variables.
			if len(calls) == 1 && !p.syntax.repeats(at) {
				return deferred
			}
			return escaping
		default:
			return escaping
		}
	}
	if calls == nil {
		return escaping
	}
	return calledHere
}

// closureCalled returns the closure that call runs, if it has the given role.
func (p *Package) closureCalled(call *ssa.CallCommon, role closureRole) *ssa.MakeClosure {
	if closure, ok := p.definitionOf(call.Value).(*ssa.MakeClosure); ok && p.roleOfClosure(closure) == role {
		return closure
	}
	return nil
}

// bindingOf returns the address that the enclosing function gives free, or nil if it is made in unreachable code.
func bindingOf(free *ssa.FreeVar) ssa.Value {
	if closure := closureOf(free.Parent()); closure != nil {
		return closure.Bindings[slices.Index(free.Parent().FreeVars, free)]
	}
	return nil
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
				if _, isClosure := p.definitionOf(instr.Call.Value).(*ssa.MakeClosure); isClosure || p.mayRecover(&instr.Call) {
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
			l.escape(v, shared.use.later()|readLater, noSyntax)
		case l.roles[fn] != deferred || shared.holders > 1 || roleAt(v.Cursor) == Result || shared.owner != fn.Parent():
			l.emitImplicit(Defer, v, noSyntax) // something reads it after the closure
		}
	}
}
