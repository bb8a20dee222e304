package explain

import (
	"cmp"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
)

// A quest asks for paths. They illustrate what an analysis has proved, and
// prove nothing themselves.
type quest struct {
	from    *flow.Step            // paths start just after it
	goal    func(*flow.Step) bool // a path ends at the first step that matches
	barrier func(*flow.Step) bool // a path has no step that matches; may be nil
	via     waypoint
}

// A waypoint is a step that a path must pass, unless it is nil. If that is a
// branch, the path leaves it for the successor succ.
type waypoint struct {
	step *flow.Step
	succ int
}

// A route is a path between two steps.
type route struct {
	from, to *flow.Step
	hops     []hop
}

// A hop is an edge of a route.
type hop struct {
	block *flow.Block
	succ  int
	// ruledOut says that no execution goes this way after the hops before it.
	ruledOut bool
}

// A visit is a path up to the start of a block, or up to the quest's first step.
type visit struct {
	parent *visit
	hop    hop
	block  *flow.Block
	steps  []*flow.Step

	beliefs  beliefs
	passed   bool // the waypoint
	doubtful bool // some hop is ruled out
}

// maxVisits bounds the paths into one block that are followed for their different beliefs.
const maxVisits = 8

// search returns a route to each step that q can reach, in source order. It is
// the shortest that does not contradict itself, if it finds such a one.
func (fn *function) search(q quest) []route {
	type key struct {
		block            *flow.Block
		passed, doubtful bool
	}
	var routes []route
	tests, seen, reached := fn.tests(), make(map[key][]beliefs), make(map[*flow.Step]bool)
	var queues [2][]*visit // the doubtful ones wait in the second
	queues[0] = []*visit{{block: q.from.Block, steps: q.from.Block.Steps[offset(q.from)+1:], beliefs: tests.at(q.from), passed: q.via.step == nil}}
	for turn := range queues {
		for i := 0; i < len(queues[turn]); i++ {
			v := queues[turn][i]
			end, goesOn := q.run(v, tests)
			if end != nil && !reached[end] {
				reached[end], routes = true, append(routes, route{q.from, end, v.hops()})
			}
			for succ := 0; goesOn && succ < len(v.block.Succs); succ++ {
				next := q.cross(v, succ, tests)
				k := key{next.block, next.passed, next.doubtful}
				if earlier := seen[k]; isImpossible(next.block) || len(earlier) == maxVisits || slices.Contains(earlier, next.beliefs) {
					continue
				}
				if seen[k] = append(seen[k], next.beliefs); next.doubtful {
					queues[1] = append(queues[1], next)
				} else {
					queues[0] = append(queues[0], next)
				}
			}
		}
	}
	slices.SortStableFunc(routes, func(a, b route) int { return cmp.Compare(fn.posOf(a.to), fn.posOf(b.to)) })
	return routes
}

// run takes v through its block. It returns the goal that it meets, if any, and
// whether the path goes on.
func (q quest) run(v *visit, tests *testSet) (end *flow.Step, goesOn bool) {
	for _, s := range v.steps {
		if v.passed && q.goal(s) {
			return s, false
		}
		if q.barrier != nil && q.barrier(s) {
			return nil, false
		}
		v.passed = v.passed || s == q.via.step && s.Kind != flow.Branch
		v.beliefs = tests.after(s, v.beliefs)
	}
	return nil, true
}

func (q quest) cross(v *visit, succ int, tests *testSet) *visit {
	known, allowed := tests.across(v.block, succ, v.beliefs)
	to := v.block.Succs[succ]
	return &visit{
		parent: v, hop: hop{v.block, succ, !allowed}, block: to, steps: to.Steps,
		beliefs: known, doubtful: v.doubtful || !allowed,
		passed: v.passed || q.via == waypoint{v.block.Branch(), succ},
	}
}

func (v *visit) hops() (hops []hop) {
	for ; v.parent != nil; v = v.parent {
		hops = append(hops, v.hop)
	}
	slices.Reverse(hops)
	return hops
}

func (r route) doubtful() bool {
	return slices.ContainsFunc(r.hops, func(h hop) bool { return h.ruledOut })
}

// leg returns the steps between r's ends that lie before hop i, and after the hop before.
func (r route) leg(i int) []*flow.Step {
	steps := r.to.Block.Steps[:offset(r.to)]
	if i < len(r.hops) {
		steps = r.hops[i].block.Steps
	}
	if i == 0 {
		steps = steps[offset(r.from)+1:]
	}
	return steps
}

func is(step *flow.Step) func(*flow.Step) bool {
	return func(s *flow.Step) bool { return s == step }
}

// isExit reports whether the function ends with s.
func isExit(s *flow.Step) bool { return len(s.Block.Succs) == 0 && offset(s) == len(s.Block.Steps)-1 }

// lastBefore returns, for all the paths to s, the last step that matches. A
// branch is offered with the way that the path leaves it. Paths use only the
// edges that allowed accepts, if it is not nil.
func (fn *function) lastBefore(s *flow.Step, match func(waypoint) bool, allowed func(b *flow.Block, succ int) bool) (found []waypoint) {
	queue, seen := []*flow.Block{s.Block}, make(map[*flow.Block]bool)
	for i := 0; i < len(queue); i++ {
		b, steps := queue[i], queue[i].Steps
		if i == 0 {
			steps = steps[:offset(s)]
		}
		if matching := stepsWhere(steps, func(s *flow.Step) bool { return s.Kind != flow.Branch && match(waypoint{step: s}) }); matching != nil {
			found = append(found, waypoint{step: matching[len(matching)-1]})
			continue
		}
		for _, pred := range b.Preds {
			for succ, to := range pred.Succs {
				switch edge := (waypoint{pred.Branch(), succ}); {
				case to != b || allowed != nil && !allowed(pred, succ):
				case edge.step != nil && match(edge):
					found = append(found, edge)
				case !seen[pred]:
					seen[pred], queue = true, append(queue, pred)
				}
			}
		}
	}
	slices.SortStableFunc(found, func(a, b waypoint) int { return fn.inSourceOrder(a.step, b.step) })
	return distinct(found)
}
