package available

import (
	"slices"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
)

// A Holding says that a variable has the present value of an expression.
type Holding struct {
	Var  *flow.Var
	Expr *flow.Expr
}

// Held holds the members of Holdings that are true on every path to each point.
type Held struct {
	*flow.Facts[*bitset.BitSet]
	Holdings []Holding

	byExpr map[*flow.Expr][]uint
}

// AnalyzeHeld solves the forward must problem in which v = e holds until v or e
// changes, for the expressions in set.
func AnalyzeHeld(f *flow.Func, set *flow.ExprSet) (*Held, error) {
	h := &Held{byExpr: make(map[*flow.Expr][]uint)}
	members := make(map[Holding]uint)
	for _, s := range f.Steps {
		if holding, ok := holdingAfter(s, set); ok {
			if _, seen := members[holding]; !seen {
				members[holding] = uint(len(h.Holdings))
				h.byExpr[holding.Expr] = append(h.byExpr[holding.Expr], members[holding])
				h.Holdings = append(h.Holdings, holding)
			}
		}
	}
	dependence := flow.NewDependence(len(h.Holdings))
	for member, holding := range h.Holdings {
		dependence.OnVar(member, holding.Var)
		dependence.OnExpr(member, holding.Expr)
	}

	sets := lattice.Powerset(len(h.Holdings))
	var err error
	h.Facts, err = flow.Solve(f, flow.Analysis[*bitset.BitSet]{
		Lattice:  lattice.Dual(sets),
		Boundary: sets.Bottom(),
		Transfer: func(s *flow.Step, held *bitset.BitSet) *bitset.BitSet {
			dependence.Kill(s, held)
			if holding, ok := holdingAfter(s, set); ok {
				held.Set(members[holding])
			}
			return held
		},
	})
	if err != nil {
		return nil, err
	}
	return h, nil
}

// Holders returns the variables that hold e, given the fact at some point.
func (h *Held) Holders(e *flow.Expr, held *bitset.BitSet) (vars []*flow.Var) {
	for _, member := range h.byExpr[e] {
		if held.Test(member) {
			vars = append(vars, h.Holdings[member].Var)
		}
	}
	return vars
}

func holdingAfter(s *flow.Step, set *flow.ExprSet) (Holding, bool) {
	if s.Kind != flow.Write || s.Aliased {
		return Holding{}, false
	}
	value := s.Args[0]
	if _, ok := set.Member(value.Expr); !ok || value.Block != s.Block {
		return Holding{}, false
	}
	// In x, y = y, x+y the value is out of date by the time it is stored.
	first := s.Block.Steps[0].Index
	since := s.Block.Steps[value.Index-first+1 : s.Index-first+1]
	return Holding{s.Var, value.Expr}, !slices.ContainsFunc(since, value.Expr.ChangedBy)
}
