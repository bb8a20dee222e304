package bounds

import (
	"maps"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/intervals"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A checker looks at one function.
type checker struct {
	*check.Func
	scan
	stable  *values.Result[intervals.Value] // see solutionFor
	indexed *values.Result[intervals.Value] // see survivesAccesses
}

// A finding is a requirement that fails: always, on the first pass of a loop, or at a boundary.
type finding struct {
	requirement
	c      *checker
	always bool
	writes []*flow.Step // that give the operands their values

	at *boundary
	breach
	path   []flow.Edge
	cut    *flow.Step // an assignment on it such as s = s[1:], or nil
	forced bool       // every execution at the boundary goes on to fail
	// assumed says that this holds only if calls leave the fields alone that they are not known to store to.
	assumed bool
}

func run(fn *check.Func) {
	var requirements []requirement
	for _, s := range fn.Steps {
		if s.Kind == flow.Compute {
			requirements = appendRequirements(requirements, s)
		} else if s.Kind == flow.Call {
			requirements = appendNeedsOfCallee(requirements, fn, s)
		}
	}
	reportAppendsAfterLength(fn)
	if len(requirements) == 0 {
		return
	}
	c := &checker{Func: fn, scan: scan{f: fn.Graph(), forms: make(map[*flow.Step][]form)}}
	for _, r := range requirements {
		c.checkAssignments(r)
	}
	c.checkTests(requirements)
	if fn.Level >= check.Suspect {
		c.checkParts(requirements)
	}
}

// checkTests reports the requirements that fail at the boundary of some test.
func (c *checker) checkTests(requirements []requirement) {
	var boundaries []boundary
	for _, b := range c.Blocks {
		if branch := b.Branch(); branch != nil {
			boundaries = c.appendBoundaries(boundaries, branch)
		}
	}
	if len(boundaries) == 0 {
		return
	}
	indexed := c.index(requirements)
	var found []finding
	for _, b := range boundaries {
		if f, ok := c.failureAt(b, indexed); ok {
			found = append(found, f)
		}
	}
	// Of two tests that let a value through to one access, the nearer is at fault.
	for _, f := range slices.Backward(found) {
		c.judge(f)
	}
}

// An index finds the requirements that a test may bear on.
type index struct {
	exprs    map[*flow.Expr]bool // that some requirement is about
	byAccess map[*flow.Step][]requirement
}

func (c *checker) index(requirements []requirement) index {
	x := index{make(map[*flow.Expr]bool), make(map[*flow.Step][]requirement)}
	for _, r := range requirements {
		x.byAccess[r.access] = append(x.byAccess[r.access], r)
		for _, f := range slices.Concat(c.formsOf(r.x), c.formsOf(r.y)) {
			x.exprs[f.expr] = f.expr != nil
		}
	}
	return x
}

// checkAssignments reports r if the values that its operands were given break it.
func (c *checker) checkAssignments(r requirement) {
	if r.mayFitCapacity {
		return
	}
	writes, byItself := c.breakingWrites(r)
	if i := slices.IndexFunc(writes, func(write *flow.Step) bool { return write.Var == nil }); i >= 0 {
		c.checkStore(r, writes[i])
		return
	}
	writes = slices.DeleteFunc(writes, func(write *flow.Step) bool { return !c.isLastWrite(write, r.access) })
	if (byItself || len(writes) > 0) && c.alwaysFails(r) {
		c.judge(finding{requirement: r, always: true, writes: writes})
		return
	}
	for _, write := range writes {
		if path, found := c.firstPass(write, r); found {
			c.judge(finding{requirement: r, writes: writes, path: path})
		}
	}
}

// isLastWrite reports whether the variable of write can still have that value at
// access, and no other, unless a loop has changed it on an earlier pass.
func (c *checker) isLastWrite(write, access *flow.Step) bool {
	last := c.Before(access, func(s *flow.Step) bool { return s.Defines() && s.Var.Overlaps(write.Var) }).Steps
	return slices.Contains(last, write) && (len(last) == 1 || startsLoop(write) && last[1].Index > access.Index)
}

// failureAt returns the first access that fails at b.
func (c *checker) failureAt(b boundary, x index) (_ finding, ok bool) {
	if !slices.ContainsFunc(c.formsOf(operand{step: b.x}), func(f form) bool { return x.exprs[f.expr] }) {
		return finding{}, false
	}
	suspects := func(s *flow.Step) (found []finding) {
		for _, r := range x.byAccess[s] {
			if breach, broken := c.breachAt(r, b); broken {
				found = append(found, finding{requirement: r, at: &b, breach: breach})
			}
		}
		return found
	}
	if !c.isAnyAhead(b, x, suspects) {
		return finding{}, false
	}
	return c.witness(b, suspects)
}

// isAnyAhead reports whether a path from b comes to a suspect. If the accesses are few, it looks at
// those first. Otherwise it is quicker to look at the few that b still has something to say about.
func (c *checker) isAnyAhead(b boundary, x index, suspects func(*flow.Step) []finding) bool {
	const few = 200
	isSuspect := func(s *flow.Step) bool {
		return (s.Kind == flow.Compute || s.Kind == flow.Call) && len(suspects(s)) > 0
	}
	if len(x.byAccess) <= few && !slices.ContainsFunc(slices.Collect(maps.Keys(x.byAccess)), isSuspect) {
		return false
	}
	return slices.ContainsFunc(c.From(b.edge.To(), func(s *flow.Step) bool { return c.endsAt(b, s) || isSuspect(s) }).Steps, isSuspect)
}

func (c *checker) judge(f finding) {
	if f.c = c; rules.Admit(c.Func, f.access.Pos(), f) && (f.at == nil || c.Blame(f.at.edge.From)) {
		c.report(f)
	}
}
