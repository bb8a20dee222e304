package nilderef

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/constants"
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// An origin is a point from which a place may be nil.
type origin struct {
	kind  kind
	start *flow.Step // the branch, the call or comma-ok operation, or a write
	place values.Place
	uses  map[*flow.Step]harm.Harm // of place, by operand

	edge flow.Edge // for a nilTest, the way on which place is nil

	// For the other kinds, write stores the nil and status the error or ok beside
	// it. status is nil if that is dropped.
	write, status *flow.Step
	supposed      map[*flow.Step]constants.Value

	result       result          // for a call whose callee is known
	nilOnFailure frequency       // for a failedCall
	failure      calls.Chain     // leads to such a failure in the callee
	missing      nilness.Missing // for a missingResult
	lone         *loneNil        // and if that is a callee's only result, by its body
	elsewhere    *flow.Step      // the store in another function, for nilByCallee and lazyField
}

type kind uint8

const (
	nilTest       kind = iota // p == nil
	failedCommaOK             // p, ok := m[k]
	failedCall                // p, err := f()
	failedWalk                // func(path string, p fs.DirEntry, err error) error
	missingResult             // p, err := f(), where f can return nil, nil; or p := f()
	nilStore                  // p = nil
	unfilled                  // errors.As(err, &p)
	leftNil                   // x := &T{}, for x.p
	nilByCallee               // x.reset(), for x.p
	lazyField                 // x.p at the start of a method, where another one fills it on demand
)

// A frequency says which of a callee's failures give a nil result.
type frequency uint8

const (
	onSome frequency = iota
	byConvention
	onAll
)

// sets reports whether s is the store that makes the place nil, or the declaration that goes with it.
func (o *origin) sets(s *flow.Step) bool {
	return s == o.write || s.Kind == flow.Declare && o.write != nil && o.write.Initializes && s.Var == o.write.Var
}

// origins returns those of places that have a harmful use. The tests come
// first, since they show best what the author expects.
func (fn *function) origins() []*origin {
	var tests, others, stores []*origin
	for _, s := range fn.Steps {
		switch results, _ := s.Type().(*types.Tuple); {
		case s.Kind == flow.Branch:
			tests = append(tests, fn.testOrigins(s)...)
		case results.Len() > 1:
			others = append(others, fn.resultOrigins(s, results)...)
		case s.Kind == flow.Call:
			others = append(others, fn.callOrigins(s)...)
		case s.Initializes && s.Var.Role == flow.Parameter:
			others = append(others, fn.walkOrigins(s)...)
		case storesNil(s):
			if o := fn.storeOrigin(s, s, nil); o != nil {
				o.kind, stores = nilStore, append(stores, o)
			}
		}
	}
	return slices.Concat(tests, others, stores, fn.fieldOrigins())
}

// storesNil reports whether s is an assignment of the literal nil, other than by a declaration or a return.
func storesNil(s *flow.Step) bool {
	store, ok := s.SSA.(*ssa.Store)
	if !ok || s.Implicit || s.Initializes || s.Partial {
		return false
	}
	value, ok := store.Val.(*ssa.Const)
	return ok && value.IsNil()
}

func (fn *function) testOrigins(branch *flow.Step) []*origin {
	edge := flow.Edge{From: branch.Block}
	tested, isNil := nilness.TestedAlong(edge)
	if tested == nil || !branch.Cursor.Valid() {
		return nil
	}
	if !isNil {
		edge.Succ = 1
	}
	if place, ok := values.PlaceOf(tested); ok {
		if uses := fn.usesOf(place); uses != nil {
			return []*origin{{kind: nilTest, start: branch, place: place, uses: uses, edge: edge}}
		}
	}
	return nil
}

