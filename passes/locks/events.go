package locks

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
)

// A function is one that locks or unlocks something.
type function struct {
	*check.Func
	*held.Result
	scope   *mutexes.Scope
	mutexes []*mutex
	events  []*held.Event
	ops     map[*held.Event]mutexes.Op
}

type mutex struct {
	*held.Thing
	path   mutexes.Path
	class  mutexes.Class
	events []*held.Event
	// shared holds the steps from which on other code may lock or unlock it at any time.
	shared []*flow.Step
}

// findEvents returns nil if fn neither locks nor unlocks.
func findEvents(fn *check.Func) *function {
	known := fn.Pass.ResultOf[mutexes.Analyzer].(*mutexes.Result)
	if !slices.ContainsFunc(fn.Steps, func(s *flow.Step) bool { return s.Kind >= flow.Call && known.Changes(s.Callee()) }) {
		return nil
	}
	outermost := fn.Cursor
	for outermost = range fn.Cursor.Enclosing((*ast.FuncDecl)(nil), (*ast.FuncLit)(nil)) {
	}
	f := &function{Func: fn, scope: known.Scope(outermost.Node()), ops: make(map[*held.Event]mutexes.Op)}
	calls := make(map[*flow.Step][]mutexes.Op)
	for _, s := range fn.Steps {
		if call := callOf(s); call != nil {
			calls[s] = f.scope.Ops(call)
		}
		for _, op := range calls[s] {
			if op.Effect != mutexes.Unchanged && f.find(op.Mutex) == nil {
				f.mutexes = append(f.mutexes, &mutex{Thing: &held.Thing{Name: op.Mutex.Name}, path: op.Mutex, class: op.Class})
			}
		}
	}
	for _, s := range fn.Steps {
		for _, op := range calls[s] {
			f.addCall(s, op)
		}
		f.addReplacement(s)
	}
	f.addSharing()
	return f
}

func callOf(s *flow.Step) *ast.CallExpr {
	if _, calls := s.SSA.(ssa.CallInstruction); !calls {
		return nil
	}
	switch syntax := s.Syntax().(type) {
	case *ast.CallExpr:
		return syntax
	case *ast.DeferStmt:
		return syntax.Call
	case *ast.GoStmt:
		return syntax.Call
	}
	return nil
}

func (f *function) find(p mutexes.Path) *mutex {
	if i := slices.IndexFunc(f.mutexes, func(m *mutex) bool { return m.path.Key == p.Key }); i >= 0 {
		return f.mutexes[i]
	}
	return nil
}

func (f *function) add(m *mutex, s *flow.Step, kind held.Kind) *held.Event {
	e := &held.Event{Step: s, Kind: kind, Thing: m.Thing}
	f.events, m.events = append(f.events, e), append(m.events, e)
	return e
}

var kinds = map[mutexes.Effect]held.Kind{
	mutexes.Unchanged: held.Use, mutexes.Locks: held.Acquire, mutexes.LocksOnSuccess: held.Acquire,
	mutexes.Unlocks: held.Release, mutexes.MayLock: held.HandOn, mutexes.Unknown: held.HandOn,
}

func (f *function) addCall(s *flow.Step, op mutexes.Op) {
	m := f.find(op.Mutex)
	if _, starts := s.SSA.(*ssa.Go); starts && op.Effect.MayUnlock() {
		f.share(m, s)
		return
	} else if starts || m == nil {
		return
	}
	if op.Mutex.Inexact || op.Waits == mutexes.Sometimes && !f.Strict {
		op.Waits = mutexes.Never
	}
	e := f.add(m, s, kinds[op.Effect])
	_, e.Deferred = s.SSA.(*ssa.Defer)
	if f.ops[e] = op; op.Effect == mutexes.LocksOnSuccess {
		if e.Success = outcome(s, true); e.Success == nil {
			e.Kind = held.HandOn
		}
	}
}

