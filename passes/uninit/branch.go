package uninit

import (
	"fmt"
	"go/ast"

	"github.com/bits-and-blooms/bitset"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
)

// needed solves the backward must problem in which a cell is needed if every
// path leads to a harmful read of it, with no assignment on the way.
func needed(fn *check.Func, harms map[*flow.Step]harm.Harm) *flow.Facts[*bitset.BitSet] {
	cells, asserted := lattice.Powerset(len(fn.Cells)), assertedReads(fn)
	return must.Get(flow.Solve(fn.Graph(), flow.Analysis[*bitset.BitSet]{
		Direction: solver.Backward,
		Lattice:   lattice.Dual(cells),
		Boundary:  cells.Bottom(),
		Transfer: func(s *flow.Step, needed *bitset.BitSet) *bitset.BitSet {
			switch {
			case s.Kind == flow.Read && harms[s].Kind != harm.None:
				s.Var.AddTo(needed)
			case s.Defines() || asserted[s]:
				s.Var.RemoveFrom(needed)
			case fn.SeemsToStop(s):
				needed.ClearAll()
			}
			return needed
		},
	}))
}

// reportBranches reports the harmful reads that some edge leads to without
// fail, while it leaves their variable unassigned for certain.
func reportBranches(fn *check.Func, harms map[*flow.Step]harm.Harm, state *initialized.Result) {
	needs, guards := needed(fn, harms), newGuards(fn)
	failing := bitset.New(uint(len(fn.Cells)))
	for _, b := range fn.Blocks {
		for i, succ := range b.Succs {
			if !fn.Constants().Feasible(b, i) {
				continue
			}
			pass := firstPass(b, succ)
			if pass != nil {
				needs.In(pass).Copy(failing)
			} else {
				// The edge must decide the matter, or an earlier one did.
				needs.In(succ).Copy(failing)
				failing.InPlaceDifference(needs.Out(b))
			}
			failing.InPlaceIntersection(state.Unassigned.Out(b))
			failing.InPlaceDifference(state.Assigned.Out(b))
			for cell := range failing.EachSet() {
				v, e := fn.Cells[cell], flow.Edge{From: b, Succ: i}
				if pass != nil && !definedIn(succ, v) {
					note := claim.Note{At: check.Keyword(succ.Loop.Cursor.Node()), Text: "no assignment before this loop"}
					reportEdge(fn, harms, firstHarm(fn, harms, v, pass), e, "on the loop's first pass", note)
				} else if pass == nil && b.Branch().Cursor.Valid() && guards.canBeTaken(e) {
					if read := firstHarm(fn, harms, v, succ); read != nil && gapRules.Admit(fn, read.Pos(), gap{guards, e}) {
						when, note := describe(fn, b.Branch(), i == 0)
						reportEdge(fn, harms, read, e, "when "+when, note)
					}
				}
			}
		}
	}
}

// firstPass returns the block where a loop's first pass starts, if the edge
// from b enters a loop at header whose first test says nothing about variables.
func firstPass(b, header *flow.Block) *flow.Block {
	loop := header.Loop
	if loop == nil || loop.Header != header || loop.Contains(b) || b.Branch() != nil || !loop.Cursor.Valid() {
		return nil
	}
	switch statement := loop.Cursor.Node().(type) {
	case *ast.RangeStmt:
		if branch := header.Branch(); branch != nil && branch.Cursor == loop.Cursor {
			return header.Succs[0]
		}
	case *ast.ForStmt:
		if branch := header.Branch(); branch != nil && branch.Syntax() == statement.Cond && testsCounter(branch, statement) {
			return header.Succs[0]
		}
	}
	return header
}

// testsCounter reports whether branch compares a variable that the loop declares and steps.
func testsCounter(branch *flow.Step, loop *ast.ForStmt) bool {
	if _, compares := loop.Cond.(*ast.BinaryExpr); !compares || loop.Post == nil {
		return false
	}
	reads := check.Reads(branch.Args[0].Args[0])
	return len(reads) == 1 && reads[0].Var.Cursor.Parent().Node() == loop.Init
}

// definedIn reports whether b gives v a value before it reads it.
func definedIn(b *flow.Block, v *flow.Var) bool {
	for _, s := range b.Steps {
		if s.Kind == flow.Read && s.Var == v {
			return false
		}
		if s.Defines() && s.Var.Overlaps(v) {
			return true
		}
	}
	return false
}

// firstHarm returns the first harmful read of v from b on, or nil.
func firstHarm(fn *check.Func, harms map[*flow.Step]harm.Harm, v *flow.Var, b *flow.Block) *flow.Step {
	if reads := fn.From(b, func(s *flow.Step) bool { return s.Var == v && harms[s].Kind != harm.None }).Steps; len(reads) > 0 {
		return reads[0]
	}
	return nil
}

func reportEdge(fn *check.Func, harms map[*flow.Step]harm.Harm, read *flow.Step, edge flow.Edge, when string, note claim.Note) {
	if read == nil || !branchRules.Admit(fn, read.Pos(), fn) || !admitsHarm(fn, harms[read]) {
		return
	}
	note.Role, note.Step, note.Edge = claim.Waypoint, edge.Branch(), edge
	c := zeroClaim(fn, read)
	c.Certainty, c.Proposition = claim.When, claim.IsZero{Values: []*flow.Step{read}, Once: edge}
	c.Statement = fmt.Sprintf("%s is %s here %s, so %s", read.Var, check.ZeroWord(read.Var.Type), when, fn.DescribeHarm(harms[read]))
	c.Notes = append(append(c.Notes, note), fn.HarmNotes(harms[read])...)
	fn.Report(c)
}

var branchRules = check.Rules[*check.Func]{
	{Name: "test", Level: check.Silent, Applies: (*check.Func).InTest,
		Doc:     "in a test, some assignment reaches the read, and a panic fails the test as a guard would",
		Example: "var p *T; if ok { p = load() }; p.Check(t)"},
}
