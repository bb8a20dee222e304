// Package sign reports an index that is always negative.
package sign

import (
	"cmp"
	"go/constant"
	"go/token"
	"go/types"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// Analyzer is the check.
var Analyzer = buildflow.NewAnalyzer("sign", "report an index that is always negative", check)

type sign = lattice.FlatValue[int] // -1, 0 or +1; top is any of them

var signs = lattice.Flat[int]()

func check(pass *analysis.Pass, fn *buildflow.Func) {
	states, values := lattice.Map(signs), flow.NewEvaluator(fn.Func, signs, signOf)
	facts, err := flow.Solve(fn.Func, flow.Analysis[lattice.MapValue[sign]]{
		Lattice: states, Boundary: states.Top(), Transfer: values.Transfer,
	})
	if err != nil {
		panic(err) // buildflow reports it, and goes on to the next function
	}
	for s, state := range facts.All() {
		switch s.SSA.(type) {
		case *ssa.Index, *ssa.IndexAddr:
			if values.Value(s.Args[1], state) == lattice.Exactly(-1) {
				pass.Reportf(s.Pos(), "the index in %s is always negative", s.Text())
			}
		}
	}
}

// signOf applies the rules of signs to values of type int. It assumes that nothing overflows.
func signOf(s *flow.Step, args []sign) sign {
	if c, ok := s.SSA.(*ssa.Const); ok && s.Type().Underlying() == types.Typ[types.Int] {
		return lattice.Exactly(constant.Sign(c.Value))
	}
	if op, ok := s.SSA.(*ssa.BinOp); ok && !args[0].IsTop() && !args[1].IsTop() {
		x, _ := args[0].Get()
		y, _ := args[1].Get()
		switch {
		case op.Op == token.MUL:
			return lattice.Exactly(x * y)
		case op.Op == token.ADD && x*y >= 0:
			return lattice.Exactly(cmp.Compare(x, -y))
		case op.Op == token.SUB && x*y <= 0:
			return lattice.Exactly(cmp.Compare(x, y))
		}
	}
	return signs.Top()
}