// outcome returns the value of a call's last result if it succeeds, or if it fails.
func outcome(call *flow.Step, succeeds bool) map[*flow.Step]constants.Value {
	results := call.Results()
	if call.Kind != flow.Call || len(results) == 0 || results[len(results)-1] == nil {
		return nil
	}
	last := results[len(results)-1]
	value := constants.Domain().Truth(succeeds)
	if check.IsError(last.Type()) {
		if value = constants.NonZero(); succeeds {
			value = constants.Zero(last.Type())
		}
	}
	return map[*flow.Step]constants.Value{last: value}
}

// addReplacement notes the assignments after which a path leads to another mutex.
func (f *function) addReplacement(s *flow.Step) {
	_, stores := s.SSA.(*ssa.Store)
	var target mutexes.Path
	if e, ok := s.Syntax().(ast.Expr); ok && stores && s.Cursor.ParentEdgeKind() == edge.AssignStmt_Lhs && (s.Var == nil || s.Var != s.Var.Root) {
		target = f.scope.Path(e)
	} else if s.Kind != flow.Declare && s.Kind != flow.Write || s.Var != s.Var.Root {
		return
	}
	for _, m := range f.mutexes {
		if target.Name != "" && m.path.HasPrefix(target.Key) || target.Name == "" && slices.Contains(m.path.Vars, s.Var.Object) {
			f.add(m, s, held.Replace)
		}
	}
}

// addSharing notes where a mutex gets within the reach of code that is not in
// the graph: a closure, a method value, or whatever is given its address.
func (f *function) addSharing() {
	f.Cursor.Inspect([]ast.Node{(*ast.FuncLit)(nil), (*ast.SelectorExpr)(nil), (*ast.Ident)(nil)}, func(c inspector.Cursor) bool {
		if c == f.Cursor || c.ParentEdgeKind() == edge.CallExpr_Fun {
			return true
		}
		e := c.Node().(ast.Expr)
		for _, op := range f.scope.Later(e) {
			f.share(f.find(op.Mutex), f.stepAt(c))
		}
		_, isLiteral := e.(*ast.FuncLit)
		if !isLiteral && f.isHandedOn(c) {
			if m := f.find(f.scope.Path(e)); m != nil && !f.isSummarized(m, c) {
				f.share(m, f.stepAt(c))
			}
		}
		return !isLiteral
	})
}

// isHandedOn reports whether c is something with an Unlock method that is passed, returned or stored.
func (f *function) isHandedOn(c inspector.Cursor) bool {
	e := c.Node().(ast.Expr)
	if c.ParentEdgeKind() == edge.UnaryExpr_X {
		c = c.Parent()
	}
	if assignment, ok := c.Parent().Node().(*ast.AssignStmt); ok && assignment.Tok == token.DEFINE {
		return false // paths lead through the copy
	}
	switch c.ParentEdgeKind() {
	case edge.CallExpr_Args, edge.ReturnStmt_Results, edge.KeyValueExpr_Value, edge.CompositeLit_Elts, edge.SendStmt_Value, edge.AssignStmt_Rhs:
		if t := f.Info.Types[e]; t.IsValue() {
			method, _, _ := types.LookupFieldOrMethod(t.Type, true, nil, "Unlock")
			return method != nil
		}
	}
	return false
}

// isSummarized reports whether c is an argument of a call whose effect on m is known.
func (f *function) isSummarized(m *mutex, c inspector.Cursor) bool {
	return slices.ContainsFunc(m.events, func(e *held.Event) bool {
		call := callOf(e.Step)
		return call != nil && call.Lparen < c.Node().Pos() && c.Node().End() <= call.Rparen
	})
}

func (f *function) share(m *mutex, s *flow.Step) {
	if m != nil {
		m.shared = append(m.shared, s)
		f.add(m, s, held.HandOn)
	}
}

// stepAt returns the first step of the statement that holds c, or of one around that.
func (f *function) stepAt(c inspector.Cursor) *flow.Step {
	for outer := range c.Enclosing() {
		if statement, ok := outer.Node().(ast.Stmt); ok {
			for _, s := range f.Steps {
				if statement.Pos() <= s.Pos() && s.Pos() < statement.End() {
					return s
				}
			}
		}
	}
	return f.Steps[0]
}
