package nilderef

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// A guard is an edge of a witness that the values leave open, and whose other
// way avoids the use. Its author may know that it is never taken with a nil.
type guard struct {
	flow.Edge
	link link
	// refills says that the other way assigns the place, rather than leave.
	refills bool
	// retests says that it first tests the place for nil, so its author expects one here.
	retests bool
}

// A link says what a value has to do with an origin.
type link uint8

const (
	unrelated link = iota
	isStatus       // it is the error or the ok itself
	derived        // it comes from the place or its status, or is set just when the place is nil
)

// guardsOf returns the guards of f, in order.
func (fn *function) guardsOf(f finding) (guards []guard) {
	t := tracker{origin: f.origin, links: make(map[*flow.Var]link), literals: make(map[ssa.Value]bool)}
	if f.kind == nilTest {
		t.linkSiblings()
	}
	if f.kind == failedWalk && typesx.Method(f.write.Var.Type, "Info") != nil && f.failureEdge().From != nil {
		t.linkPath(fn)
	}
	steps := stepsAfter(f.start)
	for i, e := range f.Path {
		for _, s := range steps {
			t.step(s)
		}
		steps = e.To().Steps
		if e.Branch() == nil {
			continue
		}
		link := t.linkOf(e.Branch())
		if e == f.edge || link == isStatus {
			t.enter(e.Branch())
		}
		if e == f.edge || !slices.Contains(f.Choices, e) || link == unrelated && isFreshError(otherWay(e)) {
			continue
		}
		if avoids, refills := fn.avoidsUse(f, otherWay(e), f.Path[i:]); avoids || link == isStatus || link == derived && e.From.IsLoopHeader() {
			guards = append(guards, guard{e, link, refills, f.isSetToNil() && fn.retestsAlong(f, otherWay(e))})
		}
	}
	return guards
}

// retestsAlong reports whether the paths from e come to a nil test of the place, and to no use before it.
func (fn *function) retestsAlong(f finding, e flow.Edge) bool {
	isTest := func(s *flow.Step) bool { return nilness.NilTested(s) != nil && yields(nilness.NilTested(s), f.place) }
	first := fn.From(e.To(), func(s *flow.Step) bool { return isTest(s) || f.uses[s].Step != nil || f.place.AssignedBy(s) }).Steps
	return slices.ContainsFunc(first, func(s *flow.Step) bool { return isTest(s) && s.Index > e.Branch().Index })
}

func otherWay(e flow.Edge) flow.Edge { return flow.Edge{From: e.From, Succ: 1 - e.Succ} }

// isFreshError reports whether e is taken for an error that its own block has just got, and not from the caller.
func isFreshError(e flow.Edge) bool {
	tested, isNil := nilness.TestedAlong(e)
	if tested == nil || isNil || !typesx.IsError(tested.Type()) {
		return false
	}
	return tested.Kind == flow.Call || slices.ContainsFunc(e.From.Steps, func(s *flow.Step) bool {
		return s.Kind == flow.Write && s.Var == tested.Var && !(s.Initializes && s.Var.Role == flow.Parameter)
	})
}

// maxBlocks bounds how far avoidsUse looks. A path that gets further is taken to avoid the use.
const maxBlocks = 500

