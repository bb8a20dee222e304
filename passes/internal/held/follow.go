package held

import (
	"go/ast"
	"go/constant"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
)

// A Trail is a path as far as it has been followed, with the values on it.
type Trail = values.Trail[constants.Value]

// A Query asks for the paths on which one event follows another.
type Query struct {
	From *Event
	// Failed supposes that the Acquire at From fails with these results, and not that it succeeds.
	Failed map[*flow.Step]constants.Value

	// Judge is asked about each event of From's object, and each exit. The event
	// before it is last, which is never a Use.
	Judge func(last, next *Event, trail *Trail) values.Verdict
	// Visit and Cross, if not nil, may abandon a path at any step or edge.
	Visit func(s *flow.Step, trail *Trail) values.Verdict
	Cross func(e flow.Edge, trail *Trail) values.Verdict
}

// A Path leads from an event to one that the query has found. Neither
// constants nor ranges refute it.
type Path struct {
	Edges            []flow.Edge
	From, Last, Next *Event
	// End is the step where Next happens.
	End *flow.Step
}

// A record is what a path has done. The marks of its trail are the record's number.
type record struct {
	last, next *Event
	passed     deferSet
}

// A deferSet holds a byte for each defer statement that bears on an object, and so is comparable.
type deferSet string

func (set deferSet) has(i int) bool { return i >= 0 && set[i] != 0 }

func (set deferSet) with(i int, member bool) deferSet {
	if i < 0 {
		return set
	} else if member {
		return set[:i] + "\x01" + set[i+1:]
	}
	return set[:i] + "\x00" + set[i+1:]
}

// A follower answers one query.
type follower struct {
	*Result
	Query
	defers  []*flow.Step // that bear on the object
	none    deferSet
	unknown deferSet // those that may have been passed before From, and may not
	records []record
	numbers map[record]uint64
}

// Follow returns a shortest path to each step where q finds an event.
func (r *Result) Follow(q Query) (paths []Path) {
	f := &follower{Result: r, Query: q, numbers: make(map[record]uint64)}
	f.number(record{last: q.From, passed: f.findDefers()})
	query := values.Query[constants.Value]{From: q.From.Step, Suppose: q.From.Success, Visit: f.visit, Cross: f.cross}
	if q.Failed != nil {
		query.Suppose = q.Failed
	}
	check.Witnesses(r.fn, r.fn.Likely(), query, func(w values.Witness) bool {
		if done := f.records[w.Marks]; r.fn.Plausible(w.Path) {
			paths = append(paths, Path{Edges: w.Path, From: q.From, Last: done.last, Next: done.next, End: w.End})
		}
		return true
	})
	return paths
}

func (f *follower) number(done record) uint64 {
	if _, known := f.numbers[done]; !known {
		f.numbers[done], f.records = uint64(len(f.records)), append(f.records, done)
	}
	return f.numbers[done]
}

// findDefers returns those that every path to From has passed.
func (f *follower) findDefers() (passed deferSet) {
	events := f.From.Object.Events
	for _, e := range events {
		if e.Deferred && !slices.Contains(f.defers, e.Step) {
			f.defers = append(f.defers, e.Step)
		}
	}
	if len(f.defers) == 0 {
		return ""
	}
	f.none = deferSet(make([]byte, len(f.defers)))
	passed, f.unknown = f.none, f.none
	may, must := f.fn.Deferred(f.From.Step)
	for i, statement := range f.defers {
		// The call was given its operands then, and the name may have changed hands since.
		replaced := slices.ContainsFunc(events, func(e *Event) bool { return e.Kind == Replace && e.Step.Index > statement.Index })
		if slices.Contains(must, statement) && !replaced {
			passed = passed.with(i, true)
		} else if slices.Contains(may, statement) {
			f.unknown = f.unknown.with(i, true)
		}
	}
	return passed
}

