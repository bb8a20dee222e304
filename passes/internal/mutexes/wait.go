package mutexes

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
)

// waits returns the function that says how surely a call of b blocks at a site.
func (b *body) waits() func(site) Wait {
	var ahead *flow.Facts[*bitset.BitSet]
	var flagTests, optionTests []*flow.Block
	return func(at site) Wait {
		if at.Waits == Never || at.step.Block.Index == 0 {
			return at.Waits
		}
		if ahead == nil {
			ahead = b.locksAhead()
			flagTests, optionTests = b.branchesOn(isFlag), b.branchesOn(isOption)
		}
		meets, misses := uint(2*at.mutex), uint(2*at.mutex+1)
		decides := func(test *flow.Block) bool {
			yes, no := ahead.In(test.Succs[0]), ahead.In(test.Succs[1])
			return test.Index < at.step.Block.Index && (yes.Test(meets) != no.Test(meets) || yes.Test(misses) != no.Test(misses))
		}
		switch {
		case slices.ContainsFunc(flagTests, decides):
			return Never // the caller says whether it holds the lock
		case !ahead.In(b.graph.Blocks[0]).Test(misses):
			return at.Waits
		case isInBranch(at.step, b.Syntax), slices.ContainsFunc(optionTests, decides):
			return min(at.Waits, Sometimes)
		}
		return min(at.Waits, Usually)
	}
}

// locksAhead solves the backward problem with two members for each mutex: some
// path from here meets a site that may wait for it, and some path misses them all.
func (b *body) locksAhead() *flow.Facts[*bitset.BitSet] {
	sets := lattice.Powerset(2 * len(b.mutexes))
	exit := sets.Bottom()
	for mutex := range b.mutexes {
		exit.Set(uint(2*mutex + 1))
	}
	return must.Get(flow.Solve(b.graph, flow.Analysis[*bitset.BitSet]{
		Direction: solver.Backward, Lattice: sets, Boundary: exit,
		Transfer: func(s *flow.Step, fact *bitset.BitSet) *bitset.BitSet {
			for _, at := range b.at[s] {
				if at.Waits != Never || at.Effect != Unchanged && !at.isDeferred() {
					fact.SetTo(uint(2*at.mutex), at.Waits != Never).SetTo(uint(2*at.mutex+1), at.Waits != Always)
				}
			}
			return fact
		},
	}))
}

// branchesOn returns the blocks whose branch is computed from a step of some kind.
func (b *body) branchesOn(matches func(*flow.Step) bool) []*flow.Block {
	var uses func(*flow.Step) bool
	uses = func(s *flow.Step) bool { return matches(s) || slices.ContainsFunc(s.Args, uses) }
	return slices.DeleteFunc(slices.Clone(b.graph.Blocks), func(block *flow.Block) bool { return block.Branch() == nil || !uses(block.Branch()) })
}

// isFlag reports whether s reads a boolean parameter.
func isFlag(s *flow.Step) bool {
	return s.Kind == flow.Read && s.Var == s.Var.Root && isOfParameter(s) && typesx.IsBasic(s.Var.Type, types.IsBoolean)
}

// isOption reports whether s yields a flag or an enumeration that is a parameter, or a field of one.
func isOption(s *flow.Step) bool {
	t := s.Type()
	return t != nil && (typesx.IsBasic(t, types.IsBoolean) || typesx.Named(t) != nil && typesx.IsBasic(t, types.IsInteger)) && isOfParameter(s)
}

func isOfParameter(s *flow.Step) bool {
	switch s.SSA.(type) {
	case *ssa.UnOp, *ssa.FieldAddr:
		if s.Kind == flow.Read {
			return s.Var.Object != nil && s.Var.Object.Kind() == types.ParamVar
		}
		return len(s.Args) == 1 && isOfParameter(s.Args[0])
	}
	return false
}

// isInBranch tells a lock for a special case from one on the main line, after early
// returns. The graphs of the two can be alike: only the layout shows what the author expects.
func isInBranch(s *flow.Step, function ast.Node) bool {
	for c := s.Cursor; c.Valid() && c.Node() != function; c = c.Parent() {
		switch c.ParentEdgeKind() {
		case edge.IfStmt_Body, edge.IfStmt_Else, edge.CaseClause_Body, edge.CaseClause_List, edge.CommClause_Body,
			edge.ForStmt_Body, edge.ForStmt_Post, edge.RangeStmt_Body:
			return true
		case edge.BinaryExpr_Y:
			if op := c.Parent().Node().(*ast.BinaryExpr).Op; op == token.LAND || op == token.LOR {
				return true
			}
		}
	}
	return false
}
