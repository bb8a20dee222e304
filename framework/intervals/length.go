package intervals

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// length returns the length of the slice or string that s yields.
func length(s *flow.Step, in operands) Value {
	switch instr := s.SSA.(type) {
	case *ssa.MakeSlice, *ssa.ChangeType:
		return valueOf(s.Args[0], in)
	case *ssa.Convert:
		if isBytes(instr.Type()) && isBytes(instr.X.Type()) {
			return valueOf(s.Args[0], in)
		}
	case *ssa.BinOp:
		if instr.Op == token.ADD {
			return domain{}.Add(valueOf(s.Args[0], in), valueOf(s.Args[1], in))
		}
	case *ssa.Slice:
		low, high := Exactly(0), wholeLength(s, instr, in)
		if instr.Low != nil {
			low = valueOf(s.Args[1], in).Meet(lengths)
		}
		if instr.High != nil {
			high = valueOf(s.Args[2], in)
		}
		return high.Minus(low)
	case *ssa.Call:
		if s.Builtin() == "append" && len(s.Args) == 3 {
			return domain{}.Add(valueOf(s.Args[1], in), valueOf(s.Args[2], in).Meet(lengths))
		}
		if Splits(s) {
			return splitLength(s, in)
		}
	}
	return unknown
}

// wholeLength returns the length of what s slices. That of a declared array
// counts as unknown, since it may depend on the build target.
func wholeLength(s *flow.Step, instr *ssa.Slice, in operands) Value {
	array, ok := instr.X.(*ssa.Alloc)
	if ok && (array.Comment == "varargs" || array.Comment == "slicelit" && !hasKeys(s.Syntax())) {
		return Exactly(array.Type().(*types.Pointer).Elem().Underlying().(*types.Array).Len())
	}
	if limitsOf(instr.X.Type()) == lengths {
		return valueOf(s.Args[0], in)
	}
	return lengths
}

func hasKeys(n ast.Node) bool {
	literal, ok := n.(*ast.CompositeLit)
	return !ok || slices.ContainsFunc(literal.Elts, func(e ast.Expr) bool {
		_, keyed := e.(*ast.KeyValueExpr)
		return keyed
	})
}

// isBytes reports whether t is a string or a slice of bytes.
func isBytes(t types.Type) bool {
	if slice, ok := t.Underlying().(*types.Slice); ok {
		return types.Identical(slice.Elem().Underlying(), types.Typ[types.Byte])
	}
	return typesx.IsBasic(t, types.IsString)
}

// textFunction returns the name of the function of strings or bytes that s calls, or "".
func textFunction(s *flow.Step) string {
	callee := s.Callee()
	if callee == nil || callee.Pkg() == nil || callee.Signature().Recv() != nil {
		return ""
	}
	if path := callee.Pkg().Path(); path != "strings" && path != "bytes" {
		return ""
	}
	return callee.Name()
}

// Splits reports whether s calls Split, SplitN, SplitAfter or SplitAfterN, of strings or of bytes.
func Splits(s *flow.Step) bool {
	return slices.Contains([]string{"Split", "SplitN", "SplitAfter", "SplitAfterN"}, textFunction(s))
}

// splitLength is what Split and its kin promise: a first part, unless the
// separator is empty or the count is zero, and no more parts than a positive count.
func splitLength(call *flow.Step, in operands) Value {
	count := Exactly(-1)
	if len(call.Args) > 3 {
		count = valueOf(call.Args[3], in)
	}
	return valueOf(call.Args[2], in).with(count, func(separator, count interval) interval {
		parts := nonNegative
		if zero.less(separator.lo) && count.meet(only(zero)) == empty {
			parts.lo = one
		}
		if !count.lo.negative() {
			parts = parts.meet(interval{zero, count.hi})
		}
		return parts
	})
}

// refineSearch learns that a text is at least as long as one that was found in it.
func refineSearch(call *flow.Step, found bool, in operands) {
	switch textFunction(call) {
	case "HasPrefix", "HasSuffix", "Contains":
		if found {
			narrow(call.Args[1], domain{}.Add(valueOf(call.Args[2], in), AtLeast(0)), in)
		}
	}
}