func (f *follower) visit(s *flow.Step, trail *Trail) values.Verdict {
	if len(f.at[s]) > 0 || slices.Contains(f.defers, s) {
		done, verdict := f.apply(s, f.records[trail.Marks], trail)
		if trail.Marks = f.number(done); verdict != values.Continue {
			return verdict
		}
	}
	if slices.ContainsFunc(f.fn.Judged(s), func(arg *flow.Step) bool { return isFailure(arg, trail) }) {
		return values.Abandon // as in must(err)
	}
	if f.Visit != nil {
		return f.Visit(s, trail)
	}
	return values.Continue
}

// apply has the query judge the events of s.
func (f *follower) apply(s *flow.Step, done record, trail *Trail) (record, values.Verdict) {
	done.passed = done.passed.with(slices.Index(f.defers, s), true)
	for _, e := range f.at[s] {
		if e.Object != f.From.Object && e.Kind != Exit {
			continue
		}
		i := slices.Index(f.defers, e.Step)
		switch {
		case e.Deferred && !done.passed.has(i) && f.unknown.has(i), e.Kind == Replace && done.passed != f.none:
			return done, values.Abandon
		case e.Deferred && !done.passed.has(i):
			continue
		}
		if verdict := f.Judge(done.last, e.Event, trail); verdict != values.Continue {
			done.next = e.Event
			return done, verdict
		}
		if e.Kind != Use {
			done.last = e.Event
		}
	}
	if s.RunsDeferred() { // of a closure that is called on the spot, if the path goes on
		for _, e := range f.at[s] {
			done.passed = done.passed.with(slices.Index(f.defers, e.Step), false)
		}
	}
	return done, values.Continue
}

// isFailure reports whether arg is an error variable, perhaps in an interface, that is not nil.
func isFailure(arg *flow.Step, trail *Trail) bool {
	if _, converts := arg.SSA.(*ssa.ChangeInterface); converts {
		arg = arg.Args[0]
	}
	return (arg.Kind == flow.Read || arg.Kind == flow.Call) && typesx.IsError(arg.Type()) && trail.Value(arg).IsNonZero()
}

// endsEndlessLoop reports whether e leaves a loop over ticks or signals, whose channels nothing closes.
func (f *follower) endsEndlessLoop(e flow.Edge) bool {
	if e.Branch() == nil || e.Outcome() {
		return false
	}
	loop, ok := e.Branch().Syntax().(*ast.RangeStmt)
	if !ok {
		return false
	}
	channel, ok := f.fn.Info.TypeOf(loop.X).Underlying().(*types.Chan)
	return ok && models.TypeIs(channel.Elem(), models.Endless)
}

// changesAnswer reports whether e has another answer to the question that the acquisition is
// under, as with a second "if shared(ctx)". The author counts on it to be the same.
func (f *follower) changesAnswer(e flow.Edge) bool {
	entries := f.From.Step.Block.Entries()
	if len(entries) != 1 || entries[0].Branch() == nil || e.Branch() == nil || e.From == entries[0].From || e.Outcome() == entries[0].Outcome() {
		return false
	}
	first, isCall := entries[0].Branch().Syntax().(*ast.CallExpr)
	second, ok := e.Branch().Syntax().(*ast.CallExpr)
	return isCall && ok && check.Same(f.fn.Info, first, second)
}

func (f *follower) cross(e flow.Edge, trail *Trail) values.Verdict {
	if f.endsEndlessLoop(e) || f.changesAnswer(e) {
		return values.Abandon
	}
	// The engine leaves both ways open for other builds, but this build takes only one.
	if branch := e.Branch(); branch != nil && branch.Args[0].Kind == flow.Const &&
		(branch.Args[0].SSA.(*ssa.Const).Value == constant.MakeBool(true)) != e.Outcome() {
		return values.Abandon
	}
	if f.Cross != nil {
		return f.Cross(e, trail)
	}
	return values.Continue
}
