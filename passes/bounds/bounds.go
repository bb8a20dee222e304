package bounds

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A checker looks at one function.
type checker struct {
	*check.Func
	scan
}

// A finding is a requirement that fails: always, on the first pass of a loop, or at a boundary.
type finding struct {
	requirement
	always bool
	writes []*flow.Step // that give the operands their values

	at *boundary
	breach
	path   []flow.Edge
	forced bool // every execution at the boundary goes on to fail
}

func run(fn *check.Func) {
	var requirements []requirement
	for _, s := range fn.Steps {
		if s.Kind == flow.Compute {
			requirements = appendRequirements(requirements, s)
		}
	}
	if len(requirements) == 0 {
		return
	}
	c := &checker{fn, scan{make(map[*flow.Step][]form)}}
	for _, r := range requirements {
		c.checkAssignments(r)
	}
	c.checkTests(requirements)
}

// checkTests reports the requirements that fail at the boundary of some test.
func (c *checker) checkTests(requirements []requirement) {
	var boundaries []boundary
	for _, b := range c.Blocks {
		if branch := b.Branch(); branch != nil {
			boundaries = appendBoundaries(boundaries, branch)
		}
	}
	if len(boundaries) == 0 {
		return
	}
	byExpr := c.index(requirements)
	var found []finding
	for _, b := range boundaries {
		if f, ok := c.failureAt(b, byExpr); ok {
			found = append(found, f)
		}
	}
	// Of two tests that let a value through to one access, the nearer is at fault.
	for _, f := range slices.Backward(found) {
		c.judge(f)
	}
}

// index lists the requirements under each expression that they are about.
func (c *checker) index(requirements []requirement) map[*flow.Expr][]requirement {
	byExpr := make(map[*flow.Expr][]requirement)
	for _, r := range requirements {
		for _, o := range [...]operand{r.x, r.y} {
			for _, f := range c.formsOf(o) {
				if f.expr != nil {
					byExpr[f.expr] = append(byExpr[f.expr], r)
				}
			}
		}
	}
	return byExpr
}

// checkAssignments reports r if the values that its operands were given break it.
func (c *checker) checkAssignments(r requirement) {
	if r.mayFitCapacity {
		return
	}
	writes, byItself := c.breakingWrites(r)
	writes = slices.DeleteFunc(writes, func(write *flow.Step) bool { return !isLastWrite(write, r.access) })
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
func isLastWrite(write, access *flow.Step) bool {
	last := search.Before(access, func(s *flow.Step) bool { return s.Defines() && s.Var.Overlaps(write.Var) }).Steps
	return slices.Contains(last, write) && (len(last) == 1 || startsLoop(write) && last[1].Index > access.Index)
}

// failureAt returns the first access that fails at b.
func (c *checker) failureAt(b boundary, byExpr map[*flow.Expr][]requirement) (_ finding, ok bool) {
	var suspects []finding
	for _, f := range c.formsOf(operand{step: b.x}) {
		for _, r := range byExpr[f.expr] {
			if breach, broken := c.breachAt(r, b); broken {
				suspects = append(suspects, finding{requirement: r, at: &b, breach: breach})
			}
		}
	}
	if len(suspects) == 0 {
		return finding{}, false
	}
	ahead := search.From(b.edge.To(), func(s *flow.Step) bool {
		return b.endsAt(s) || slices.ContainsFunc(suspects, func(f finding) bool { return f.access == s })
	})
	if !slices.ContainsFunc(ahead.Steps, func(s *flow.Step) bool { return !b.endsAt(s) }) {
		return finding{}, false
	}
	return c.witness(b, suspects)
}

func (c *checker) judge(f finding) {
	if !c.isDoubtful(f) && (c.Strict || c.isWorthFixing(f)) && (f.at == nil || c.Blame(f.at.edge.From)) {
		c.report(f)
	}
}