// resultOrigins returns the ways in which a step with several results can give a nil one.
func (fn *function) resultOrigins(s *flow.Step, tuple *types.Tuple) (found []*origin) {
	failure, canFail := nilness.Failure(tuple)
	switch s.SSA.(type) {
	case *ssa.TypeAssert, *ssa.Lookup, *ssa.UnOp:
		failure, canFail = nilness.Pattern{Zero: 1<<2 - 1}, true // ok is an untyped boolean
	}
	if !canFail {
		return fn.missingOrigins(s, s.Results()[0])
	}
	results := s.Results()
	last := len(results) - 1
	for i, value := range results[:last] {
		o := fn.storeOrigin(s, storeOf(value), storeOf(results[last]))
		if o == nil {
			continue
		}
		if s.Kind != flow.Call {
			o.kind, o.supposed = failedCommaOK, suppose(results, failure)
			return []*origin{o}
		}
		if callee := s.Callee(); callee != nil {
			o.result = result{callee.Origin(), i}
		}
		summary := fn.Calls.Nil.OfCall(fn.Graph(), s)
		for _, m := range summary.Missing {
			if m.Result == i {
				missing := *o
				missing.kind, missing.missing = missingResult, m
				missing.supposed = suppose(results, nilness.Pattern{Zero: 1<<i | 1<<last})
				found = append(found, &missing)
			}
		}
		if summary.MayBeNil(i, failure) && (failure.Zero == 0 || meansFailureByFalse(summary, i, last)) {
			all := summary.Results(nilness.Outcome{Results: failure})
			o.failure = summary.Failure
			o.kind, o.nilOnFailure = failedCall, frequencyOf(summary, i, all)
			o.supposed = suppose(results, nilness.Pattern{Zero: all.Zero | failure.Zero | 1<<i, NonZero: failure.NonZero})
			found = append(found, o)
		}
	}
	return found
}

// callOrigins returns the ways in which a call with one result can leave something nil.
func (fn *function) callOrigins(call *flow.Step) []*origin {
	if typesx.IsBool(call.Type()) && models.Is(call.Callee(), models.FillsIfTrue) {
		return fn.unfilledOrigins(call)
	}
	return fn.missingOrigins(call, call)
}

// missingOrigins returns the variable that gets the first result of a call, if that can be nil and no status says so.
func (fn *function) missingOrigins(call, result *flow.Step) []*origin {
	if call.Kind != flow.Call || storeOf(result) == nil {
		return nil
	}
	missing := fn.missingOrigin(call, result)
	if missing == nil {
		return nil
	}
	o := fn.storeOrigin(call, storeOf(result), nil)
	if o == nil {
		return nil
	}
	missing.place, missing.uses, missing.write = o.place, o.uses, o.write
	return []*origin{missing}
}

// missingOrigin returns an origin without a place for such a result, or nil.
func (fn *function) missingOrigin(call, first *flow.Step) *origin {
	callee, t := call.Callee(), first.Type()
	if callee == nil || !typesx.CanBeNil(t) || typesx.IsError(t) || typesx.Is[*types.Slice](t) {
		return nil
	}
	o := &origin{kind: missingResult, start: call, result: result{callee.Origin(), 0}, supposed: suppose([]*flow.Step{first}, nilness.Pattern{Zero: 1})}
	if missing := fn.Calls.Nil.OfCall(fn.Graph(), call).Missing; missing != nil {
		o.missing = missing[0]
		return o
	}
	graph, known := fn.Declared(callee), check.MemoMap[*flow.Func, loneNil](fn.Package)
	if graph == nil || first != call || fn.Calls.Models.Func(callee).Is(models.NeverNil) {
		return nil
	}
	lone, asked := known[graph]
	if !asked {
		lone = findLoneNil(graph)
		known[graph] = lone
	}
	if lone.ret == nil {
		return nil
	}
	o.lone = &lone
	o.missing = nilness.Missing{Tested: lone.tested, Chain: calls.Chain{{In: callee.Name(), Does: "returns nil", Pos: lone.ret.Pos(), End: lone.ret.End()}}}
	return o
}

// unfilledOrigins returns the variable whose address a call is given last, if nothing else can have set it.
func (fn *function) unfilledOrigins(call *flow.Step) []*origin {
	target := call.Args[len(call.Args)-1]
	if _, converts := target.SSA.(*ssa.MakeInterface); converts {
		target = target.Args[0]
	}
	if target.Kind != flow.Address || target.Var == nil || target.Var.Role != flow.Local {
		return nil
	}
	definitions := target.Var.Definitions()
	place := values.Place{Expr: fn.loadOf(target.Var)}
	if len(definitions) != 2 || definitions[0].Kind != flow.Declare || place.Expr == nil || fn.usesOf(place) == nil {
		return nil
	}
	supposed := map[*flow.Step]constants.Value{call: constants.Zero(call.Type())}
	return []*origin{{kind: unfilled, start: call, write: call, place: place, uses: fn.usesOf(place), supposed: supposed}}
}

// meansFailureByFalse reports whether a callee's last result is an ok, and not a flag such as cancelled.
func meansFailureByFalse(callee nilness.Summary, result, flag int) bool {
	with := func(is func(nilness.Pattern) bool) bool {
		return slices.ContainsFunc(callee.Outcomes, func(o nilness.Outcome) bool { return o.Results.Zero.Has(flag) && is(o.Results) })
	}
	return with(func(p nilness.Pattern) bool { return p.Zero.Has(result) }) || !with(func(nilness.Pattern) bool { return true })
}

