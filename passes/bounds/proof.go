package bounds

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/check"
)

type query = values.Query[intervals.Value]

// everyPath is what holds at an access on every execution.
type everyPath struct {
	*values.Result[intervals.Value]
	access *flow.Step
}

func (p everyPath) Difference(x, y *flow.Step) intervals.Value { return p.DifferenceAt(p.access, x, y) }

// alwaysFails reports whether some execution may get to the access, and none gets past it.
func (c *checker) alwaysFails(r requirement) bool {
	return c.Intervals().Before(r.access).Reached && r.fails(everyPath{c.Intervals(), r.access}) &&
		!r.mayFitCapacity && c.Likely().Runs(r.access)
}

// witness looks for a path from a test to an access that fails, supposing that
// the tested values are at the boundary.
func (c *checker) witness(b boundary, suspects func(*flow.Step) []finding) (found finding, ok bool) {
	subject, solved := c.subject(b), c.solutionFor(b)
	failing := make(map[*flow.Step]finding)
	w, answer := check.Witness(c.Func, solved, b.query(func(s *flow.Step, t *trail) values.Verdict {
		if c.endsAt(b, s) {
			return values.Abandon
		}
		// A test within the branch of b is about what is in that branch, and not about what follows it.
		const doubtInArm = 1
		if s.Kind == flow.Branch && mayRuleOut(s, t, subject) {
			if t.Marks = doubtInArm; !b.hasInArm(s) {
				return values.Abandon
			}
		}
		for _, f := range suspects(s) {
			if t.Marks == doubtInArm && b.hasInArm(s) {
				return values.Abandon
			}
			if f.fails(c.withLength(t, b)) {
				failing[s] = f
				return values.Found
			}
		}
		return values.Continue
	}))
	found = failing[w.End]
	found.path = w.Path
	if answer != check.Found || c.recordsFailure(b, w.Path) || !c.passesEarlierTests(found, subject) {
		return finding{}, false
	}
	found.forced, found.always = c.isForced(solved, found), c.alwaysFails(found.requirement)
	between := c.Steps[b.test().Index:max(found.access.Index, b.test().Index)]
	if i := slices.IndexFunc(between, func(s *flow.Step) bool { return b.isChangedBy(s) && b.isCutBy(s) }); i >= 0 {
		found.cut = between[i]
	}
	found.assumed = found.forced && (b.length != nil || solved != c.Intervals() && !c.isForced(c.Intervals(), found))
	found.c = c
	// The rules go first, since the rest solves two more analyses.
	return found, !rules.Rejects(c.Func, found) && c.Plausible(w.Path) && c.survivesAccesses(w.Path)
}

// survivesAccesses reports whether a path can be taken, given that the accesses before it and on it have not panicked.
func (c *checker) survivesAccesses(path []flow.Edge) bool {
	if c.indexed == nil {
		c.indexed = buildflow.Values(c.Func.Func, intervals.Indexed())
	}
	return c.indexed.Feasible(path)
}

// recordsFailure reports whether the branch that a path starts in stores to what a later test on it loads.
func (c *checker) recordsFailure(b boundary, path []flow.Edge) bool {
	arm := path[0].To()
	return len(arm.Preds) == 1 && slices.ContainsFunc(arm.Steps, func(s *flow.Step) bool {
		isKnown := s.Clobbers && (s.Kind != flow.Call || c.SummaryOf(c.Target(s).Func).StoreBound != flow.Unbounded)
		return isKnown && slices.ContainsFunc(path[1:], func(e flow.Edge) bool {
			return e.Branch() != nil && !b.hasInArm(e.Branch()) && c.mayAssign(s, e.Branch())
		})
	})
}

// solutionFor returns the intervals in which to look for a path from b. If b tests a
// field, they assume that calls leave it alone, and endsAt picks those that may not.
func (c *checker) solutionFor(b boundary) *values.Result[intervals.Value] {
	if !b.readsMemory() {
		return c.Intervals()
	}
	if c.stable == nil {
		c.stable = must.Get(values.Analyze(c.Graph(), intervals.Domain(), values.Options{StableMemory: true}))
	}
	return c.stable
}

// query starts at b, and leaves the steps after its test to visit.
func (b boundary) query(visit func(*flow.Step, *trail) values.Verdict) query {
	return query{From: b.test(), Through: []flow.Edge{b.edge}, Visit: func(s *flow.Step, t *trail) values.Verdict {
		if s == b.edge.Branch() {
			b.suppose(t)
			return values.Continue
		}
		return visit(s, t)
	}}
}

