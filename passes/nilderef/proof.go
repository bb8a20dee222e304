package nilderef

import (
	"iter"
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// certainUses yields the harmful uses of a value that constant propagation shows to be nil.
func (fn *function) certainUses() iter.Seq[harm.Harm] {
	return func(yield func(harm.Harm) bool) {
		for _, s := range fn.Steps {
			for _, operand := range s.Args {
				if t := operand.Type(); t == nil || !typesx.CanBeNil(t) || !fn.Constants().Value(operand).IsZero() {
					continue
				}
				if use := harm.In(fn.Graph(), s, operand); use.Step == s && fn.hasKnownCause(use) && !yield(use) {
					return
				}
			}
		}
	}
}

// hasKnownCause reports whether the use runs, and is of a literal nil argument or of a place.
func (fn *function) hasKnownCause(use harm.Harm) bool {
	if use.Operand.Kind == flow.Const {
		return use.Kind == harm.Argument && !use.Operand.Varies && fn.Constants().Runs(use.Step)
	}
	return fn.Constants().Runs(use.Step) && len(fn.Constants().Values.Why(use.Operand)) > 0
}

// directUses yields the harmful uses of a call's only result, as in find(key).name, where that may be nil.
func (fn *function) directUses() iter.Seq[finding] {
	return func(yield func(finding) bool) {
		for _, s := range fn.Steps {
			if s.Kind != flow.Call || s.User == nil || !typesx.CanBeNil(s.Type()) {
				continue
			}
			if use := harm.Of(fn.Graph(), s); use.Kind != harm.None {
				o := fn.missingOrigin(s, s)
				if o != nil && !fn.isTestedCall(s) && !yield(finding{origin: o, Witness: values.Witness{End: s}, fn: fn, use: use}) {
					return
				}
			}
		}
	}
}

// isTestedCall reports whether the function compares the result of a like call with nil, as in get() != nil && get().ok.
func (fn *function) isTestedCall(call *flow.Step) bool {
	return slices.ContainsFunc(fn.Steps[:call.Index], func(s *flow.Step) bool {
		tested := nilness.NilTested(s)
		return tested != nil && tested.Kind == flow.Call && tested.Callee() == call.Callee()
	})
}

// A finding is a path on which a place stays nil from its origin to a harmful use.
type finding struct {
	*origin
	values.Witness
	fn     *function
	use    harm.Harm
	guards []guard
}

// name returns what a message calls the value that is nil.
func (f finding) name() string {
	if f.use.Kind == harm.InCallee && f.End == f.use.Step {
		return f.place.String()
	}
	return check.Text(f.use.Operand)
}

// findings yields a path to each use that can be the first after o.
func (fn *function) findings(o *origin) iter.Seq[finding] {
	return func(yield func(finding) bool) {
		if !fn.reachesUse(o) {
			return
		}
		query := fn.whileNil(o, func(s *flow.Step, trail *trail) values.Verdict {
			use, isUse := o.uses[s]
			switch {
			case !isUse || s == o.start:
				return values.Continue
			case s.Kind == flow.Read || yields(s, o.place):
				isUse = !o.isRefuted(trail.Value(s))
			case use.Kind == harm.Closure:
				isUse = trail.At(o.place).IsZero()
			default:
				isUse = !o.isRefuted(trail.At(o.place))
			}
			if isUse {
				return values.Found
			}
			return values.Abandon
		})
		check.Witnesses(fn.Func, fn.Likely(), query, func(w values.Witness) bool {
			if !fn.Plausible(w.Path) || w.End.Kind == flow.Defer && !fn.returnsWhileNil(o, w) {
				return true
			}
			f := finding{origin: o, Witness: w, fn: fn, use: o.uses[w.End]}
			f.guards = fn.guardsOf(f)
			return yield(f)
		})
	}
}

type trail = values.Trail[constants.Value]

// whileNil returns the query that follows the paths from o for as long as its place stays nil.
func (fn *function) whileNil(o *origin, visit func(*flow.Step, *trail) values.Verdict) values.Query[constants.Value] {
	query := values.Query[constants.Value]{From: o.start, Suppose: o.supposed}
	if o.kind == nilTest {
		query.From, query.Through = nil, []flow.Edge{o.edge}
	}
	query.Visit = func(s *flow.Step, trail *trail) values.Verdict {
		verdict := visit(s, trail)
		startsOver := s == o.start && o.kind != nilTest // in a later pass of a loop
		if verdict == values.Continue && (startsOver || !o.sets(s) && (fn.mayAssign(s, o) || fn.mayStop(s, o))) {
			return values.Abandon
		}
		return verdict
	}
	return query
}

// returnsWhileNil reports whether a path that has come to a defer statement can go on to run its closure.
func (fn *function) returnsWhileNil(o *origin, deferral values.Witness) bool {
	query := fn.whileNil(o, func(s *flow.Step, _ *trail) values.Verdict {
		if s.RunsDeferred() && len(s.Block.Succs) == 0 {
			return values.Found
		}
		return values.Continue
	})
	query.Through = deferral.Path
	_, answer := check.Witness(fn.Func, fn.Likely(), query)
	return answer == check.Found
}

// isRefuted judges what a path knows of the place at a use. The engine follows
// each place that is tested, but not each field that a result is stored in.
func (o *origin) isRefuted(value constants.Value) bool {
	return value.IsNonZero() || !value.IsZero() && (o.kind == nilTest || o.place.Var != nil)
}

// staysNil reports whether the use of f is proved to get nil whenever its origin
// gives that: nothing on any path between them may change the place.
func (fn *function) staysNil(f finding) bool {
	ends := func(s *flow.Step) bool { return s == f.End || f.place.ChangedBy(s) }
	var first search.Frontier
	switch known := fn.Constants().Values; {
	case f.use.Kind == harm.Closure || f.use.Kind == harm.InCallee || f.use.Kind == harm.Receiver:
	case f.kind == nilTest && known.At(known.Along(f.edge.From, f.edge.Succ), f.place).IsZero():
		first = search.From(f.edge.To(), ends)
	case (f.kind == failedCommaOK || f.nilOnFailure == onAll) && f.place.Var != nil:
		first = search.After(f.write, ends)
	}
	return !first.Partial && slices.Equal(first.Steps, []*flow.Step{f.End})
}

// reachesUse reports whether the graph has any path from o to a use. Most
// origins fail this, since their branch returns, which spares solving anything.
func (fn *function) reachesUse(o *origin) bool {
	isUse := func(s *flow.Step) bool { return o.uses[s].Step != nil }
	ends := func(s *flow.Step) bool { return isUse(s) || s.AssumedExit || o.place.AssignedBy(s) && !o.sets(s) }
	return slices.ContainsFunc(fn.AfterAlong(o.start, ends, func(e flow.Edge) (open, ends bool) { return !o.contradicts(e), false }).Steps, isUse)
}

func stepsAfter(s *flow.Step) []*flow.Step { return s.Block.Steps[s.Index-s.Block.Steps[0].Index+1:] }
