package leak

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/nilness"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// A resource is one result of one call.
type resource struct {
	*held.Object
	fn     *check.Func
	call   *flow.Step
	result int
	typ    types.Type
	resources.Opening
	siblings []*resource // all that the function opens
	trace    *resources.Trace

	acquire *held.Event
	leaks   []held.Path
}

// findResources returns the resources that fn may have to release, and what it does with them.
func findResources(fn *check.Func) (open []*resource, events []*held.Event) {
	known := fn.Calls.Resources
	var body *resources.Body
	for _, s := range fn.Steps {
		if s.Kind != flow.Call || s.Implicit {
			continue
		}
		for i, t := range resultTypes(s) {
			opening := known.Opens(fn.Graph(), s, i)
			if opening.Evidence == resources.None && fn.Level >= check.Suspect && !known.IsClosable(t) {
				opening = releasedLikeResource(s, i)
			}
			if opening.Evidence == resources.None {
				continue
			}
			r := &resource{Object: new(held.Object), fn: fn, call: s, result: i, typ: t, Opening: opening}
			if callRules.Rejects(fn, r) {
				continue
			}
			if body == nil {
				body = known.Body(fn.Graph())
			}
			if r.trace = body.Trace(s, i); r.needsReleasing(s.Results()[i]) {
				open, events = append(open, r), append(events, r.events(i)...)
			}
		}
	}
	for _, r := range open {
		r.siblings = open
	}
	return open, events
}

// releasedLikeResource returns the opening of a result of any type, if its variable has a method such as End called.
func releasedLikeResource(call *flow.Step, result int) resources.Opening {
	value := call.Results()[result]
	if call.Builtin() != "" || value == nil || value.User == nil || value.User.Kind != flow.Write || !typesx.IsPointerOrInterface(value.Type()) {
		return resources.Opening{}
	}
	for _, read := range value.User.Var.Steps {
		if use := read.User; read.Kind == flow.Read && use != nil && use.Callee() != nil && use.Callee().Signature().Recv() != nil {
			if name := use.Callee().Name(); names.Ending.Matches(name) && slices.Index(use.Args, read) < 2 && isLikeClose(use.Callee().Signature()) {
				return resources.Opening{Evidence: resources.Closes, Methods: []string{name}, Basis: "That " + name + " releases it is a guess from its name."}
			}
		}
	}
	return resources.Opening{}
}

// isLikeClose tells span.End() from the End that gives the position of a node.
func isLikeClose(sig *types.Signature) bool {
	return sig.Params().Len() < 2 && (sig.Results().Len() == 0 || typesx.ReturnsError(sig))
}

// isReleasedBy reports whether a model lists that way to release r.
func (r *resource) isReleasedBy(method string) bool { return slices.Contains(r.Methods, method) }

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

// needsReleasing reports whether there is any evidence that the function owns the resource.
func (r *resource) needsReleasing(result *flow.Step) bool {
	isUsed := result != nil && result.User != nil // an encoder that is dropped has no output to lose
	if r.Evidence >= resources.Usual || r.Evidence == resources.Encoder && isUsed && len(r.trace.Uses) == 0 {
		return true
	}
	isAdopted := r.trace.Has(resources.Adopted) // then a Close says something only of the new owner
	return slices.ContainsFunc(r.trace.Uses, func(use resources.Use) bool {
		// A callee whose body shows nothing to close often has a Close method only to satisfy an interface.
		return use.Kind == resources.Released && r.isOnMainLine(use) && !isAdopted ||
			use.Kind == resources.Returned && r.Evidence == resources.Named && !r.fn.Target(r.call).InView()
	})
}

// isOnMainLine reports whether a use is in the same block of statements as the
// acquisition. A Close in a branch may be of something that is shared, and broken.
func (r *resource) isOnMainLine(use resources.Use) bool {
	if !use.Step.Cursor.Valid() || r.fn.Target(use.Step).Literal != nil || use.Step.Kind == flow.Write {
		return false // within a closure, it may well be in a branch
	}
	for c := range use.Step.Cursor.Enclosing((*ast.BlockStmt)(nil), (*ast.CaseClause)(nil), (*ast.CommClause)(nil)) {
		return c.Contains(r.call.Cursor)
	}
	return false
}

func (r *resource) events(result int) []*held.Event {
	r.Name = r.name()
	r.acquire = &held.Event{Step: r.call, Kind: held.Acquire, Object: r.Object, Success: success(r.call, result)}
	events := []*held.Event{r.acquire}
	for _, use := range r.trace.Uses {
		if use.Kind == resources.Adopted || r.failingAdopter(use) != nil {
			continue // the new owner is followed in its place
		}
		e := &held.Event{Step: use.Step, Kind: held.HandOn, Object: r.Object}
		if use.Kind == resources.Released {
			e.Kind = held.Release
		}
		events = append(events, e)
	}
	for _, s := range r.trace.Replacements() {
		events = append(events, &held.Event{Step: s, Kind: held.Replace, Object: r.Object})
	}
	return events
}

// failingAdopter returns the call whose results a use returns, if they hold the resource only when it succeeds.
func (r *resource) failingAdopter(use resources.Use) *flow.Step {
	if use.Kind != resources.Returned || !typesx.ReturnsError(r.fn.SSA.Signature) {
		return nil
	}
	given := r.fn.Given(use.Step)
	call := check.TupleOf(given[len(given)-1])
	adopts := slices.ContainsFunc(r.trace.Uses, func(other resources.Use) bool { return other.Kind == resources.Adopted && other.Step == call })
	if !adopts || check.TupleOf(given[0]) != call {
		return nil
	}
	failure, _ := nilness.Failure(call.Type().(*types.Tuple))
	if !r.fn.Calls.Nil.OfCall(r.fn.Graph(), call).MayBeNil(0, failure) {
		return nil
	}
	return call
}

// success returns the results of a call that has opened something.
func success(call *flow.Step, resource int) map[*flow.Step]constants.Value {
	values := make(map[*flow.Step]constants.Value)
	for i, result := range call.Results() {
		switch {
		case result == nil:
		case i == resource:
			values[result] = constants.NonZero()
		case typesx.IsError(result.Type()):
			values[result] = constants.Zero(result.Type())
		case typesx.IsBool(result.Type()):
			values[result] = constants.Domain().Truth(true)
		}
	}
	return values
}