// frequencyOf judges a result of a callee, given what holds of all its failures.
func frequencyOf(callee nilness.Summary, result int, failures nilness.Pattern) frequency {
	switch {
	case callee.Exact && failures.Zero.Has(result):
		return onAll
	case callee.Partial.Has(result):
		return onSome
	}
	return byConvention
}

func suppose(results []*flow.Step, pattern nilness.Pattern) map[*flow.Step]constants.Value {
	supposed := make(map[*flow.Step]constants.Value)
	for i, result := range results {
		if result != nil && pattern.Zero.Has(i) {
			supposed[result] = constants.Zero(result.Type())
		} else if result != nil && pattern.NonZero.Has(i) {
			supposed[result] = constants.NonZero()
		}
	}
	return supposed
}

// walkOrigins returns the entry of a function that walks a file tree, given the
// write of its second parameter. Other callbacks that take an error, such as a
// proxy's error handler, get valid arguments beside it.
func (fn *function) walkOrigins(write *flow.Step) []*origin {
	params := fn.SSA.Signature.Params()
	if params.Len() != 3 || write.Var.Object != params.At(1) || !isWalkFunc(fn.SSA.Signature) {
		return nil
	}
	var status *flow.Step
	if i := slices.IndexFunc(fn.Vars, func(v *flow.Var) bool { return v.Object == params.At(2) }); i >= 0 {
		status = fn.Vars[i].Steps[1]
	}
	o := fn.storeOrigin(write, write, status)
	if o == nil {
		return nil
	}
	o.kind, o.supposed = failedWalk, map[*flow.Step]constants.Value{write: constants.Zero(write.Var.Type), status: constants.NonZero()}
	return []*origin{o}
}

func isWalkFunc(sig *types.Signature) bool {
	return models.TypeIs(sig.Params().At(1).Type(), models.WalkEntry) && sig.Results().Len() == 1 &&
		sig.Params().At(0).Type() == types.Typ[types.String] && typesx.IsError(sig.Params().At(2).Type())
}

// storeOf returns the step that assigns a result as it is, or nil.
func storeOf(result *flow.Step) *flow.Step {
	if result == nil || result.User == nil {
		return nil
	}
	if _, stores := result.User.SSA.(*ssa.Store); !stores || !result.User.Cursor.Valid() {
		return nil
	}
	if _, byReturn := result.User.Syntax().(*ast.ReturnStmt); byReturn {
		return nil
	}
	return result.User
}

// storeOrigin returns an origin, still to be given its kind, for the place that
// write stores to. It returns nil if that has no harmful use.
func (fn *function) storeOrigin(start, write, status *flow.Step) *origin {
	if write == nil || status != nil && status.Kind != flow.Write {
		return nil
	}
	place, ok := fn.placeStoredBy(write)
	if !ok {
		return nil
	}
	uses := fn.usesOf(place)
	if status != nil && start.Kind == flow.Call {
		uses = fn.withReceiverUses(uses, place)
	}
	if uses = fn.withDeferredUses(uses, write); uses != nil {
		return &origin{start: start, place: place, uses: uses, write: write, status: status}
	}
	return nil
}

// contradicts reports whether e plainly cannot be taken while the place is nil:
// it is the other way of a nil test, or of the test of the status that comes at once.
func (o *origin) contradicts(e flow.Edge) bool {
	if tested, isNil := nilness.TestedAlong(e); tested != nil {
		if place, _ := values.PlaceOf(tested); place == o.place {
			return !isNil
		}
	}
	fails, tests := o.statusAlong(e)
	return tests && o.testsAtOnce(e) && fails == (o.kind == missingResult)
}

// testsAtOnce reports whether the branch of e still sees the status that the origin has stored.
func (o *origin) testsAtOnce(e flow.Edge) bool {
	return e.From == o.start.Block && !slices.ContainsFunc(stepsAfter(o.status), func(s *flow.Step) bool {
		return s.Defines() && s.Var.Overlaps(o.status.Var) || s.Clobbers && o.status.Aliased
	})
}

// statusAlong reports whether the branch of e tests just the status variable, and if so whether e is for a failure.
func (o *origin) statusAlong(e flow.Edge) (fails, tests bool) {
	if o.status == nil || e.Branch() == nil {
		return false, false
	}
	tested, isNil := nilness.TestedAlong(e)
	if fails = !isNil; tested == nil {
		tested, fails = e.Branch().Args[0], !e.Outcome()
	}
	return fails, tested.Kind == flow.Read && tested.Var == o.status.Var
}
