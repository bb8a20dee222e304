package locks

import (
	"fmt"
	"go/ast"
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// onceOf returns the package-level variable or the field that a call of Once.Do is on, or nil.
func onceOf(s *flow.Step) *types.Var {
	if s.Kind != flow.Call || !check.IsSyncCall(s, "Once.Do") || len(s.Args) < 3 {
		return nil
	} else if global, ok := s.Args[1].SSA.(*ssa.Global); ok {
		v, _ := global.Object().(*types.Var)
		return v
	} else if check.FieldOf(s.Args[1]) != nil && isOwnObject(s.Args[1].Args[0]) {
		return check.FieldOf(s.Args[1])
	}
	return nil
}

// isOwnObject reports whether s reads the receiver of the method that it is in, perhaps from a closure.
func isOwnObject(s *flow.Step) bool {
	return s.Kind == flow.Read && s.Var.Object != nil && s.Var.Object.Kind() == types.RecvVar
}

// reportOnceReentered reports a call, in the function that Once.Do runs, which comes to the same Do again.
func reportOnceReentered(fn *check.Func) {
	for _, do := range fn.Steps {
		once := onceOf(do)
		if once == nil {
			continue
		}
		target, _ := fn.FuncValue(do.Args[2])
		if named, ok := do.Syntax().(*ast.CallExpr).Args[0].(*ast.Ident); ok {
			target.Func, _ = fn.Info.Uses[named].(*types.Func)
		}
		if fn.Body(target) == nil {
			continue
		}
		for _, s := range fn.Body(target).Steps {
			if chain := chainToDo(fn, s, once, 0); chain != nil {
				var notes []claim.Note
				for _, call := range chain[1:] {
					notes = append(notes, claim.Note{At: call, Text: "it goes on here"})
				}
				fn.Report(claim.Claim{
					Step: do, At: s, Certainty: claim.May, Proposition: claim.OnSomePath,
					Statement: fmt.Sprintf("%s enters %s.Do again", names.Called(s.Syntax()), once.Name()),
					Cause:     fmt.Sprintf("it runs within the Do on %s, so this deadlocks", fn.LineFrom(s.Pos(), do.Pos())),
					Notes:     append(notes, claim.Note{Step: do, At: check.Keyword(do.Syntax().(*ast.CallExpr).Fun), Text: "the first Do is here"}),
				})
				break
			}
		}
	}
}

// chainToDo returns the calls from s to a Do of once, if each callee makes the next before any branch.
func chainToDo(fn *check.Func, s *flow.Step, once *types.Var, depth int) []*flow.Step {
	const maxDepth = 4
	if onceOf(s) == once {
		return []*flow.Step{s}
	} else if s.Kind != flow.Call || s.Callee() == nil || !s.Cursor.Valid() || depth == maxDepth || fn.Declared(s.Callee()) == nil {
		return nil
	} else if once.IsField() && (s.Callee().Signature().Recv() == nil || !isOwnObject(s.Args[1])) {
		return nil
	}
	for _, next := range fn.Declared(s.Callee()).Blocks[0].Steps {
		if chain := chainToDo(fn, next, once, depth+1); chain != nil {
			return append([]*flow.Step{s}, chain...)
		}
	}
	return nil
}
