package uninit

import (
	"fmt"
	"go/ast"
	"slices"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/initialized"
	"github.com/flowvet/flowvet/framework/lattice"
	"github.com/flowvet/flowvet/framework/solver"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// needed solves the backward must problem in which a cell is needed if every
// path leads to a harmful read of it, with no assignment on the way.
func needed(fn *check.Func, harms map[*flow.Step]string) *flow.Facts[*bitset.BitSet] {
	cells := lattice.Powerset(len(fn.Cells))
	return check.Must(flow.Solve(fn.Func.Func, flow.Analysis[*bitset.BitSet]{
		Direction: solver.Backward,
		Lattice:   lattice.Dual(cells),
		Boundary:  cells.Bottom(),
		Transfer: func(s *flow.Step, needed *bitset.BitSet) *bitset.BitSet {
			switch {
			case s.Kind == flow.Read && harms[s] != "":
				s.Var.AddTo(needed)
			case s.Defines() || s.Kind == flow.Read && isAsserted(s):
				s.Var.RemoveFrom(needed)
			case s.Kind == flow.Call && soundsFatal(s):
				needed.ClearAll()
			}
			return needed
		},
	}))
}

// reportBranches reports the harmful reads that some edge leads to without
// fail, while it leaves their variable unassigned for certain.
func reportBranches(fn *check.Func, harms map[*flow.Step]string, state *initialized.Result) {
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
				v := fn.Cells[cell]
				if pass != nil && !definedIn(succ, v) {
					reportEdge(fn, harms, v, pass, "on the loop's first pass", check.Note(check.Keyword(succ.Loop.Cursor.Node()), "no assignment before this loop"))
				} else if pass == nil && b.Branch().Cursor.Valid() && !guards.excuse(b.Branch(), i == 0) {
					when, note := describe(fn, b.Branch(), i == 0)
					reportEdge(fn, harms, v, succ, "when "+when, note)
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
		if branch := header.Branch(); branch != nil && statement.Post != nil && branch.Syntax() == statement.Cond {
			if _, compares := statement.Cond.(*ast.BinaryExpr); compares && len(check.Reads(branch.Args[0].Args[0])) == 1 &&
				check.Reads(branch.Args[0].Args[0])[0].Var.Cursor.Parent().Node() == statement.Init {
				return header.Succs[0]
			}
		}
	}
	return header
}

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

func reportEdge(fn *check.Func, harms map[*flow.Step]string, v *flow.Var, to *flow.Block, when string, note analysis.RelatedInformation) {
	reads := check.From(to, func(s *flow.Step) bool { return s.Var == v && harms[s] != "" }).Steps
	if len(reads) == 0 || !fn.Blame(mistakeOf(v)) {
		return
	}
	d := check.Finding(reads[0], "%s is %s here %s, so %s", v, check.ZeroWord(v.Type), when, harms[reads[0]])
	d.Related = []analysis.RelatedInformation{declaration(v), note}
	fn.Report(d)
}

// describe words an outcome of a branch, for the message and for a note at the branch.
func describe(fn *check.Func, branch *flow.Step, outcome bool) (string, analysis.RelatedInformation) {
	statement, _ := check.Statement(branch)
	if fallsOutOfSwitch(branch, outcome) {
		line := fn.Line(statement.Node().Pos())
		return fmt.Sprintf("no case of the switch on line %d matches", line),
			check.Note(check.Keyword(statement.Node()), "no assignment when no case matches")
	}
	at, line := check.Keyword(branch.Syntax()), fn.Line(branch.Pos())
	switch branch.Syntax().(type) {
	case *ast.RangeStmt:
		if outcome {
			return fmt.Sprintf("the loop on line %d starts a pass", line), check.Note(at, "no assignment before this pass")
		}
		return fmt.Sprintf("the loop on line %d runs to its end", line), check.Note(at, "no assignment when this runs to its end")
	case *ast.SelectStmt:
		return fmt.Sprintf("the select on line %d takes a clause that does not assign it", line), check.Note(at, "no assignment in one of these clauses")
	case *ast.CaseClause:
		if outcome {
			return fmt.Sprintf("the case on line %d matches", line), check.Note(at, "no assignment in this case")
		}
		return fmt.Sprintf("the case on line %d does not match", line), check.Note(at, "no assignment when this does not match")
	}
	if check.IsCase(branch) && outcome {
		return check.Text(branch), check.Note(at, "no assignment in this case")
	}
	return fmt.Sprintf("%s is %t", check.Text(branch), outcome), check.Note(at, "no assignment when this is %t", outcome)
}

// fallsOutOfSwitch reports whether an outcome is the failure of a switch's last case.
func fallsOutOfSwitch(branch *flow.Step, outcome bool) bool {
	statement, ok := check.Statement(branch)
	if outcome || !ok {
		return false
	}
	for _, clause := range slices.Backward(clausesOf(statement.Node())) {
		if cases := clause.(*ast.CaseClause).List; cases != nil {
			return branch.Syntax() == clause || branch.Syntax() == ast.Unparen(cases[len(cases)-1])
		}
	}
	return false
}

// clausesOf returns the clauses of a switch, or nil for any other statement.
func clausesOf(statement ast.Node) []ast.Stmt {
	switch statement := statement.(type) {
	case *ast.SwitchStmt:
		return statement.Body.List
	case *ast.TypeSwitchStmt:
		return statement.Body.List
	}
	return nil
}
