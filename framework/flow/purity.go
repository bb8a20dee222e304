package flow

import (
	"go/ast"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/internal/typesx"
)

// maxOperations bounds an Expr, so that a sum of thousands of terms does not
// list its variables thousands of times.
const maxOperations = 64

// exprOf returns the pure expression that s evaluates, or nil.
func (x *exprFinder) exprOf(s *Step) *Expr {
	var e *Expr
	switch s.Kind {
	case Read:
		e = x.read(s)
	case Compute:
		e = x.computation(s)
	case Call:
		e = x.call(s)
	}
	if e != nil && e.Operations > maxOperations {
		return nil
	}
	return e
}

func operates(e *Expr)    { e.Operations++ }
func readsMemory(e *Expr) { e.addLoads(Location{}) }
func readsMaps(e *Expr)   { e.addLoads(MapEntries) }

func (x *exprFinder) read(s *Step) *Expr {
	if s.SSA == nil {
		return nil // a callee's read
	}
	whole := &s.Var.read
	if s.Aliased {
		whole = &s.Var.aliasedRead
	}
	if *whole == nil {
		*whole = x.newExpr()
		(*whole).Vars = []*Var{s.Var}
		if object := s.Var.pointee; object != nil {
			(*whole).Vars = []*Var{s.Var, object} // what is reached through the pointer changes with it
		}
		if s.Aliased {
			(*whole).addLoads(s.variableLocation())
		}
	}
	if !s.Partial {
		return *whole
	}
	if len(s.Args) == 1 {
		if index := x.operand(s.Args[0]); index != nil {
			return x.pair(exprKey{form: elementForm}, *whole, index, nil)
		}
	}
	return nil
}

func (x *exprFinder) computation(s *Step) *Expr {
	switch instr := s.SSA.(type) {
	case *ssa.BinOp:
		if s.Cursor.Valid() { // not the hidden counter of a range loop
			return x.binary(s, instr)
		}
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			return x.combine(exprKey{form: unaryForm, op: instr.Op}, s.Args, func(e *Expr) { e.addLoads(locationAt(instr.X)) })
		}
		return x.combine(exprKey{form: unaryForm, op: instr.Op}, s.Args, operates)
	case *ssa.FieldAddr:
		key := exprKey{form: fieldForm, op: token.AND, detail: instr.Field}
		if pointer := s.Args[0]; x.isUnchanged(pointer, s) {
			return x.pair(key, pointer.Expr, nil, nil) // in v, p.err = f(), p is read before the call
		}
		return x.combine(key, s.Args, nil)
	case *ssa.Field:
		return x.combine(exprKey{form: fieldForm, detail: instr.Field}, s.Args, nil)
	case *ssa.IndexAddr:
		// An operand of a type parameter may stand for a slice that is yet to be loaded.
		if _, isPointer := instr.X.Type().Underlying().(*types.Pointer); !isPointer || pointsToArray(instr.X) {
			return x.combine(exprKey{form: indexForm, op: token.AND}, s.Args, nil)
		}
	case *ssa.Index:
		if isValue(instr.X.Type()) {
			return x.combine(exprKey{form: indexForm}, s.Args, nil)
		}
		return x.combine(exprKey{form: indexForm}, s.Args, readsMemory)
	case *ssa.Lookup:
		return x.combine(exprKey{form: indexForm, op: token.MAP, detail: instr.CommaOk}, s.Args, readsMaps)
	case *ssa.Slice:
		return x.slice(s, instr)
	case *ssa.Extract:
		return x.combine(exprKey{form: extractForm, detail: instr.Index}, s.Args, nil)
	case *ssa.TypeAssert:
		if _, written := s.Syntax().(*ast.TypeAssertExpr); !written {
			break // for a type switch or a method value
		}
		if instr.CommaOk {
			return x.combine(exprKey{form: convertForm, op: token.COMMA, detail: instr.AssertedType}, s.Args, nil)
		}
		return x.combine(exprKey{form: convertForm, op: token.TYPE, detail: instr.AssertedType}, s.Args, nil)
	case *ssa.ChangeType, *ssa.ChangeInterface, *ssa.MakeInterface:
		return x.combine(exprKey{form: convertForm, detail: s.Type()}, s.Args, nil)
	case *ssa.Convert:
		if !typesx.IsBasic(instr.Type(), types.IsConstType) {
			break // a new slice, or unsafe
		}
		if typesx.IsBasic(instr.X.Type(), types.IsConstType) {
			return x.combine(exprKey{form: convertForm, detail: s.Type()}, s.Args, nil)
		}
		if typesx.IsBasic(instr.Type(), types.IsString) {
			return x.combine(exprKey{form: convertForm, detail: s.Type()}, s.Args, readsMemory)
		}
	}
	return nil
}