// endsAt reports whether b has nothing to say from s on.
func (c *checker) endsAt(b boundary, s *flow.Step) bool {
	return s == b.test() || c.SeemsToStop(s) || b.isChangedBy(s) && !b.isCutBy(s) || c.changesLength(b, s) ||
		b.readsMemory() && (c.mayAssign(s, b.x) || c.mayAssign(s, b.y))
}

// hasInArm reports whether s is in the body of the if statement that b is a test of.
func (b boundary) hasInArm(s *flow.Step) bool {
	statement, ok := check.Statement(b.edge.Branch())
	if !ok {
		return false
	}
	choice, isIf := statement.Node().(*ast.IfStmt)
	return isIf && choice.Body.Pos() <= s.Pos() && s.Pos() < choice.Body.End()
}

func (b boundary) readsMemory() bool {
	return b.x.Expr != nil && b.x.Expr.ReadsMemory || b.y.Expr != nil && b.y.Expr.ReadsMemory
}

// isCutBy reports whether s takes a constant off the front of a slice whose length b knows, as s = s[1:] does outside a loop.
func (b boundary) isCutBy(s *flow.Step) bool {
	if s.Kind != flow.Write || !b.countsElements() || s.Block.Loop != b.edge.From.Loop {
		return false
	}
	whole, _ := cutFrom(s.Args[0])
	return whole != nil && whole.Var == s.Var
}

// supposedLength is what a call such as p.Len() is taken to give at a boundary. Any number would do that no other test is about.
const supposedLength = 1 << 12

// withLength returns what a path knows, and that each call like the one that b tests gives the supposed length.
func (c *checker) withLength(t *trail, b boundary) facts {
	if b.length == nil {
		return t
	}
	return repeatedLength{t, func(s *flow.Step) bool { return c.lengthCall(unconverted(s)) == b.length }}
}

type repeatedLength struct {
	*trail
	is func(*flow.Step) bool
}

func (r repeatedLength) Value(s *flow.Step) intervals.Value {
	if r.is(s) {
		return intervals.Exactly(supposedLength)
	}
	return r.trail.Value(s)
}

// changesLength reports whether s uses the receiver of the call that b tests in another way.
func (c *checker) changesLength(b boundary, s *flow.Step) bool {
	return b.length != nil && s.Var == b.length.Vars[0] && (s.User == nil || c.lengthCall(s.User) != b.length)
}

func (b boundary) isChangedBy(s *flow.Step) bool {
	return s.Defines() && slices.ContainsFunc(b.variables(), s.Var.Overlaps)
}

// isForced reports whether there is no path from the boundary of f that avoids the failure.
func (c *checker) isForced(solved *values.Result[intervals.Value], f finding) bool {
	_, avoids := check.Witness(c.Func, solved, f.at.query(func(s *flow.Step, t *trail) values.Verdict {
		switch {
		case s == f.access && f.fails(c.withLength(t, *f.at)):
			return values.Abandon
		case s == f.access || c.endsAt(*f.at, s) || search.IsExit(s):
			return values.Found
		}
		return values.Continue
	}))
	return avoids == check.None
}

// mayRuleOut reports whether a branch tests the subject in a way that intervals
// do not follow, as i < limit, len(s)%2 == 0 and valid(s) do.
func mayRuleOut(branch *flow.Step, t *trail, subject []*flow.Expr) bool {
	test := branch.Args[0]
	if _, decided := t.Value(test).Bool(); decided {
		return false
	}
	if op, compares := test.SSA.(*ssa.BinOp); compares {
		isSubject := func(s *flow.Step) bool { return slices.Contains(subject, values.Innermost(s).Expr) }
		if test.Args[1].Kind == flow.Const && isSubject(test.Args[0]) {
			return false
		}
		// That two unknown results differ, as in got != want, bounds neither.
		isResult := func(s *flow.Step) bool { return s.Kind == flow.Read && !isSubject(s) }
		if op.Op == token.NEQ && isResult(test.Args[0]) && isResult(test.Args[1]) {
			return false
		}
	}
	return dependsOn(test, subject, 2) || asksOwner(test, subject) || iteratesOver(branch, subject)
}

// iteratesOver reports whether branch starts a pass of a loop whose iterator is made from the subject.
func iteratesOver(branch *flow.Step, subject []*flow.Expr) bool {
	loop, ranges := branch.Syntax().(*ast.RangeStmt)
	return ranges && slices.ContainsFunc(subject, func(e *flow.Expr) bool {
		return slices.ContainsFunc(e.Steps, func(s *flow.Step) bool {
			return s.User != nil && s.User.Syntax() == loop.X && typesx.Is[*types.Signature](s.User.Type())
		})
	})
}

