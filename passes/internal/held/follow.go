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
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// A Trail is a path as far as it has been followed, with the values on it.
type Trail = values.Trail[constants.Value]

// A Query asks for the paths on which one event follows another.
type Query struct {
	From *Event
	// Failed supposes that the Acquire at From fails with these results, and not that it succeeds.
	Failed map[*flow.Step]constants.Value

	// Judge is asked about each event of From's thing, and each exit. The event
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

// A record is what a path has done, packed into the marks of its trail.
type record struct {
	last, next uint16 // events
	passed     uint32 // defer statements, by their place among those of the thing
}

func unpack(marks uint64) record {
	return record{uint16(marks), uint16(marks >> 16), uint32(marks >> 32)}
}
func (r record) pack() uint64 { return uint64(r.last) | uint64(r.next)<<16 | uint64(r.passed)<<32 }

// A follower answers one query.
type follower struct {
	*Result
	Query
	defers  []*flow.Step // that bear on the thing
	start   record
	unknown uint32 // the defers that may have been passed before From, and may not
}

// Follow returns a shortest path to each step where q finds an event.
func (r *Result) Follow(q Query) (paths []Path) {
	f := &follower{Result: r, Query: q, start: record{last: uint16(q.From.index)}}
	if f.findDefers(); len(f.defers) > 32 || len(r.events) > 1<<16 {
		return nil
	}
	query := values.Query[constants.Value]{From: q.From.Step, Suppose: q.From.Success, Visit: f.visit, Cross: f.cross}
	if q.Failed != nil {
		query.Suppose = q.Failed
	}
	for w := range r.fn.Likely().Witnesses(query) {
		if !r.fn.Plausible(w.Path) {
			continue
		}
		done := unpack(w.Marks ^ f.start.pack())
		paths = append(paths, Path{Edges: w.Path, From: q.From, Last: r.events[done.last], Next: r.events[done.next], End: w.End})
	}
	return paths
}

func (f *follower) findDefers() {
	for _, e := range f.events {
		if e.Deferred && e.Thing == f.From.Thing && !slices.Contains(f.defers, e.Step) {
			f.defers = append(f.defers, e.Step)
		}
	}
	if len(f.defers) == 0 {
		return
	}
	may, must := f.fn.Deferred(f.From.Step)
	for _, statement := range may {
		// The call was given its operands then, and the name may have changed hands since.
		replaced := slices.ContainsFunc(f.events, func(e *Event) bool {
			return e.Kind == Replace && e.Thing == f.From.Thing && e.Step.Index > statement.Index
		})
		if slices.Contains(must, statement) && !replaced {
			f.start.passed |= f.bit(statement)
		} else {
			f.unknown |= f.bit(statement)
		}
	}
}

func (f *follower) bit(statement *flow.Step) uint32 {
	if i := slices.Index(f.defers, statement); i >= 0 {
		return 1 << i
	}
	return 0
}

func (f *follower) visit(s *flow.Step, trail *Trail) values.Verdict {
	if s.Kind == flow.Call && s.Callee() == nil && s.Builtin() == "" && check.SoundsFatal(s) {
		return values.Abandon // as with var exit = os.Exit
	}
	// A trail starts with no marks, so they hold the difference from the start.
	done := unpack(trail.Marks ^ f.start.pack())
	defer func() { trail.Marks = done.pack() ^ f.start.pack() }()
	done.passed |= f.bit(s)
	for _, e := range f.at[s] {
		switch bit := f.bit(e.Step); {
		case e.Thing != f.From.Thing && e.Kind != Exit:
			continue
		case e.Deferred && done.passed&bit == 0 && f.unknown&bit != 0, e.Kind == Replace && done.passed != 0:
			return values.Abandon
		case e.Deferred && done.passed&bit == 0:
			continue
		}
		if verdict := f.Judge(f.events[done.last], e, trail); verdict != values.Continue {
			done.next = uint16(e.index)
			return verdict
		}
		if e.Kind != Use {
			done.last = uint16(e.index)
		}
	}
	if s.RunsDeferred() { // of a closure that is called on the spot, if the path goes on
		for _, e := range f.at[s] {
			done.passed &^= f.bit(e.Step)
		}
	}
	if s.Kind == flow.Call && refusesError(s, trail) {
		return values.Abandon
	}
	if f.Visit != nil {
		return f.Visit(s, trail)
	}
	return values.Continue
}

// refusesError reports whether a call is like must(err), with an error that is not nil.
func refusesError(call *flow.Step, trail *Trail) bool {
	return call.Callee() != nil && slices.ContainsFunc(call.Args, func(arg *flow.Step) bool {
		return arg.Kind == flow.Read && check.IsError(arg.Type()) && trail.Value(arg).IsNonZero()
	}) && (names.Assertion.Matches(call.Callee().Name()) || names.Fatal.Matches(call.Callee().Name()))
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
	return ok && (channel.Elem().String() == "time.Time" || channel.Elem().String() == "os.Signal")
}

func (f *follower) cross(e flow.Edge, trail *Trail) values.Verdict {
	if f.endsEndlessLoop(e) {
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
