package mutexes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/passes/internal/callees"
)

// maxOps and maxFields keep the summaries of functions high in the call graph small.
const maxOps, maxFields = 8, 4

func (r *Result) summarize(decl *callees.Decl) *summary {
	if !slices.ContainsFunc(decl.Mentions, r.Concerns) || decl.Func.Pkg().Path() == "sync" {
		return nil
	}
	s, params := &Scope{Result: r, body: decl.FuncDecl, summarized: decl.Body}, callees.Params(decl.Func.Signature())
	var ops []summaryOp
	overall := s.overall(decl.Body, decl.Func.Signature())
	for _, op := range overall {
		p := op.Mutex
		param := slices.Index(params, p.Root)
		if p.Inexact || p.Root != nil && (param < 0 || !isReference(p.Root.Type())) {
			continue
		}
		if op.Effect != Unchanged && !op.Effect.MayUnlock() && (returnsObject(decl.Func) || slices.ContainsFunc(overall, op.mayBeUndoneBy)) {
			op.Effect = MayLock
		}
		if !s.IsFixed(p) {
			op.Waits = Never
			if op.Effect != Unchanged {
				op.Effect = Unknown
			}
		}
		if op.Effect != Unchanged || op.Waits != Never && len(ops) < maxOps && strings.Count(p.Fields, ".") <= maxFields {
			ops = append(ops, summaryOp{op.Action, param, p.Fields})
		}
	}
	if ops == nil {
		return nil
	}
	return &summary{ops}
}

// returnsObject reports whether fn has a result that can own a lock, and release
// it under another name, as a writer does whose Close unlocks its connection.
func returnsObject(fn *types.Func) bool {
	for result := range fn.Signature().Results().Variables() {
		if _, isBasic := result.Type().Underlying().(*types.Basic); !isBasic && result.Type() != types.Universe.Lookup("error").Type() {
			return true
		}
	}
	return false
}

// mayBeUndoneBy reports whether other unlocks what may be the same mutex, by another path.
func (op Op) mayBeUndoneBy(other Op) bool { return other.Class == op.Class && other.Effect.MayUnlock() }

// A site is an op in a body.
type site struct {
	Op
	pos      token.Pos
	deferred bool
	lends    bool // it lets other code unlock
}

// overall returns what a body does to each mutex, from its start to its end.
func (s *Scope) overall(body *ast.BlockStmt, sig *types.Signature) (ops []Op) {
	sites := s.sites(body)
	var graph *graph
	for len(sites) > 0 {
		op := Op{Mutex: sites[0].Mutex, Action: Action{Class: sites[0].Class, Read: sites[0].Read}}
		var own, others []site
		for _, at := range sites {
			if at.Mutex.Key == op.Mutex.Key {
				own = append(own, at)
			} else {
				others = append(others, at)
			}
		}
		sites = others
		for _, at := range own {
			if at.Waits > op.Waits {
				op.Waits, op.Read = at.Waits, at.Read
			}
			if at.Effect != Unchanged && !(at.deferred && at.Effect == Unlocks) {
				break // what follows does not meet the caller's lock
			}
		}
		if slices.ContainsFunc(own, func(at site) bool { return at.Effect != Unchanged }) {
			if graph == nil {
				graph = s.newGraph(body, sig)
			}
			op.Effect = graph.effect(own)
			if op.Effect != Unchanged && slices.ContainsFunc(own, func(at site) bool { return at.Read != op.Read }) {
				op.Effect = Unknown
			}
			if body == s.summarized {
				s.noteTransfers(op, own)
			}
		}
		ops = append(ops, op)
	}
	return ops
}

// noteTransfers records whether a lock may pass from one function to another.
func (s *Scope) noteTransfers(op Op, sites []site) {
	given := true // the lock that the next unlock would undo is not the function's own
	for _, at := range sites {
		if at.lends || at.Effect == Unlocks && given {
			s.passedOn[op.Class] = true
		}
		if at.Effect != Unchanged && at.Effect != Unlocks {
			given = !at.Direct
		}
	}
	if op.Effect != Unchanged && op.Effect != Unlocks {
		s.leftHeld[op.Class] = true
	}
}

// sites lists the ops of a body in the order of the source.
func (s *Scope) sites(body *ast.BlockStmt) (sites []site) {
	limit := Always // for what is not in a branch
	add := func(ops []Op, n ast.Node, stack []ast.Node) {
		_, deferred := stack[len(stack)-1].(*ast.DeferStmt)
		_, started := stack[len(stack)-1].(*ast.GoStmt)
		_, called := n.(*ast.CallExpr)
		for _, op := range ops {
			op.Waits = min(op.Waits, limit, s.reach(n, stack))
			lends := (started || !called) && op.Effect == Unlocks
			if started || !called {
				if op.Effect == Unchanged || started && !op.Effect.MayUnlock() {
					continue
				}
				op.Effect, op.Waits, op.Direct = Unknown, Never, false
			}
			sites = append(sites, site{op, n.End() - 1, deferred, lends})
		}
	}
	ast.PreorderStack(body, nil, func(n ast.Node, stack []ast.Node) bool {
		switch n := n.(type) {
		case *ast.CallExpr:
			add(s.Ops(n), n, stack)
		case *ast.FuncLit, *ast.SelectorExpr:
			if call, ok := stack[len(stack)-1].(*ast.CallExpr); !ok || call.Fun != n {
				add(s.Later(n.(ast.Expr)), n, stack)
			}
			_, isLiteral := n.(*ast.FuncLit)
			return !isLiteral
		case *ast.ReturnStmt, *ast.BranchStmt:
			switch s.reach(n, stack) {
			case Never:
				limit = Never
			case Sometimes:
				limit = min(limit, Usually)
			}
		}
		return true
	})
	return sites
}

// reach says how surely the branches around n lead to it. Where one tests a
// flag that the caller passes, nothing is claimed.
func (s *Scope) reach(n ast.Node, stack []ast.Node) Wait {
	reach := Always
	for _, outer := range stack {
		var condition ast.Expr
		switch outer := outer.(type) {
		case *ast.IfStmt:
			if n.Pos() < outer.Cond.Pos() {
				continue
			}
			condition = outer.Cond
			if _, simple := condition.(*ast.CallExpr); simple && n.Pos() < outer.Body.Pos() {
				continue
			}
		case *ast.BinaryExpr:
			if outer.Op != token.LAND && outer.Op != token.LOR || n.Pos() < outer.OpPos {
				continue
			}
			condition = outer.X
		case *ast.CaseClause, *ast.CommClause, *ast.ForStmt, *ast.RangeStmt:
		default:
			continue
		}
		if condition != nil && s.testsFlag(condition) {
			return Never
		}
		reach = Sometimes
	}
	return reach
}

func (s *Scope) testsFlag(condition ast.Expr) bool {
	for n := range ast.Preorder(condition) {
		id, _ := n.(*ast.Ident)
		if v, ok := s.info.Uses[id].(*types.Var); ok && v.Kind() == types.ParamVar && types.Identical(v.Type().Underlying(), types.Typ[types.Bool]) {
			return true
		}
	}
	return false
}
