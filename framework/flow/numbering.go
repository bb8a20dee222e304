package flow

import (
	"go/constant"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// An exprKey identifies an expression by its operands' indexes.
type exprKey struct {
	form   form
	op     token.Token
	x, y   int32
	detail any // a type, function, package-level variable, *Var or constant value
}

type form uint8

const (
	constForm form = iota
	addressForm
	elementForm
	unaryForm
	binaryForm
	fieldForm
	indexForm
	sliceForm
	convertForm
	extractForm
	callForm
	listForm // a pair of operands, for expressions that have more than two
	typeForm // a constant's type, as an operand
)

// An exprFinder gives the steps their Exprs.
type exprFinder struct {
	pkg   *Package
	f     *Func
	known map[exprKey]*Expr
	slab  slab[Expr]

	// An operand that was evaluated before this step may be out of date.
	lastChange int
}

func (x *exprFinder) find(p *Package, f *Func) {
	x.pkg, x.f, x.known = p, f, emptied(x.known)
	loads := unorderedLoads{statements: &p.statements}
	for _, b := range f.Blocks {
		if len(b.Steps) > 0 {
			x.lastChange = b.Steps[0].Index - 1
		}
		for _, s := range b.Steps {
			s.Expr = x.exprOf(s)
			loads.visit(s)
			if s.Clobbers || s.Defines() {
				x.lastChange = s.Index
			}
		}
	}
	counts, total := make([]int, len(f.Exprs)), 0
	for _, s := range f.Steps {
		if s.Expr != nil {
			counts[s.Expr.Index]++
			total++
		}
	}
	steps := make([]*Step, total)
	for i, e := range f.Exprs {
		e.Steps, steps = steps[:0:counts[i]], steps[counts[i]:]
	}
	for _, s := range f.Steps {
		if s.Expr != nil {
			s.Expr.Steps = append(s.Expr.Steps, s)
		}
	}
}

func (x *exprFinder) newExpr() *Expr {
	e := x.slab.one()
	e.Index = len(x.f.Exprs)
	x.f.Exprs = append(x.f.Exprs, e)
	return e
}

// operand returns the Expr that arg still stands for, or nil.
func (x *exprFinder) operand(arg *Step) *Expr {
	switch {
	case arg.Block != nil && arg.Index <= x.lastChange:
		return nil
	case arg.Block != nil || arg.Expr != nil:
		return arg.Expr
	case arg.Kind == Const:
		arg.Expr = x.constant(arg)
	case arg.Kind == Address && arg.Var != nil:
		// What is reached through the address changes with the variable.
		arg.Expr = x.intern(exprKey{form: addressForm, detail: arg.Var}, func(e *Expr) { e.Vars = []*Var{arg.Var} })
	case arg.Kind == Address && isGlobal(arg.SSA):
		arg.Expr = x.intern(exprKey{form: addressForm, detail: arg.SSA}, nil)
	}
	return arg.Expr
}

// isUnchanged reports whether the pure step arg would yield the same at its user, in the same block.
func (x *exprFinder) isUnchanged(arg, user *Step) bool {
	return arg.Block == user.Block && arg.Expr != nil && user.Index-arg.Index <= maxOperandAge &&
		!slices.ContainsFunc(x.f.Steps[arg.Index:user.Index], arg.Expr.ChangedBy)
}

// maxOperandAge keeps isUnchanged from being quadratic in a long literal.
const maxOperandAge = 64

func (x *exprFinder) constant(s *Step) *Expr {
	if s.Varies {
		return x.newExpr() // it may equal no other constant on the next target
	}
	c := s.SSA.(*ssa.Const)
	key := exprKey{form: constForm}
	if basic, ok := c.Type().(*types.Basic); ok {
		key.x = -int32(basic.Kind())
	} else {
		key.x = int32(x.intern(exprKey{form: typeForm, detail: c.Type()}, nil).Index)
	}
	switch {
	case c.Value == nil:
	case c.Value.Kind() == constant.Bool || c.Value.Kind() == constant.Int && constant.BitLen(c.Value) < 64:
		key.detail = constant.Val(c.Value)
	default:
		key.detail = c.Value.ExactString()
	}
	return x.intern(key, nil)
}

// intern returns the Expr for key, and calls describe if it is new.
func (x *exprFinder) intern(key exprKey, describe func(*Expr)) *Expr {
	e := x.known[key]
	if e == nil {
		e = x.newExpr()
		x.known[key] = e
		if describe != nil {
			describe(e)
		}
	}
	return e
}

// combine returns the Expr that key makes of args, or nil if one of them has
// none. It calls describe if the Expr is new.
func (x *exprFinder) combine(key exprKey, args []*Step, describe func(*Expr)) *Expr {
	var operands [2]*Expr
	for i, arg := range args {
		operand := x.operand(arg)
		switch {
		case operand == nil:
			return nil
		case i >= 2:
			operand = x.pair(exprKey{form: listForm}, operands[1], operand, nil)
		}
		operands[min(i, 1)] = operand
	}
	return x.pair(key, operands[0], operands[1], describe)
}

func (x *exprFinder) pair(key exprKey, first, second *Expr, describe func(*Expr)) *Expr {
	key.x, key.y = indexOf(first), indexOf(second)
	return x.intern(key, func(e *Expr) {
		e.include(first)
		e.include(second)
		if describe != nil {
			describe(e)
		}
	})
}

func indexOf(e *Expr) int32 {
	if e == nil {
		return -1
	}
	return int32(e.Index)
}

func (e *Expr) include(operand *Expr) {
	if operand == nil {
		return
	}
	e.Operations += operand.Operations
	if e.loads == nil {
		e.ReadsMemory, e.loads = operand.ReadsMemory, operand.loads
	} else {
		e.addLoads(operand.loads...)
	}
	e.Costly = e.Costly || operand.Costly
	if e.Vars == nil {
		e.Vars = slices.Clip(operand.Vars)
		return
	}
	for _, v := range operand.Vars {
		if !slices.Contains(e.Vars, v) {
			e.Vars = append(e.Vars, v)
		}
	}
}

func isGlobal(node ssa.Node) bool {
	_, ok := node.(*ssa.Global)
	return ok
}
