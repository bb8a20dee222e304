package intervals

import (
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/typesx"
)

type operands = values.Operands[Value]

// valueOf returns what an operand yielded, within the limits of its type.
func valueOf(s *flow.Step, in operands) Value { return in.Value(s).Meet(Limits(s)) }

func (domain) Evaluate(s *flow.Step, in operands) Value {
	if s.Kind == flow.Const {
		return valueOfConst(s.SSA.(*ssa.Const))
	}
	limits := Limits(s)
	if limits == unknown {
		return unknown
	}
	if s.IsLaterIndex() {
		return AtLeast(1)
	}
	if limits == lengths {
		return length(s, in).Meet(limits).loosened(limits)
	}
	return exact(s, in).with(limits, interval.wrap).loosened(limits)
}

// exact returns the integer or boolean that s yields, before it wraps around.
func exact(s *flow.Step, in operands) Value {
	switch instr := s.SSA.(type) {
	case *ssa.BinOp:
		x, y := s.Args[0], s.Args[1]
		switch {
		case !isComparison(instr.Op):
			return ofIntegers(instr.Op, x, y, in)
		case typesx.IsBasic(instr.X.Type(), types.IsInteger|types.IsBoolean):
			return outcomes(instr.Op, valueOf(x, in).Minus(valueOf(y, in)).Meet(in.Difference(x, y)))
		case typesx.IsBasic(instr.X.Type(), types.IsString) && (instr.Op == token.EQL || instr.Op == token.NEQ):
			return equalTexts(instr.Op, valueOf(x, in), valueOf(y, in))
		}
	case *ssa.UnOp:
		switch instr.Op {
		case token.SUB:
			return Exactly(0).Minus(valueOf(s.Args[0], in))
		case token.XOR:
			return Exactly(-1).Minus(valueOf(s.Args[0], in))
		case token.NOT:
			return Exactly(1).Minus(valueOf(s.Args[0], in))
		}
	case *ssa.Convert, *ssa.ChangeType:
		return valueOf(s.Args[0], in)
	case *ssa.Call:
		return builtin(s, in)
	}
	return unknown
}

func ofIntegers(op token.Token, x, y *flow.Step, in operands) Value {
	if Limits(x) == unknown || Limits(y) == unknown {
		return unknown
	}
	return valueOf(x, in).with(valueOf(y, in), func(x, y interval) interval { return operate(op, x, y) })
}

func outcomes(op token.Token, difference Value) Value {
	return Value{compare(op, difference.narrow), compare(op, difference.wide)}
}

// equalTexts decides == and != by the lengths, if they differ or are both zero.
func equalTexts(op token.Token, x, y Value) Value {
	return x.with(y, func(x, y interval) interval {
		if x.meet(y) == empty || x.join(y) == only(zero) {
			return compare(op, x.subtract(y))
		}
		return everything
	})
}

func builtin(call *flow.Step, in operands) Value {
	switch name := call.Builtin(); name {
	case "len", "cap", "copy":
		if base, same := values.BaseOf(call); same {
			return valueOf(base, in)
		}
		return lengths
	case "min", "max":
		pick := least
		if name == "max" {
			pick = greatest
		}
		result := valueOf(call.Args[1], in)
		for _, arg := range call.Args[2:] {
			result = result.with(valueOf(arg, in), func(x, y interval) interval {
				if x == empty || y == empty {
					return empty
				}
				return interval{pick(x.lo, y.lo), pick(x.hi, y.hi)}
			})
		}
		return result
	}
	return unknown
}

// Offset is the constant that s adds to base, where that cannot wrap around.
func (domain) Offset(s, base *flow.Step, in operands) Value {
	limits, offset := Limits(s), Exactly(0)
	if limits == unknown {
		return unknown
	}
	if op, ok := s.SSA.(*ssa.BinOp); ok {
		if offset = valueOf(s.Args[1], in); base == s.Args[1] {
			offset = valueOf(s.Args[0], in)
		} else if op.Op == token.SUB {
			offset = Exactly(0).Minus(offset)
		}
	}
	sum := valueOf(base, in).with(offset, interval.add)
	if !sum.narrow.within(limits.narrow) {
		offset.narrow = everything
	}
	if !sum.wide.within(limits.wide) {
		offset.wide = everything
	}
	return offset
}

func valueOfConst(c *ssa.Const) Value {
	limits := limitsOf(c.Type())
	switch {
	case limits == unknown && !typesx.IsBasic(c.Type(), types.IsInteger):
		return unknown
	case c.Value == nil:
		return Exactly(0)
	case c.Value.Kind() == constant.Bool:
		return domain{}.Truth(constant.BoolVal(c.Value))
	case c.Value.Kind() == constant.String:
		return Exactly(int64(len(constant.StringVal(c.Value))))
	case limits == lengths:
		return unknown
	case typesx.IsBasic(c.Type(), types.IsUnsigned):
		return everywhere(only(unsigned(c.Uint64())))
	}
	return Exactly(c.Int64())
}
