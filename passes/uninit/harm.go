package uninit

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// findHarms returns the reads that fail on a zero value which their variable
// may start with, and for each what happens then.
func findHarms(fn *check.Func) (harms map[*flow.Step]string) {
	for _, v := range fn.Vars {
		if !check.IsBare(v) && fn.Zeroed(v.Steps[1]) == nil {
			continue
		}
		for _, s := range v.Steps {
			if s.Kind != flow.Read || s.Aliased || s.Partial || !s.Cursor.Valid() {
				continue
			}
			if harm := harmOf(fn, s); harm != "" && check.IsEvaluated(fn, s) && !isWanted(fn, s) {
				if harms == nil {
					harms = make(map[*flow.Step]string)
				}
				harms[s] = harm
			}
		}
	}
	return harms
}

// harmOf words what goes wrong if value is zero, or returns "".
func harmOf(fn *check.Func, value *flow.Step) string {
	user := value.User
	if user == nil || user.Kind == flow.Read {
		return ""
	}
	isFirst := user.Args[0] == value
	switch instr := user.SSA.(type) {
	case *ssa.ChangeType:
		return harmOf(fn, user)
	case *ssa.FieldAddr:
		return panics(user)
	case *ssa.IndexAddr, *ssa.Index:
		// A range loop indexes too, but only what is there.
		_, written := user.Syntax().(*ast.IndexExpr)
		written = written && user.SSA.Pos() != value.SSA.Pos()
		if _, isArray := value.Type().Underlying().(*types.Array); isFirst && written && !isArray && !isGeneric(value) {
			return panics(user)
		}
	case *ssa.Store, *ssa.MapUpdate:
		if isFirst && user.Kind == flow.Effect {
			return "the assignment to " + check.Text(user) + " panics"
		}
	case *ssa.TypeAssert:
		if !instr.CommaOk {
			return panics(user)
		}
	case *ssa.BinOp:
		if (instr.Op == token.QUO || instr.Op == token.REM) && user.MayPanic && user.Args[1] == value && !isGeneric(value) {
			return panics(user)
		}
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			return panics(user)
		}
		if instr.Op == token.ARROW && !inSelect(value.Cursor) {
			return "receiving from it blocks for ever"
		}
	case *ssa.Send:
		if isFirst && !inSelect(value.Cursor) {
			return "sending on it blocks for ever"
		}
	case ssa.CallInstruction:
		return harmOfCall(fn, user, instr.Common(), slices.Index(user.Args, value))
	}
	return ""
}

func harmOfCall(fn *check.Func, call *flow.Step, common *ssa.CallCommon, operand int) string {
	builtin, _ := common.Value.(*ssa.Builtin)
	switch {
	case operand == 0 && common.IsInvoke():
		if !isGeneric(call.Args[0]) {
			return "calling its method " + common.Method.Name() + " panics"
		}
	case operand == 0:
		return "calling it panics"
	case builtin != nil && builtin.Name() == "close":
		return "closing it panics"
	case !common.IsInvoke() && fn.Summary(call).Param(operand-1).Dereferenced:
		return call.Callee().Name() + " panics on it"
	}
	return ""
}

// isGeneric reports whether the type of value is a type parameter, whose zero value may be of any kind.
func isGeneric(value *flow.Step) bool {
	_, generic := types.Unalias(value.Type()).(*types.TypeParam)
	return generic
}

func panics(user *flow.Step) string {
	if user.Implicit {
		return "using it panics"
	}
	if _, isName := user.Syntax().(*ast.Ident); isName {
		return "selecting from it panics" // through an embedded field
	}
	return check.Text(user) + " panics"
}

// inSelect reports whether the channel at c is that of a select clause, where nil switches the clause off.
func inSelect(c inspector.Cursor) bool {
	for outer := range c.Enclosing() {
		if _, ok := outer.Node().(ast.Stmt); ok {
			return outer.ParentEdgeKind() == edge.CommClause_Comm
		}
	}
	return false
}
