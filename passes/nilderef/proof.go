package nilderef

import (
	"iter"
	"slices"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// certainUses yields the harmful uses of a value that constant propagation shows to be nil.
func (fn *function) certainUses() iter.Seq[harm.Harm] {
	return func(yield func(harm.Harm) bool) {
		for _, s := range fn.Steps {
			for _, operand := range s.Args {
				if t := operand.Type(); t == nil || !nilness.CanBeNil(t) || !fn.Constants().Value(operand).IsZero() {
					continue
				}
				if use := harm.In(fn.graph, s, operand); use.Step == s && fn.Constants().Runs(s) && !yield(use) {
					return
				}
			}
		}
	}
}

// A finding is a path on which a place stays nil from its origin to a harmful use.
type finding struct {
	*origin
	values.Witness
	use harm.Harm
}

// findings yields a path to each use that can be the first after o.
func (fn *function) findings(o *origin) iter.Seq[finding] {
	return func(yield func(finding) bool) {
		if !fn.reachesUse(o) {
			return
		}
		query := values.Query[constants.Value]{From: o.start, Suppose: o.supposed}
		if o.kind == nilTest {
			query.From, query.Through = nil, []flow.Edge{o.edge}
		}
		query.Visit = func(s *flow.Step, trail *values.Trail[constants.Value]) values.Verdict {
			switch _, isUse := o.uses[s]; {
			case isUse && o.isRefuted(trail.Value(s)):
				return values.Abandon
			case isUse:
				return values.Found
			case o.sets(s):
			case fn.mayAssign(s, o.place), fn.mayStop(s, o):
				return values.Abandon
			}
			return values.Continue
		}
		for w := range fn.Likely().Witnesses(query) {
			if fn.Plausible(w.Path) && !yield(finding{o, w, o.uses[w.End]}) {
				return
			}
		}
	}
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
	case f.kind == nilTest && known.At(known.Along(f.edge.From, f.edge.Succ), f.place).IsZero():
		first = search.From(f.edge.To(), ends)
	case (f.kind == failedCommaOK || f.nilOnFailure == onAll) && f.place.Var != nil:
		first = search.After(f.write, ends)
	}
	return !first.Partial && slices.Equal(first.Steps, []*flow.Step{f.End})
}

// maxBlocks bounds reachesUse, so that a function with many origins does not take quadratic time.
const maxBlocks = 500

// reachesUse reports whether the graph has any path from o to a use. Most
// origins fail this, since their branch returns, which spares solving anything.
func (fn *function) reachesUse(o *origin) bool {
	seen := make(map[*flow.Block]bool)
	var from func(b *flow.Block, steps []*flow.Step) bool
	from = func(b *flow.Block, steps []*flow.Step) bool {
		for _, s := range steps {
			if _, isUse := o.uses[s]; isUse || s.AssumedExit || o.place.AssignedBy(s) && !o.sets(s) {
				return isUse
			}
		}
		for succ, next := range b.Succs {
			if !seen[next] && len(seen) < maxBlocks && !o.contradicts(flow.Edge{From: b, Succ: succ}) {
				if seen[next] = true; from(next, next.Steps) {
					return true
				}
			}
		}
		return false
	}
	return from(o.start.Block, stepsAfter(o.start))
}

func stepsAfter(s *flow.Step) []*flow.Step { return s.Block.Steps[s.Index-s.Block.Steps[0].Index+1:] }
