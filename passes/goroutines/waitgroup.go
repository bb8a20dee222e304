package goroutines

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// groupOf returns the variable or the field that is the receiver of a WaitGroup's method, or nil.
func groupOf(call *flow.Step) *types.Var {
	receiver := call.Args[1]
	if _, loads := receiver.Loads(); loads && receiver.Kind == flow.Compute {
		receiver = receiver.Args[0]
	}
	if global, ok := receiver.SSA.(*ssa.Global); ok {
		v, _ := global.Object().(*types.Var)
		return v
	} else if receiver.Var != nil {
		return receiver.Var.Root.Object
	}
	return check.FieldOf(receiver)
}

// callsOn returns the calls and defer statements of f for a method of a group. For a parameter, any group counts.
func callsOn(f *flow.Func, method string, group *types.Var) (calls []*flow.Step) {
	for _, s := range f.Steps {
		if check.IsSyncCall(s, "WaitGroup."+method) && len(s.Args) > 1 && (group == nil || group.Kind() == types.ParamVar || groupOf(s) == group) {
			calls = append(calls, s)
		}
	}
	return calls
}

// reportLateAdd reports a goroutine that counts itself, where its starter does nothing to make up for that.
func reportLateAdd(fn *check.Func, start *flow.Step) {
	body := fn.Body(fn.Target(start))
	if body == nil {
		return
	}
	adds := callsOn(body, "Add", nil)
	if len(adds) == 0 || adds[0].Block.Index != 0 || adds[0].Args[2].Kind != flow.Const || slices.ContainsFunc(body.Steps[:adds[0].Index], check.WaitsForEvent) {
		return
	}
	add, group := adds[0], groupOf(adds[0])
	isSignal := func(s *flow.Step) bool { return check.WaitsForEvent(s) && !check.IsSyncCall(s, "WaitGroup.Wait") }
	if group == nil || callsOn(body, "Done", group) == nil || callsOn(fn.Graph(), "Add", group) != nil || callsOn(fn.Graph(), "Done", group) != nil ||
		slices.ContainsFunc(fn.Steps[start.Index:], isSignal) || !rules.Admit(fn, add.Pos(), fn) {
		return
	}
	fn.Report(claim.Claim{
		Step: start, At: add, Certainty: claim.May, Proposition: claim.Untestable{Reason: "it needs a schedule that no run has to have"},
		Statement: "Wait may return before this Add has run",
		Cause:     "it is in the goroutine that it counts, and belongs before the go statement on " + fn.LineFrom(add.Pos(), start.Pos()),
		Notes:     []claim.Note{{Step: start, Text: "started here"}},
	})
}

// countedStarts holds, for each function that runs as a goroutine, a go statement that every path has called Add for.
type countedStarts map[ast.Node]*flow.Step

func findCountedStarts(p *check.Package) func(*countedStarts, *flow.Func) {
	return func(starts *countedStarts, f *flow.Func) {
		if *starts == nil {
			*starts = make(countedStarts)
		}
		for _, s := range f.Steps {
			if _, isGo := s.SSA.(*ssa.Go); isGo && p.Body(f.Target(s)) != nil {
				if adds := search.Before(s, func(s *flow.Step) bool { return check.IsSyncCall(s, "WaitGroup.Add") }); !adds.Open && !adds.Partial {
					(*starts)[p.Body(f.Target(s)).Cursor.Node()] = s
				}
			}
		}
	}
}

// reportSkippedDone reports a return of a goroutine that neither calls Done nor hands its group on.
func reportSkippedDone(fn *check.Func) {
	dones := callsOn(fn.Graph(), "Done", nil)
	if len(dones) == 0 || slices.ContainsFunc(dones, func(s *flow.Step) bool { return s.Block.Loop != nil || groupOf(s) != groupOf(dones[0]) }) {
		return
	}
	start, group := (*check.Survey(fn.Package, findCountedStarts(fn.Package)))[fn.Cursor.Node()], groupOf(dones[0])
	if start == nil || group == nil || dones[0].Block.Index == 0 || callsOn(fn.Graph(), "Add", group) != nil {
		return
	}
	w, found := findPath(fn, query{From: fn.Steps[0], Visit: func(s *flow.Step, _ *trail) values.Verdict {
		switch {
		case slices.Contains(dones, s) || mayHandOn(fn, s, group):
			return values.Abandon
		case s.Kind == flow.Return:
			return values.Found
		}
		return values.Continue
	}})
	if at := exitOf(fn, cmp.Or(w.End, dones[0])); found && rules.Admit(fn, at.Pos(), fn) {
		fn.Report(claim.Claim{
			Step: w.End, At: at, Certainty: claim.May, Witness: w.Path, Proposition: claim.OnSomePath,
			Statement: fmt.Sprintf("the goroutine may end here without %s.Done(), so that Wait never returns", group.Name()),
			Cause:     fmt.Sprintf("other paths call it, on line %d", fn.Line(dones[0].Pos())),
			Notes:     []claim.Note{{At: dones[0], Text: "this is skipped"}, {At: start, Text: "started here"}},
		})
	}
}

// mayHandOn reports whether s may leave the Done to other code: it uses the group, if only to test it, starts a goroutine, or calls something that has a Done.
func mayHandOn(fn *check.Func, s *flow.Step, group *types.Var) bool {
	if _, starts := s.SSA.(*ssa.Go); starts || check.FieldOf(s) == group || s.Kind == flow.Read && s.Var.Root.Object == group {
		return true
	}
	if value, makes := fn.FuncValue(s); makes {
		return value.Literal == nil || mentionsName(value.Literal, group.Name())
	}
	if _, calls := s.SSA.(ssa.CallInstruction); !calls {
		_, sends := s.SSA.(*ssa.Send)
		return sends && typesx.IsPointer(s.Args[1].Type())
	}
	callee := fn.Body(fn.Target(s))
	return s.Cursor.Valid() && mentionsName(s.Syntax(), group.Name()) || callee != nil && callsOn(callee, "Done", nil) != nil
}

func mentionsName(n ast.Node, name string) bool {
	for n := range ast.Preorder(n) {
		if id, ok := n.(*ast.Ident); ok && id.Name == name {
			return true
		}
	}
	return false
}
