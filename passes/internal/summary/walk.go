package summary

import (
	"go/ast"
	"go/token"
	"go/types"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A walker records what a function's body may do, in whatever order: its
// effects, its calls, and its uses of references. Function literals count as
// part of the body.
type walker struct {
	*inference
	fn       *function
	effects  effects
	stores   []flow.Location
	recovers bool
	vars     map[*types.Var]*variable
	closures []closure // the literals around the current node, outermost first
}

type closure struct {
	lit   *ast.FuncLit
	value *variable
}

func (w *walker) function(f *function) {
	w.fn, w.effects, w.stores, w.recovers = f, 0, nil, false
	clear(w.vars)
	for _, v := range f.params {
		w.vars[v.obj] = v
	}
	w.stmts(f.body.List)
	for _, v := range w.vars {
		if v.foreign || !v.declared {
			w.accessShared(v.uses)
		}
	}
	for _, v := range f.params {
		if f.constrained {
			v.reads, v.writes = flow.AllFields, flow.AllFields // as its version for another target may
		}
		v.escapes = v.escapes || f.placeholder
	}
	if f.placeholder {
		w.effects |= unknownFunc.Effects
	}
	if f.constrained && w.effects&mutates != 0 {
		w.stores = allMemory
	}
	f.fact = funcFact{Effects: w.effects, Stores: w.stores, NeverRecovers: !w.recovers && !f.placeholder}
}

func (w *walker) stmts(list []ast.Stmt) {
	for _, s := range list {
		w.stmt(s)
	}
}

func (w *walker) stmt(s ast.Stmt) {
	switch s := s.(type) {
	case *ast.ExprStmt:
		w.value(s.X)
	case *ast.AssignStmt:
		w.assignStmt(s)
	case *ast.IncDecStmt:
		w.update(s.X)
	case *ast.DeclStmt:
		w.declStmt(s)
	case *ast.ReturnStmt:
		w.values(s.Results...)
	case *ast.BlockStmt:
		w.stmts(s.List)
	case *ast.LabeledStmt:
		w.stmt(s.Stmt)
	case *ast.BranchStmt:
		if s.Tok == token.GOTO {
			w.effects |= mayFail
		}
	case *ast.IfStmt:
		w.value(s.Cond)
		w.stmts([]ast.Stmt{s.Init, s.Body, s.Else})
	case *ast.ForStmt:
		w.forStmt(s)
	case *ast.RangeStmt:
		w.rangeStmt(s)
	case *ast.SwitchStmt:
		w.switchStmt(s)
	case *ast.TypeSwitchStmt:
		w.stmts([]ast.Stmt{s.Init, s.Assign, s.Body})
	case *ast.CaseClause: // of a type switch
		w.stmts(s.Body)
	case *ast.SelectStmt:
		w.effects |= anything
		w.stmt(s.Body)
	case *ast.CommClause:
		w.stmt(s.Comm)
		w.stmts(s.Body)
	case *ast.SendStmt:
		w.effects |= anything
		w.values(s.Chan, s.Value)
	case *ast.DeferStmt:
		w.value(s.Call)
	case *ast.GoStmt:
		w.goStmt(s)
	}
}

func (w *walker) assignStmt(s *ast.AssignStmt) {
	if s.Tok == token.ASSIGN || s.Tok == token.DEFINE {
		w.assignAll(s.Lhs, s.Rhs)
		return
	}
	w.update(s.Lhs[0])
	w.value(s.Rhs[0])
	w.arithmetic(s.Tok, s.Rhs[0])
}

func (w *walker) declStmt(s *ast.DeclStmt) {
	decl := s.Decl.(*ast.GenDecl)
	if decl.Tok != token.VAR {
		return
	}
	for _, spec := range decl.Specs {
		spec := spec.(*ast.ValueSpec)
		var names []ast.Expr
		for _, name := range spec.Names {
			names = append(names, name)
			w.place(name) // declares it
		}
		if len(spec.Values) > 0 {
			w.assignAll(names, spec.Values)
		}
	}
}

func (w *walker) assignAll(lhs, rhs []ast.Expr) {
	if len(lhs) == len(rhs) {
		for i := range lhs {
			w.assign(lhs[i], w.referent(rhs[i]))
		}
		return
	}
	w.values(rhs...)
	for _, e := range lhs {
		w.assign(e, sharedPlace)
	}
}

// assign stores in lhs a value that, if it is a reference, refers to referent.
func (w *walker) assign(lhs ast.Expr, referent place) {
	if id, ok := lhs.(*ast.Ident); lhs == nil || ok && id.Name == "_" {
		return
	}
	dst := w.destination(lhs)
	w.write(dst)
	v := dst.holder
	if v == nil || !isReference(v.obj.Type()) {
		referent.escape()
	} else {
		referent.copyTo(v)
		v.foreign = v.foreign || referent.shared || referent.via != nil && referent.via != v
	}
	if v != nil && len(w.closures) > 0 {
		v.unstable = true
	}
}

func (w *walker) update(e ast.Expr) {
	dst := w.destination(e)
	w.read(dst)
	w.write(dst)
}

func (w *walker) destination(e ast.Expr) place {
	if index, ok := ast.Unparen(e).(*ast.IndexExpr); ok && typesx.Is[*types.Map](w.info.TypeOf(index.X)) {
		w.effects |= mayFail // the map may be nil
	}
	w.storeTo(e)
	return w.place(e)
}

func (w *walker) forStmt(s *ast.ForStmt) {
	w.effects |= mayFail
	if !w.hasFixedCount(s) {
		w.effects |= costly
	}
	w.value(s.Cond)
	w.stmts([]ast.Stmt{s.Init, s.Body, s.Post})
}

// hasFixedCount reports whether the loop counts from one constant to another.
func (w *walker) hasFixedCount(s *ast.ForStmt) bool {
	init, _ := s.Init.(*ast.AssignStmt)
	cond, _ := s.Cond.(*ast.BinaryExpr)
	return init != nil && cond != nil && w.isConstant(init.Rhs[0]) && w.isConstant(cond.Y)
}

func (w *walker) rangeStmt(s *ast.RangeStmt) {
	_, isLiteral := ast.Unparen(s.X).(*ast.CompositeLit)
	fixed := isLiteral || w.isConstant(s.X)
	switch w.info.TypeOf(s.X).Underlying().(type) {
	case *types.Basic:
		w.value(s.X)
	case *types.Array:
		w.value(s.X)
		fixed = true
	case *types.Pointer:
		w.read(w.deref(s.X))
		fixed = true
	case *types.Slice:
		if elements := w.referent(s.X); s.Value != nil {
			w.read(elements)
		}
	case *types.Map:
		w.read(w.referent(s.X))
		w.effects |= varies
	default:
		// An iterator can keep the loop's body, but cannot run it afterwards.
		w.value(s.X)
		w.effects |= anything
	}
	if !fixed {
		w.effects |= costly
	}
	w.assign(s.Key, sharedPlace)
	w.assign(s.Value, sharedPlace)
	w.stmt(s.Body)
}

func (w *walker) switchStmt(s *ast.SwitchStmt) {
	w.stmt(s.Init)
	w.value(s.Tag)
	if s.Tag != nil && !comparesSafely(w.info.TypeOf(s.Tag)) {
		w.effects |= mayFail
	}
	for _, clause := range s.Body.List {
		clause := clause.(*ast.CaseClause)
		w.values(clause.List...)
		w.stmts(clause.Body)
	}
}

func (w *walker) goStmt(s *ast.GoStmt) {
	w.effects |= anything
	if targetOf(w.info, s.Call).builtin == nil {
		w.value(s.Call.Fun)
	}
	w.values(s.Call.Args...)
}

func (in *inference) isConstant(e ast.Expr) bool { return in.info.Types[e].Value != nil }
