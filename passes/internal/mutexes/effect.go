package mutexes

import (
	"go/ast"
	"go/types"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/cfg"

	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
)

// A graph is the control flow of a body, with a step for each statement.
type graph struct {
	*solver.Graph
	blocks []*cfg.Block
	info   *types.Info
	sig    *types.Signature
}

func (s *Scope) newGraph(body *ast.BlockStmt, sig *types.Signature) *graph {
	blocks := cfg.New(body, func(call *ast.CallExpr) bool {
		name, _ := call.Fun.(*ast.Ident)
		return s.info.Uses[name] != types.Universe.Lookup("panic")
	}).Blocks
	succs, steps := make([][]int, len(blocks)), make([]int, len(blocks))
	for i, b := range blocks {
		steps[i] = len(b.Nodes)
		for _, succ := range b.Succs {
			succs[i] = append(succs[i], int(succ.Index))
		}
	}
	return &graph{solver.NewGraph(succs, steps), blocks, s.info, sig}
}

// A path through a body has locked the mutex once more than it has unlocked it,
// or as often, or once less. A deferred call counts where it is deferred.
const (
	fewer = iota
	even
	more
	unclear
	balances
)

// effect returns the overall effect of the sites, which are about one mutex.
func (g *graph) effect(sites []site) Effect {
	sets := lattice.Powerset(balances)
	solved, err := solver.Solve(g.Graph, solver.Problem[*bitset.BitSet]{
		Lattice:  sets,
		Boundary: sets.Bottom().Set(even),
		Transfer: func(block, step int, before *bitset.BitSet) *bitset.BitSet {
			n := g.blocks[block].Nodes[step]
			for _, at := range sites {
				if n.Pos() <= at.pos && at.pos < n.End() {
					before = shift(before, at.Effect)
				}
			}
			return before
		},
	})
	if err != nil {
		return Unknown
	}
	successes, failures := sets.Bottom(), sets.Bottom()
	for i, b := range g.blocks {
		if exit := b.Return(); exit != nil && g.succeeds(exit) {
			successes.InPlaceUnion(solved.Out(i))
		} else if exit != nil {
			failures.InPlaceUnion(solved.Out(i))
		}
	}
	only := func(set *bitset.BitSet, balance uint) bool { return set.Count() == 1 && set.Test(balance) }
	switch all := successes.Union(failures); {
	case all.None() || only(all, even):
		return Unchanged
	case only(all, more):
		return Locks
	case only(all, fewer):
		return Unlocks
	case only(successes, more) && only(failures, even):
		return LocksOnSuccess
	case !all.Test(fewer) && !all.Test(unclear):
		return MayLock
	}
	return Unknown
}

func shift(before *bitset.BitSet, effect Effect) *bitset.BitSet {
	after := bitset.MustNew(balances)
	for balance := range before.EachSet() {
		switch {
		case effect == Unchanged:
			after.Set(balance)
		case effect == Locks && balance < more:
			after.Set(balance + 1)
		case (effect == MayLock || effect == LocksOnSuccess) && balance == even:
			after.Set(even).Set(more)
		case effect == Unlocks && (balance == even || balance == more):
			after.Set(balance - 1)
		default:
			after.Set(unclear)
		}
	}
	return after
}

// succeeds reports whether the last result of a return statement is true, or a nil error.
func (g *graph) succeeds(exit *ast.ReturnStmt) bool {
	if len(exit.Results) == 0 {
		return false
	}
	name, _ := exit.Results[len(exit.Results)-1].(*ast.Ident)
	isError := g.sig.Results().At(g.sig.Results().Len()-1).Type() == types.Universe.Lookup("error").Type()
	return g.info.Uses[name] == types.Universe.Lookup("true") || isError && g.info.Uses[name] == types.Universe.Lookup("nil")
}
