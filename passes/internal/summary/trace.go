package summary

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A paramSet is a set of a function's first 64 parameters, counting the receiver.
type paramSet uint64

// A path is what is known of all the ways to reach a point of a function.
type path struct {
	reachable bool
	pending   paramSet // those that some way has not dereferenced
}

func (p *path) join(other path) {
	p.reachable = p.reachable || other.reachable
	p.pending |= other.pending
}

// A tracer follows a function's statements in order, to find what every call
// does. One pass over a loop is enough, since a second could only start with
// fewer parameters pending. Conditions are never evaluated: one that is constant
// on this target may not be on the next.
type tracer struct {
	*inference
	fn      *function
	here    path
	returns bool     // some call may return
	nilSafe paramSet // those that may be nil in a call that does not panic
	targets []*jumpTarget

	trusted       returnKind // a call ends the path if it is at least this sure not to return
	metAssumption bool       // it met a call that is only assumed not to return
}

// A jumpTarget is a statement that break or continue can refer to.
type jumpTarget struct {
	label             string
	isLoop            bool
	breaks, continues path
}

// traceAll finds which of the functions never return, and what they dereference.
func (in *inference) traceAll(functions []*function) {
	for _, f := range functions {
		in.trace(f)
	}
}

func (in *inference) trace(f *function) {
	if f.placeholder {
		// An intrinsic's body does not run even on this target. One that neither
		// takes nor gives anything, and only fails, is a helper for failing.
		isHelper := len(f.params) == 0 && f.obj.Signature().Results().Len() == 0
		if (isHelper || !in.isIntrinsic(f)) && !in.follow(f, 0, assumedNotToReturn).returns {
			f.fact.Return = assumedNotToReturn
		}
		return
	}
	var nilable paramSet
	for i, v := range f.params {
		if t := v.obj.Type(); !v.unstable && (isReference(t) && !typesx.Is[*types.Slice](t) || typesx.IsInterface(t)) {
			nilable |= 1 << i
		}
	}
	t := in.follow(f, nilable, returnsNever)
	if !t.returns {
		f.fact.Return = returnsNever
	} else if t.metAssumption && !in.follow(f, 0, assumedNotToReturn).returns {
		f.fact.Return = assumedNotToReturn
	}
	// A function that always panics does not do so because of its arguments.
	panicsAnyway := !t.returns && f.fact.Effects&mayExit == 0
	for i := range f.params {
		f.fact.Params[i].Dereferenced = !panicsAnyway && nilable&^t.nilSafe&(1<<i) != 0
	}
}

// follow traces the body of f, for some of its parameters.
func (in *inference) follow(f *function, params paramSet, trusted returnKind) tracer {
	t := tracer{inference: in, fn: f, here: path{true, params}, trusted: trusted}
	t.stmts(f.body.List)
	t.leave()
	return t
}

func (t *tracer) dereference(params paramSet) { t.here.pending &^= params }

// mayStop notes that the call may go no further, and yet not panic.
func (t *tracer) mayStop() { t.nilSafe |= t.here.pending }

// leave notes that the call may return from here.
func (t *tracer) leave() {
	t.mayStop()
	t.returns = t.returns || t.here.reachable
	t.here = path{}
}

func (t *tracer) stmts(list []ast.Stmt) {
	for _, s := range list {
		t.stmt(s, "")
	}
}

func (t *tracer) stmt(s ast.Stmt, label string) {
	if !t.here.reachable || t.returns && t.here.pending&^t.nilSafe == 0 {
		return // there is nothing to learn
	}
	switch s := s.(type) {
	case *ast.ExprStmt:
		t.eval(s.X)
	case *ast.SendStmt:
		t.eval(s.Chan, s.Value)
	case *ast.IncDecStmt:
		t.assign([]ast.Expr{s.X}, nil)
	case *ast.AssignStmt:
		t.assign(s.Lhs, s.Rhs)
	case *ast.DeclStmt:
		for _, spec := range s.Decl.(*ast.GenDecl).Specs {
			if spec, ok := spec.(*ast.ValueSpec); ok {
				t.eval(spec.Values...)
			}
		}
	case *ast.GoStmt:
		t.dereference(t.operands(s.Call))
	case *ast.DeferStmt:
		t.deferStmt(s)
	case *ast.ReturnStmt:
		t.eval(s.Results...)
		t.leave()
	case *ast.BranchStmt:
		t.branch(s)
	case *ast.BlockStmt:
		t.stmts(s.List)
	case *ast.LabeledStmt:
		t.stmt(s.Stmt, s.Label.Name)
	case *ast.IfStmt:
		t.ifStmt(s)
	case *ast.ForStmt:
		t.forStmt(s, label)
	case *ast.RangeStmt:
		t.rangeStmt(s, label)
	case *ast.SwitchStmt:
		t.stmt(s.Init, "")
		t.eval(s.Tag)
		t.cases(s.Body.List, label)
	case *ast.TypeSwitchStmt:
		t.stmts([]ast.Stmt{s.Init, s.Assign})
		t.cases(s.Body.List, label)
	case *ast.SelectStmt:
		t.selectStmt(s, label)
	}
}

