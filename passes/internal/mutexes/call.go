package mutexes

import (
	"go/ast"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

var lockMethods = map[string]Action{
	"Lock":     {Effect: Locks, Waits: Always},
	"RLock":    {Effect: Locks, Waits: Always, Read: true},
	"TryLock":  {Effect: LocksOnSuccess},
	"TryRLock": {Effect: LocksOnSuccess, Read: true},
	"Unlock":   {Effect: Unlocks},
	"RUnlock":  {Effect: Unlocks, Read: true},
}

// lockMethod returns what fn does, if it has the name and the results of a mutex's method.
func lockMethod(fn *types.Func) (Action, bool) {
	if fn == nil || !strings.HasSuffix(fn.Name(), "ock") || fn.Signature().Recv() == nil {
		return Action{}, false
	}
	action, ok := lockMethods[fn.Name()]
	results := fn.Signature().Results()
	if action.Effect == LocksOnSuccess {
		ok = results.Len() == 1 && types.Identical(results.At(0).Type(), types.Typ[types.Bool])
	} else if results.Len() > 0 {
		ok = false
	}
	if fn.Pkg().Path() != "sync" {
		action.Waits = Never // it may be re-entrant, or do nothing
	}
	return action, ok
}

// Ops returns what a call does. Its function may be a literal.
func (s *Scope) Ops(call *ast.CallExpr) []Op {
	if literal, ok := ast.Unparen(call.Fun).(*ast.FuncLit); ok {
		return s.instantiateLiteral(literal, call.Args)
	}
	callee, _ := typeutil.Callee(s.info, call).(*types.Func)
	if !s.Concerns(callee) {
		return nil
	}
	return s.opsOf(callee, call.Fun, call.Args)
}

// Later returns what may be done whenever a function value is called, if e is a literal or a method value.
func (s *Scope) Later(e ast.Expr) (ops []Op) {
	switch e := e.(type) {
	case *ast.FuncLit:
		ops = s.literal(e)
	case *ast.SelectorExpr:
		if method, ok := s.info.Uses[e.Sel].(*types.Func); ok && s.Changes(method) {
			ops = s.opsOf(method, e, nil)
		}
	}
	return slices.DeleteFunc(slices.Clone(ops), func(op Op) bool { return op.Effect == Unchanged })
}

func (s *Scope) opsOf(callee *types.Func, fun ast.Expr, args []ast.Expr) []Op {
	var operands []Path
	var class Class
	selector, _ := ast.Unparen(fun).(*ast.SelectorExpr)
	if selection := s.info.Selections[selector]; selection != nil && selection.Kind() == types.MethodVal {
		receiver, embedded := selectFields(s.Path(selector.X), selection.Recv(), selection.Index()[:len(selection.Index())-1])
		operands, class = append(operands, receiver), s.classOf(selector.X, embedded)
	} else if selection != nil {
		return nil // a method expression
	}
	known := s.summaries.Of(callee)
	action, direct := lockMethod(callee)
	if direct && (known == nil || callee.Pkg().Path() == "sync") {
		action.Class = class
		if len(args) > 0 { // one of many, by its key
			operands[0] = s.withOperands(operands[0], "(%s)", args...)
		}
		return []Op{{action, operands[0], true}}
	}
	var ops []Op
	for _, op := range known.Ops {
		var p Path
		switch i := op.Param - len(operands); {
		case op.Param < 0:
			p.Name = op.Fields[strings.LastIndexAny(op.Fields, "/:")+1:]
		case i < 0:
			p = operands[0]
			p.Name += op.Fields
		case i < len(args):
			p = s.Path(args[i])
			p.Name += op.Fields
		default:
			continue
		}
		p.Fields += op.Fields
		ops = append(ops, Op{Action: op.Action, Mutex: p})
	}
	return ops
}

// classOf returns the class of the mutex e, or of the field that is embedded in it.
func (s *Scope) classOf(e ast.Expr, embedded *types.Var) Class {
	v, owner := embedded, e
	if v == nil {
		switch e := withoutAddress(e).(type) {
		case *ast.SelectorExpr:
			v, _ = s.info.Uses[e.Sel].(*types.Var)
			owner = e.X
		case *ast.Ident:
			v, _ = s.info.Uses[e].(*types.Var)
		}
	}
	if v == nil || isLocal(v) && isReference(v.Type()) {
		return Class{Name: s.typeName(e)}
	}
	class := Class{Name: v.Name(), Private: !v.Exported() && !isReference(v.Type())}
	if v.IsField() {
		class.Name = s.typeName(owner) + "." + class.Name
	}
	return class
}

func (s *Scope) typeName(e ast.Expr) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(types.TypeString(s.info.TypeOf(e), nil), "*"), "[")
	return name
}

// instantiateLiteral is opsOf for a function literal that is called where it stands.
func (s *Scope) instantiateLiteral(literal *ast.FuncLit, args []ast.Expr) []Op {
	params := slices.Collect(s.info.TypeOf(literal).(*types.Signature).Params().Variables())
	ops := slices.Clone(s.literal(literal))
	for i, op := range ops {
		if at := slices.Index(params, op.Mutex.Root); 0 <= at && at < len(args) {
			ops[i].Mutex = s.Path(args[at])
			ops[i].Mutex.Name += op.Mutex.Fields
			ops[i].Mutex.Fields += op.Mutex.Fields
		}
	}
	return ops
}

func (s *Scope) literal(literal *ast.FuncLit) []Op {
	ops, known := s.literals[literal]
	if !known {
		if s.literals == nil {
			s.literals = make(map[*ast.FuncLit][]Op)
		}
		ops = s.overall(literal.Body, s.info.TypeOf(literal).(*types.Signature))
		s.literals[literal] = ops
	}
	return ops
}
