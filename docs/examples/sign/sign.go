// Package sign reports an index that is always negative.
package sign

import (
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// Analyzer is the check.
var Analyzer = buildflow.NewAnalyzer("sign", "report an index that is always negative", check)

func check(pass *analysis.Pass, fn *buildflow.Func) {
	known := buildflow.Values(fn, signs{lattice.Flat[int]()})
	for _, s := range fn.Steps {
		switch s.SSA.(type) {
		case *ssa.Index, *ssa.IndexAddr:
			if known.Value(s.Args[1]) == lattice.Exactly(-1) {
				pass.Reportf(s.Pos(), "the index in %s is always negative", s.Text())
			}
		}
	}
}

type sign = lattice.FlatValue[int]         // -1, 0 or +1; top is any of them
type signs struct{ lattice.Lattice[sign] } // the domain; it assumes that no int overflows

func (signs) Truth(outcome bool) sign { return lattice.Exactly(map[bool]int{true: 1}[outcome]) }

func (d signs) Evaluate(s *flow.Step, operands values.Operands[sign]) sign {
	if c, ok := s.SSA.(*ssa.Const); ok && s.Type().Underlying() == types.Typ[types.Int] {
		return lattice.Exactly(constant.Sign(c.Value))
	}
	if op, ok := s.SSA.(*ssa.BinOp); ok {
		x, knowsX := operands.Value(s.Args[0]).Get()
		switch y, knowsY := operands.Value(s.Args[1]).Get(); {
		case !knowsX || !knowsY:
		case op.Op == token.MUL:
			return lattice.Exactly(x * y)
		case op.Op == token.ADD && x*y >= 0:
			return lattice.Exactly(max(-1, min(x+y, 1)))
		case op.Op == token.SUB && x*y <= 0:
			return lattice.Exactly(max(-1, min(x-y, 1)))
		}
	}
	return d.Top()
}

func (d signs) Refine(s *flow.Step, result sign, operands values.Operands[sign]) {
	op, ok := s.SSA.(*ssa.BinOp)
	if ok && op.Op == token.LSS && result == d.Truth(true) && operands.Value(s.Args[1]) == lattice.Exactly(0) {
		operands.Narrow(s.Args[0], lattice.Exactly(-1)) // x < 0
	}
}