func (t *tracer) assign(lhs, rhs []ast.Expr) {
	derefs := t.exprs(lhs...) | t.exprs(rhs...)
	var assigned paramSet
	for _, e := range lhs {
		assigned |= t.param(e)
		if index, ok := ast.Unparen(e).(*ast.IndexExpr); ok {
			derefs |= t.param(index.X)
		}
	}
	t.dereference(derefs)
	t.nilSafe |= t.here.pending & assigned
}

func (t *tracer) deferStmt(s *ast.DeferStmt) {
	target := targetOf(t.info, s.Call)
	t.dereference(t.operands(s.Call))
	if t.mayRecover(s.Call, target) {
		t.leave() // any later panic may turn into a return
	} else if callee := t.callee(target); callee.Effects&mayExit != 0 {
		if t.mayStop(); callee.Return == returnsNever {
			t.here = path{} // every way on from here ends in that exit
		}
	}
}

func (t *tracer) mayRecover(call *ast.CallExpr, target target) bool {
	if target.builtin != nil {
		return target.isBuiltin("recover")
	}
	lit, ok := ast.Unparen(call.Fun).(*ast.FuncLit)
	if !ok {
		return !t.callee(target).NeverRecovers
	}
	for n := range ast.Preorder(lit.Body) {
		if call, ok := n.(*ast.CallExpr); ok && targetOf(t.info, call).isBuiltin("recover") {
			return true
		}
	}
	return false
}

func (t *tracer) branch(s *ast.BranchStmt) {
	switch s.Tok {
	case token.FALLTHROUGH:
		return
	case token.GOTO:
		t.leave() // assume the worst of wherever it leads
		return
	}
	for _, target := range slices.Backward(t.targets) {
		if s.Label != nil && s.Label.Name != target.label || s.Tok == token.CONTINUE && !target.isLoop {
			continue
		}
		if s.Tok == token.BREAK {
			target.breaks.join(t.here)
		} else {
			target.continues.join(t.here)
		}
		break
	}
	t.here = path{}
}

func (t *tracer) ifStmt(s *ast.IfStmt) {
	t.stmt(s.Init, "")
	t.eval(s.Cond)
	fork := t.here
	t.stmts(s.Body.List)
	then := t.here
	t.here = fork
	t.stmt(s.Else, "")
	t.here.join(then)
}

// within traces the inside of a statement that can be jumped out of.
func (t *tracer) within(target *jumpTarget, inside func()) {
	t.targets = append(t.targets, target)
	inside()
	t.targets = t.targets[:len(t.targets)-1]
	t.here = target.breaks
}

func (t *tracer) forStmt(s *ast.ForStmt, label string) {
	t.stmt(s.Init, "")
	t.eval(s.Cond)
	loop := &jumpTarget{label: label, isLoop: true}
	if id, ok := s.Cond.(*ast.Ident); s.Cond != nil && (!ok || t.info.Uses[id] != types.Universe.Lookup("true")) {
		loop.breaks = t.here
	}
	t.within(loop, func() {
		t.stmts(s.Body.List)
		t.here.join(loop.continues)
		t.stmt(s.Post, "")
		if !loop.breaks.reachable {
			t.mayStop() // it may go round for ever
		}
	})
}

func (t *tracer) rangeStmt(s *ast.RangeStmt, label string) {
	switch t.info.TypeOf(s.X).Underlying().(type) {
	case *types.Array, *types.Pointer, *types.Interface:
		t.evalMaybe(s.X) // only the length may be needed
	case *types.Signature:
		t.dereference(t.exprs(s.X) | t.param(s.X))
	default:
		t.eval(s.X)
	}
	t.within(&jumpTarget{label: label, isLoop: true, breaks: t.here}, func() {
		t.assign([]ast.Expr{s.Key, s.Value}, nil)
		t.stmts(s.Body.List)
	})
}

func (t *tracer) cases(clauses []ast.Stmt, label string) {
	entries := make([]path, len(clauses))
	target := &jumpTarget{label: label}
	unmatched := &target.breaks
	for i, clause := range clauses {
		list := clause.(*ast.CaseClause).List
		if list == nil {
			unmatched = &entries[i]
		}
		for _, e := range list {
			t.eval(e)
			entries[i].join(t.here)
		}
	}
	*unmatched, t.here = t.here, path{}
	t.within(target, func() {
		for i, clause := range clauses {
			body := clause.(*ast.CaseClause).Body
			t.here.join(entries[i])
			t.stmts(body)
			if !fallsThrough(body) {
				target.breaks.join(t.here)
				t.here = path{}
			}
		}
	})
}

func fallsThrough(body []ast.Stmt) bool {
	for _, s := range slices.Backward(body) {
		switch s := s.(type) {
		case *ast.EmptyStmt:
			continue
		case *ast.LabeledStmt:
			return fallsThrough([]ast.Stmt{s.Stmt})
		case *ast.BranchStmt:
			return s.Tok == token.FALLTHROUGH
		}
		break
	}
	return false
}

func (t *tracer) selectStmt(s *ast.SelectStmt, label string) {
	if len(s.Body.List) == 0 {
		t.mayStop()
	}
	fork, target := t.here, &jumpTarget{label: label}
	t.within(target, func() {
		for _, clause := range s.Body.List {
			clause := clause.(*ast.CommClause)
			t.here = fork
			t.stmt(clause.Comm, "")
			t.stmts(clause.Body)
			target.breaks.join(t.here)
		}
	})
}
