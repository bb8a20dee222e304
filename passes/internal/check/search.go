package check

import (
	"go/ast"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
)

// An Answer is the outcome of a search for a path.
type Answer uint8

const (
	None Answer = iota // there is no such path
	Found
	// GaveUp says that the search reached its limit. The function then gets a note.
	GaveUp
)

// Witnesses calls yield with each path that q finds in solved, until yield returns false.
func Witnesses[V comparable](fn *Func, solved *values.Result[V], q values.Query[V], yield func(values.Witness) bool) (answer Answer) {
	cross := q.Cross
	q.Cross = func(e flow.Edge, trail *values.Trail[V]) values.Verdict {
		if fn.skipsEveryConstant(e) {
			return values.Abandon
		} else if cross != nil {
			return cross(e, trail)
		}
		return values.Continue
	}
	complete := solved.Search(q, func(w values.Witness) bool {
		answer = Found
		return yield(w)
	})
	if !complete {
		fn.GaveUp++
		return GaveUp
	}
	return answer
}

// Witness returns the first path that q finds in solved.
func Witness[V comparable](fn *Func, solved *values.Result[V], q values.Query[V]) (first values.Witness, answer Answer) {
	answer = Witnesses(fn, solved, q, func(w values.Witness) bool {
		first = w
		return false
	})
	return first, answer
}

// Plausible adds an assumption to [buildflow.Func.Plausible]: within one switch
// or one chain of else-ifs, the same call gives the same answer.
func (fn *Func) Plausible(path []flow.Edge) bool {
	var asked []flow.Edge
	for _, e := range path {
		if e.Branch() != nil && e.Branch().Args[0].Kind == flow.Call {
			if len(asked) > 0 && !SameChain(asked[0].Branch(), e.Branch()) {
				asked = nil
			}
			if slices.ContainsFunc(asked, func(earlier flow.Edge) bool { return fn.contradict(earlier, e) }) {
				return false
			}
			asked = append(asked, e)
		}
		if e.To().Index <= e.From.Index {
			asked = nil // the next pass asks anew
		}
	}
	return fn.Func.Plausible(path)
}

func (fn *Func) contradict(a, b flow.Edge) bool {
	first, isCall := a.Branch().Args[0].Syntax().(*ast.CallExpr)
	second, _ := b.Branch().Args[0].Syntax().(*ast.CallExpr)
	return isCall && second != nil && a.Outcome() != b.Outcome() && Same(fn.Info, first, second)
}

// LastDefinitions returns, for each path to s, the last step that defines its variable.
func (fn *Func) LastDefinitions(s *flow.Step) search.Frontier {
	return fn.Before(s, func(earlier *flow.Step) bool { return earlier.Defines() && earlier.Var == s.Var })
}
