package leak

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// A resource is one result of one call.
type resource struct {
	*held.Thing
	fn       *check.Func
	call     *flow.Step
	kind     resources.Kind
	evidence resources.Evidence
	trace    *resources.Trace

	acquire *held.Event
	settled []*held.Event
}

// findResources returns the resources that fn may have to release, and what it does with them.
func findResources(fn *check.Func) (open []*resource, events []*held.Event) {
	known := fn.Pass.ResultOf[resources.Analyzer].(*resources.Result)
	body := known.Body(fn.Cursor, fn.SSA.Signature)
	var steps stepIndex
	for _, s := range fn.Steps {
		if s.Kind != flow.Call {
			continue
		}
		call, ok := s.Syntax().(*ast.CallExpr)
		for i, t := range resultTypes(s) {
			if !ok || !known.IsClosable(t) {
				continue
			}
			r := &resource{Thing: new(held.Thing), fn: fn, call: s, kind: resources.KindOf(t), evidence: known.Opens(call, i)}
			if !r.isWorthTracing() {
				continue
			}
			if r.trace = body.Trace(s.Cursor, i); !r.needsReleasing() {
				continue
			}
			if steps == nil {
				steps = indexSteps(fn)
			}
			if own := r.events(steps, i); own != nil {
				open, events = append(open, r), append(events, own...)
			}
		}
	}
	return open, events
}

func resultTypes(call *flow.Step) (all []types.Type) {
	tuple, several := call.Type().(*types.Tuple)
	if !several {
		return []types.Type{call.Type()}
	}
	for v := range tuple.Variables() {
		all = append(all, v.Type())
	}
	return all
}

// events returns nil if the resource is settled from the start.
func (r *resource) events(steps stepIndex, result int) []*held.Event {
	r.Name = r.name()
	r.acquire = &held.Event{Step: r.call, Kind: held.Acquire, Thing: r.Thing, Success: success(r.call, result)}
	for _, use := range r.trace.Uses {
		s, captures := steps.find(use.At)
		if s == nil || captures && len(search.Before(r.call, func(earlier *flow.Step) bool { return earlier == s }).Steps) > 0 {
			return nil
		}
		e := &held.Event{Step: s, Kind: held.HandOn, Thing: r.Thing}
		if use.Fate == resources.Released {
			e.Kind = held.Release
		}
		r.settled = append(r.settled, e)
	}
	return slices.Concat([]*held.Event{r.acquire}, r.settled, r.replacements())
}

// success returns the results of a call that has opened something.
func success(call *flow.Step, resource int) map[*flow.Step]constants.Value {
	values := make(map[*flow.Step]constants.Value)
	for i, result := range call.Results() {
		switch {
		case result == nil:
		case i == resource:
			values[result] = constants.NonZero()
		case check.IsError(result.Type()):
			values[result] = constants.Zero(result.Type())
		case types.Identical(result.Type(), types.Typ[types.Bool]):
			values[result] = constants.Domain().Truth(true)
		}
	}
	return values
}

// replacements returns the assignments that overwrite the only variable that has the resource.
func (r *resource) replacements() (events []*held.Event) {
	owners := slices.DeleteFunc(slices.Clone(r.trace.Holders), func(v *types.Var) bool { return !r.trace.Owns(v) })
	for _, v := range r.fn.Vars {
		if len(owners) != 1 || v.Object != owners[0] {
			continue
		}
		for _, s := range v.Steps {
			if s.Kind != flow.Write || s.Var != v || s.Implicit || s.Cursor.ParentEdgeKind() != edge.AssignStmt_Lhs {
				continue
			}
			if !slices.ContainsFunc(s.Cursor.Parent().Node().(*ast.AssignStmt).Rhs, r.trace.Carries) {
				events = append(events, &held.Event{Step: s, Kind: held.Replace, Thing: r.Thing})
			}
		}
	}
	return events
}

// A stepIndex holds, by where they start, the reads of variables, the returns and the closures.
type stepIndex map[token.Pos]*flow.Step

func indexSteps(fn *check.Func) stepIndex {
	steps := make(stepIndex)
	for _, s := range fn.Steps {
		_, isLiteral := s.Syntax().(*ast.FuncLit)
		if s.Kind == flow.Read || s.Kind == flow.Return || isLiteral && s.Kind == flow.Compute {
			if steps[s.Pos()] == nil {
				steps[s.Pos()] = s
			}
		}
	}
	return steps
}

// find returns the step of a use, or else that of the closure that it is in.
func (steps stepIndex) find(use inspector.Cursor) (_ *flow.Step, captures bool) {
	if _, opens := use.Node().(*ast.CallExpr); opens {
		return nil, false
	}
	if s := steps[use.Node().Pos()]; s != nil {
		return s, false
	}
	for literal := range use.Enclosing((*ast.FuncLit)(nil)) {
		if s := steps[literal.Node().Pos()]; s != nil {
			return s, true
		}
	}
	return nil, false
}
