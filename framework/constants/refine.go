package constants

import (
	"go/token"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
)

// Refine learns from == and !=: past x == 3, x is 3, and past p != nil, p is not zero.
func (domain) Refine(s *flow.Step, result Value, operands values.Operands[Value]) {
	op, compares := s.SSA.(*ssa.BinOp)
	outcome, known := result.Bool()
	if !compares || !known || op.Op != token.EQL && op.Op != token.NEQ {
		return
	}
	// -0 equals 0, so an equal float need not be the same one.
	if zero := zeroOf(op.X.Type()); zero == unknown || zero.kind == floatKind {
		return
	}
	for i, side := range s.Args {
		switch other := operands.Value(s.Args[1-i]); {
		case outcome == (op.Op == token.EQL):
			operands.Narrow(side, other)
		case other.kind == boolKind:
			operands.Narrow(side, boolValue(other.bits == 0))
		case other.IsZero():
			operands.Narrow(side, nonZero)
		}
	}
}