// isValue reports whether the length and the elements of a t are part of the value.
func isValue(t types.Type) bool { return isArray(t) || typesx.IsBasic(t, types.IsString) }

func (x *exprFinder) slice(s *Step, instr *ssa.Slice) *Expr {
	args, given := []*Step{s.Args[0]}, 0
	for i, bound := range []ssa.Value{instr.Low, instr.High, instr.Max} {
		if bound != nil {
			args, given = append(args, s.Args[1+i]), given|1<<i
		}
	}
	return x.combine(exprKey{form: sliceForm, detail: given}, args, nil)
}

var (
	mirrored = map[token.Token]token.Token{token.GTR: token.LSS, token.GEQ: token.LEQ}
	negated  = map[token.Token]token.Token{
		token.EQL: token.NEQ, token.NEQ: token.EQL, token.LSS: token.LEQ, token.LEQ: token.LSS,
	}
)

func (x *exprFinder) binary(s *Step, instr *ssa.BinOp) *Expr {
	left, right := x.operand(s.Args[0]), x.operand(s.Args[1])
	if left == nil || right == nil {
		return nil
	}
	op := instr.Op
	switch op {
	case token.GTR, token.GEQ:
		op, left, right = mirrored[op], right, left
	case token.ADD, token.MUL, token.AND, token.OR, token.XOR, token.EQL, token.NEQ:
		if left.Index > right.Index && (op != token.ADD || typesx.IsBasic(instr.Type(), types.IsNumeric)) {
			left, right = right, left
		}
	}
	return x.pair(exprKey{form: binaryForm, op: op}, left, right, func(e *Expr) {
		e.Operations++
		opposite := exprKey{form: binaryForm, x: indexOf(left), y: indexOf(right)}
		switch op {
		case token.EQL, token.NEQ:
		case token.LSS, token.LEQ:
			if !typesx.IsBasic(instr.X.Type(), types.IsInteger|types.IsString) {
				return // both a < b and b <= a are false of NaN
			}
			opposite.x, opposite.y = opposite.y, opposite.x
		default:
			return
		}
		opposite.op = negated[op]
		if e.Opposite = x.known[opposite]; e.Opposite != nil {
			e.Opposite.Opposite = e
		}
	})
}

func (x *exprFinder) call(s *Step) *Expr {
	if s.Clobbers {
		return nil
	}
	common := s.SSA.(*ssa.Call).Common()
	switch name := builtinName(common); name {
	case "":
	case "len", "cap":
		switch common.Args[0].Type().Underlying().(type) {
		case *types.Map:
			return x.combine(exprKey{form: callForm, detail: name}, s.Args[1:], readsMaps)
		case *types.Chan, *types.Interface:
			return nil // another goroutine may send; a type parameter may be a channel
		}
		fallthrough
	case "real", "imag", "complex":
		return x.combine(exprKey{form: callForm, detail: name}, s.Args[1:], nil)
	case "min", "max":
		return x.combine(exprKey{form: callForm, detail: name}, s.Args[1:], operates)
	default:
		return nil
	}
	summary := x.f.Summary(s)
	if summary.Purity < Repeatable || common.IsInvoke() || common.Signature().Results().Len() == 0 {
		return nil
	}
	if summary.FreshResult && !x.pkg.onlyInspected(s.SSA.(*ssa.Call)) {
		return nil
	}
	return x.combine(exprKey{form: callForm, detail: common.Value}, s.Args[1:], func(e *Expr) {
		e.Operations++
		e.Costly = e.Costly || summary.Costly
		if summary.Purity < SelfContained {
			readsMemory(e)
		}
	})
}