// asksOwner reports whether test is a call that gets the object whose field is the subject, as l.atEnd() does for l.pos.
func asksOwner(test *flow.Step, subject []*flow.Expr) bool {
	return test.Kind == flow.Call && slices.ContainsFunc(test.Args, func(arg *flow.Step) bool {
		return arg.Kind == flow.Read && slices.ContainsFunc(subject, func(e *flow.Expr) bool { return e.ReadsMemory && slices.Contains(e.Vars, arg.Var) })
	})
}

// dependsOn reports whether s is worked out from the subject, other than from
// an element of it. It looks through depth assignments.
func dependsOn(s *flow.Step, subject []*flow.Expr, depth int) bool {
	switch s.SSA.(type) {
	case *ssa.Index, *ssa.IndexAddr, *ssa.Lookup:
		return false
	}
	if s.Chooses() {
		return false
	}
	if s.Expr != nil && slices.Contains(subject, s.Expr) {
		return true
	}
	if _, isCell := s.Cell(); isCell {
		return depth > 0 && slices.ContainsFunc(s.Var.Root.Steps, func(write *flow.Step) bool {
			return write.Kind == flow.Write && write.Var == s.Var && write.Index < s.Index && dependsOn(write.Args[0], subject, depth-1)
		})
	}
	return !s.Partial && slices.ContainsFunc(s.Args, func(arg *flow.Step) bool { return dependsOn(arg, subject, depth) })
}

// passesEarlierTests reports whether the values of f can get to its test. An
// interval forgets a hole, such as the one that "if len(s) == 1 { return }" leaves.
func (c *checker) passesEarlierTests(f finding, subject []*flow.Expr) bool {
	b := *f.at
	// Where the test names the failing value itself, the author thinks that it can occur.
	surely := b.isConstant() && (f.direction < 0 || b.difference != 0)
	before := c.BeforeAlong(b.test(), b.isChangedBy, func(e flow.Edge) (open, ends bool) {
		if e.To().Index <= e.From.Index || e.From.AssumedExit() {
			return false, false
		}
		// One way in may suit the numbers, and only another the rest of the path.
		joinsAtTest := e.To() == b.edge.From && len(e.To().Preds) > 1 && !e.To().IsLoopHeader()
		if joinsAtTest && !c.Likely().Feasible(append([]flow.Edge{e}, f.path...)) {
			return false, false
		}
		return e.Branch() == nil || !dependsOn(e.Branch().Args[0], subject, 2) || c.letsThrough(e, b, surely), false
	})
	return before.Open || len(before.Steps) > 0
}

// letsThrough reports whether the values at b can take an earlier edge. With
// surely, they must: a test that they leave open may know more than intervals do.
func (c *checker) letsThrough(e flow.Edge, b boundary, surely bool) bool {
	if len(e.From.Steps) == 1 {
		return false // its operands come from elsewhere
	}
	_, passes := check.Witness(c.Func, c.Intervals(), query{
		From:    e.From.Steps[0],
		Through: []flow.Edge{e},
		Visit: func(s *flow.Step, t *trail) values.Verdict {
			if s == e.Branch() {
				b.suppose(t)
				if _, decided := t.Value(s.Args[0]).Bool(); !decided && surely {
					return values.Abandon
				}
			}
			return values.Continue
		},
		Cross: func(flow.Edge, *trail) values.Verdict { return values.Found },
	})
	return passes == check.Found
}

// firstPass looks for the path on which r fails as soon as the loop that write starts has a pass.
func (c *checker) firstPass(write *flow.Step, r requirement) (path []flow.Edge, found bool) {
	if !startsLoop(write) {
		return nil, false
	}
	header := write.Block.Succs[0]
	w, answer := check.Witness(c.Func, c.Intervals(), query{From: write, Visit: func(s *flow.Step, t *trail) values.Verdict {
		switch {
		case s == r.access && r.fails(t):
			return values.Found
		case s == r.access || s.AssumedExit || s.Kind == flow.Branch && s.Block != header || s.Defines() && s.Var.Overlaps(write.Var):
			return values.Abandon
		}
		return values.Continue
	}})
	return w.Path, answer == check.Found && c.Plausible(w.Path)
}

// startsLoop reports whether write is in the init statement of a for loop.
func startsLoop(write *flow.Step) bool {
	if !write.Cursor.Valid() || len(write.Block.Succs) != 1 {
		return false
	}
	_, assigns := write.Cursor.Parent().Node().(*ast.AssignStmt)
	return assigns && write.Cursor.Parent().ParentEdgeKind() == edge.ForStmt_Init
}
