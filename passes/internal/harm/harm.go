// Package harm knows the uses of a value that panic or block if it is nil, or
// its type's other zero value.
package harm

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// A Harm is a use that fails on a zero value. The zero Harm is none.
type Harm struct {
	Kind Kind
	// Step is the use, and Operand is the one of its Args that must not be zero.
	Step, Operand *flow.Step

	// Callee and Param say who is given an Argument, and as which, counting the receiver.
	Callee *types.Func
	Param  int
	// Inner is the use InCallee, or within a Closure. For that, Operand is the step that lends it the variable.
	Inner *Harm
}

// A Kind says how a value is used.
type Kind uint8

const (
	None       Kind = iota
	Operation       // *p, p.f, s[i], x.(T) or n / d
	Conversion      // of a slice to an array
	Assignment      // *p = v or m[k] = v
	Range           // over the elements of an array pointer, or over a function
	Call            // of a function value
	Method          // of an interface
	Argument        // to a function that certainly dereferences it
	Close           // of a channel
	Send            // outside select
	Receive         // outside select, or by a range loop
	Closure         // that is called or deferred, and has one of the other uses on every path
	InCallee        // by a function of the package, on each path that the call selects. Operand is the argument, or the call for a field of one
	Receiver        // of a method that uses it on some paths, and never tests it
)

// Of returns what goes wrong in f if value is zero.
func Of(f *flow.Func, value *flow.Step) Harm { return In(f, value.User, value) }

// Direct is like [Of], but looks into no callee. It only reads steps, so it suits another function's.
func Direct(value *flow.Step) Harm {
	if user := value.User; user != nil && user.Kind != flow.Read && kindOf(value, user) != None {
		return Harm{Kind: kindOf(value, user), Step: user, Operand: value}
	}
	return Harm{}
}

// In is like [Of] for one user of value, which may then be a constant.
func In(f *flow.Func, user, value *flow.Step) Harm {
	if user == nil || user.Kind == flow.Read {
		return Harm{}
	}
	if _, renames := user.SSA.(*ssa.ChangeType); renames {
		return Of(f, user)
	}
	if kind := kindOf(value, user); kind != None {
		return Harm{Kind: kind, Step: user, Operand: value}
	}
	if target := f.Target(user); target.InView() {
		if i := slices.Index(target.Args, value); i >= 0 && f.SummaryOf(target.Func).Param(i).Dereferenced {
			return Harm{Kind: Argument, Step: user, Operand: value, Callee: target.Func, Param: i}
		}
	}
	return Harm{}
}

func kindOf(value, user *flow.Step) Kind {
	isFirst := len(user.Args) > 0 && user.Args[0] == value
	switch instr := user.SSA.(type) {
	case *ssa.FieldAddr:
		return Operation
	case *ssa.IndexAddr, *ssa.Index:
		if isFirst && !typesx.IsGeneric(value.Type()) {
			return kindOfIndex(value, user)
		}
	case *ssa.Slice:
		return when(isFirst && typesx.Is[*types.Pointer](value.Type()), Operation)
	case *ssa.SliceToArrayPointer:
		return when(pointsToElements(instr.Type()), Conversion)
	case *ssa.Store, *ssa.MapUpdate:
		return when(isFirst && user.Kind == flow.Effect, Assignment)
	case *ssa.TypeAssert:
		return when(!instr.CommaOk, Operation)
	case *ssa.BinOp:
		divides := instr.Op == token.QUO || instr.Op == token.REM
		return when(divides && user.MayPanic && user.Args[1] == value && !typesx.IsGeneric(value.Type()), Operation)
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			return Operation
		}
		return when(instr.Op == token.ARROW && !inSelect(value.Cursor), Receive)
	case *ssa.Send:
		return when(isFirst && !inSelect(value.Cursor), Send)
	case ssa.CallInstruction:
		return kindOfCall(user, instr.Common(), slices.Index(user.Args, value))
	}
	return None
}

func kindOfIndex(value, index *flow.Step) Kind {
	if _, written := index.Syntax().(*ast.IndexExpr); written && index.SSA.Pos() != value.SSA.Pos() {
		return when(!typesx.Is[*types.Array](value.Type()), Operation)
	}
	// A range loop indexes only what is there, but an array's length is in its type.
	return when(pointsToElements(value.Type()) && isRanged(value), Range)
}

// pointsToElements reports whether t is a pointer to an array that is not empty.
func pointsToElements(t types.Type) bool {
	pointer, ok := t.Underlying().(*types.Pointer)
	if !ok {
		return false
	}
	array, ok := pointer.Elem().Underlying().(*types.Array)
	return ok && array.Len() > 0
}

func kindOfCall(call *flow.Step, common *ssa.CallCommon, operand int) Kind {
	builtin, _ := common.Value.(*ssa.Builtin)
	switch {
	case operand == 0 && common.IsInvoke():
		return when(!typesx.IsGeneric(call.Args[0].Type()), Method)
	case operand == 0 && isRanged(call.Args[0]):
		return Range
	case operand == 0:
		return Call
	case builtin != nil:
		return when(builtin.Name() == "close", Close)
	}
	return None
}

func when(condition bool, kind Kind) Kind {
	if condition {
		return kind
	}
	return None
}

// isRanged reports whether value is the operand of a range clause.
func isRanged(value *flow.Step) bool {
	c := value.Cursor
	for c.Valid() && c.ParentEdgeKind() == edge.ParenExpr_X {
		c = c.Parent()
	}
	return c.Valid() && c.ParentEdgeKind() == edge.RangeStmt_X
}

// inSelect reports whether the channel at c is that of a select clause, where nil switches the clause off.
func inSelect(c inspector.Cursor) bool {
	if !c.Valid() {
		return false
	}
	for outer := range c.Enclosing() {
		if _, ok := outer.Node().(ast.Stmt); ok {
			return outer.ParentEdgeKind() == edge.CommClause_Comm
		}
	}
	return false
}