// avoidsUse reports whether a path from e may leave or assign the place before it
// comes to a use or rejoins the rest of the witness. Paths for other errors do not count.
func (fn *function) avoidsUse(f finding, e flow.Edge, rest []flow.Edge) (avoids, refills bool) {
	seen := make(map[*flow.Block]bool)
	for _, e := range rest {
		seen[e.To()] = true
	}
	for queue := []flow.Edge{e}; len(queue) > 0; queue = queue[1:] {
		b := queue[0].To()
		if seen[b] {
			continue
		}
		seen[b] = true
		end := slices.IndexFunc(b.Steps, func(s *flow.Step) bool {
			return f.uses[s].Step != nil || s.AssumedExit || fn.mayAssign(s, f.origin)
		})
		switch {
		case end >= 0 && f.uses[b.Steps[end]].Step != nil:
		case end >= 0 || len(b.Succs) == 0 || len(seen) > len(rest)+maxBlocks:
			avoids = true
			refills = refills || end >= 0 && f.place.AssignedBy(b.Steps[end]) && b.Index > e.From.Index && b.Steps[end].Pos() > e.Branch().Pos()
		default:
			for succ := range b.Succs {
				if next := (flow.Edge{From: b, Succ: succ}); !isFreshError(next) && !f.contradicts(next) {
					queue = append(queue, next)
				}
			}
		}
	}
	return avoids, refills
}

// A tracker follows a witness, and notes which variables are linked to its origin.
type tracker struct {
	*origin
	links    map[*flow.Var]link // by whole variable
	literals map[ssa.Value]bool // the literals and lists of arguments that hold something linked
	nilOnly  []ast.Node         // the statements that branched on the place or its status
}

// linkSiblings links the variables that got their values from the same operation as a tested place.
func (t *tracker) linkSiblings() {
	for _, write := range search.Before(t.start, t.place.AssignedBy).Steps {
		if len(write.Args) == 0 {
			continue
		}
		tuple := check.TupleOf(write.Args[len(write.Args)-1])
		if tuple == nil {
			continue
		}
		for _, result := range tuple.Results() {
			if store := storeOf(result); store != nil && store.Var != nil {
				t.links[store.Var.Root] = derived
			}
		}
	}
}

// linkPath links the path that a fs.WalkDirFunc is given, since only the root comes with no entry.
func (t *tracker) linkPath(fn *function) {
	for _, v := range fn.Vars {
		if v.Object == fn.SSA.Signature.Params().At(0) {
			t.links[v] = derived
		}
	}
}

func (t *tracker) enter(branch *flow.Step) {
	if statement, ok := check.Statement(branch); ok {
		t.nilOnly = append(t.nilOnly, statement.Node())
	}
}

func (t *tracker) step(s *flow.Step) {
	inNilOnly := slices.ContainsFunc(t.nilOnly, func(n ast.Node) bool { return n.Pos() <= s.Pos() && s.Pos() < n.End() })
	switch {
	case s == t.status:
		t.links[s.Var.Root] = isStatus
	case s == t.write:
	case fillsLiteral(s):
		t.literals[literalOf(s)] = t.literals[literalOf(s)] || t.linkOf(s.Args[1]) != unrelated
	case s.Defines() && inNilOnly:
		t.links[s.Var.Root] = derived
	case s.Kind == flow.Write && (t.linkOf(s.Args[0]) != unrelated || t.literals[literalStoredBy(s)]):
		t.links[s.Var.Root] = derived
	case s.Kind == flow.Write:
		if s.Var == s.Var.Root {
			t.links[s.Var] = unrelated
		}
	case s.Clobbers && (inNilOnly || t.linkOf(s) != unrelated) && len(s.Args) > 0:
		// It may record the failure in what it is given first, as errs.Add(err) does.
		target := s.Args[0]
		if call, ok := s.SSA.(*ssa.Call); ok && !call.Call.IsInvoke() && len(s.Args) > 1 {
			target = s.Args[1]
		}
		for _, read := range check.Reads(target) {
			if !typesx.Is[*types.Basic](read.Var.Type) && t.links[read.Var.Root] == unrelated {
				t.links[read.Var.Root] = derived
			}
		}
	}
}

func (t *tracker) linkOf(s *flow.Step) (found link) {
	check.Operands(s, func(operand *flow.Step) bool {
		switch {
		case operand == t.start && t.kind != nilTest, yields(operand, t.place), t.literals[literalOf(operand)]:
			found = derived
		case operand.Var != nil:
			found = max(found, t.links[operand.Var.Root])
		}
		return found != derived
	})
	return found
}
