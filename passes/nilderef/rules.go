package nilderef

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// originRules judges a finding by its origin alone.
var originRules = check.Rules[finding]{
	{Name: "test", Level: check.Strict, Applies: func(f finding) bool { return f.fn.InTest() },
		Doc:     "in a test, the use fails on some paths only, and a panic fails the test as a guard would",
		Example: `if p == nil { t.Error("nil") }; check(p.n)`},
	{Name: "status-dropped", Level: check.Strict, Applies: func(f finding) bool { return f.dropsStatus() && (!f.mayFailOnItsOwn() || f.isOftenDropped()) },
		Doc:     "the error or the ok beside the result is dropped, and the operation depends only on what it is given, or the package often drops it",
		Example: "p, _ := v.(*T); use(p.n)"},
	{Name: "error-dropped", Level: check.Suspect, Applies: finding.dropsStatus,
		Doc:     "the error of a call that does I/O is dropped",
		Example: "info, _ := os.Stat(path); use(info.Size())"},
	{Name: "lone-result", Level: check.Suspect, Applies: func(f finding) bool { return f.lone != nil && !f.lone.always },
		Doc:     "a function of the package returns nil as its only result, after a search or a call has failed",
		Example: "use(find(name).id)"},
	{Name: "filled-on-demand", Level: check.Suspect, Applies: func(f finding) bool { return f.kind == lazyField },
		Doc:     "an exported method uses a field untested, which another fills only when it needs it",
		Example: "func (c *C) Size() int { return c.cache.n }"},
}

// pathRules judges a finding by its path.
var pathRules = check.Rules[finding]{
	{Name: "linked-guard", Level: check.Silent, Applies: func(f finding) bool { return slices.ContainsFunc(f.guards, f.mayRefute) },
		Doc: "a branch guards the use, and its condition is computed from the value, comes from the same call, is set where the value is " +
			"found nil, or asks for an error that may come with a result",
		Example: "r, err := read(); if err == io.EOF { use(r.n) }"},
	{Name: "test-after-use", Level: check.Silent, YieldsTo: "constcond", Applies: finding.wasUsedBefore,
		Doc:     "the nil test comes after a use, which constcond reports",
		Example: "a := p.x; if p == nil { log() }; b := p.y"},
	{Name: "arguments", Level: check.Silent, Applies: finding.argumentsRuleOut,
		Doc:     `the arguments may rule out the callee's "return nil, nil"`,
		Example: `u, err := parse("fixed"); if err == nil { use(u.host) }`},
	{Name: "second-doubt", Level: check.Strict, Applies: func(f finding) bool {
		return (f.lone != nil || f.dropsStatus()) && len(f.guards) > 0
	},
		Doc:     "a branch guards a use that would only be suspect",
		Example: "p := find(name); if known { use(p.id) }"},
	{Name: "needless-test", Level: check.Strict, Applies: finding.isBehindNeedlessTest,
		Doc: "the use comes after the statement that tests for nil, or another condition guards it; unless the branch for nil ends in a " +
			"call, as when it logs",
		Example: "if p != nil { log(p) }; use(p.n)"},
	{Name: "guarded", Level: check.Suspect, Applies: check.Any(finding.mayBeRefilled, finding.isGuarded),
		Doc:     "another condition guards the use, or a later branch may give the value another",
		Example: "p = nil; ...; if ready { use(p.n) }"},
	{Name: "status-unread", Level: check.Strict, YieldsTo: "deadstore", Applies: finding.hasUnreadStatus,
		Doc:     "nothing reads the error or the ok, which deadstore reports",
		Example: "f, err := open(); use(f.n); err = next()"},
	{Name: "known-input", Level: check.Strict, Applies: finding.hasKnownInput,
		Doc:     "the function itself supplies all that can fail: a constant URL or pattern, a text that it has encoded, or a key that it has stored, or has given to the same object before",
		Example: `req, err := http.NewRequest("GET", "https://example.com", nil); req.Header.Set(k, v)`},
	{Name: "partial-result", Level: check.Suspect, Applies: finding.mayBeUsable,
		Doc:     "some failures leave the result usable, and the function has seen the error and goes on",
		Example: "t, err := parseSome(); if err != nil { log(err) }; use(t.n)"},
	{Name: "read-on-failure", Level: check.Suspect, Applies: finding.isReadOnFailure,
		Doc:     "the branch for an interface's error reads the result, so the author may know that there is one; unless it is an HTTP response",
		Example: "r, err := api.Delete(id); if err != nil { log(r.ID, err) }"},
	{Name: "trusted-by-callers", Level: check.Strict, Applies: finding.isTrustedByCallers,
		Doc:     "the result is nil only at times, and most of the package's calls, and more than two, do not test it",
		Example: "c, err := config(); if err != nil { return }; use(c.name)"},
}

// isOfFailure reports whether the nil comes with an error or a false.
func (o *origin) isOfFailure() bool { return o.kind == failedCall || o.kind == failedCommaOK }

func (f finding) dropsStatus() bool { return f.isOfFailure() && f.status == nil }

func (f finding) hasUnreadStatus() bool {
	return f.isOfFailure() && f.status != nil && !f.fn.isLookedAt(f.status)
}

// mayFailOnItsOwn reports whether the origin is a call that can fail for what happens outside the program.
func (f finding) mayFailOnItsOwn() bool {
	return f.kind == failedCall && f.nilOnFailure != onSome && typesx.ReturnsError(f.start.SSA.(*ssa.Call).Call.Signature()) &&
		f.fn.Summary(f.start).StoreBound == flow.Unbounded && f.start.Clobbers
}

func (f finding) isGuarded() bool {
	return (f.kind == missingResult && f.missing.Model == "" || f.isSetToNil() || f.kind == lazyField || f.isFilledAtTimes()) &&
		slices.ContainsFunc(f.guards, func(g guard) bool { return !g.retests })
}

// isFilledAtTimes reports whether some path gives a value to the field that a new object lacks.
func (f finding) isFilledAtTimes() bool {
	return f.kind == leftNil && slices.ContainsFunc(f.fn.Steps[f.start.Index+1:max(f.End.Index, f.start.Index+1)], f.place.AssignedBy)
}

func (o *origin) isSetToNil() bool { return o.kind == nilStore || o.kind == nilByCallee }

func (f finding) mayBeRefilled() bool {
	return slices.ContainsFunc(f.guards, func(g guard) bool { return g.refills && !g.retests })
}

func (f finding) isBehindNeedlessTest() bool {
	return f.kind == nilTest && !f.overlooks(f.edge, f.guards) || f.kind == failedCommaOK && !f.overlooks(f.failureEdge(), f.guards)
}

// isNilOnSome reports whether only some failures give nil, and the function does not expect any to.
func (f finding) isNilOnSome() bool {
	return f.kind == failedCall && f.nilOnFailure == onSome && !f.isTestedForNil()
}

func (f finding) mayBeUsable() bool {
	return f.isNilOnSome() && f.failureEdge().From != nil && !f.isWithin(f.failureEdge()) && f.use.Kind != harm.Closure
}

func (f finding) isReadOnFailure() bool {
	if f.kind != failedCall || f.use.Kind == harm.Closure || !f.fn.Calls.Nil.OfCall(f.fn.Graph(), f.start).Unseen {
		return false
	}
	failure := f.failureEdge()
	return failure.From != nil && f.isWithin(failure) && typesx.Name(f.use.Operand.Type()) != "net/http.Response"
}

// hasKnownInput reports whether the function itself supplies all that the lookup or the call can fail over.
func (f finding) hasKnownInput() bool {
	switch f.kind {
	case failedCommaOK:
		return check.FindsOwnEntry(f.fn.Func, f.start)
	case failedCall:
		return f.fn.validatesConstants(f.start)
	}
	return f.kind == missingResult && (f.decodesOwnText() || f.missing.Model == "" && check.ReadsBack(f.fn.Func, f.start))
}

// validatesConstants reports whether a call can fail only over a text or a level, which
// is constant. It then fails always or never, and its author has seen which.
func (fn *function) validatesConstants(call *flow.Step) bool {
	return models.Is(call.Callee(), models.Validates) && !slices.ContainsFunc(call.Args[1:], func(arg *flow.Step) bool {
		_, isBasic := arg.Type().(*types.Basic)
		return isBasic && arg.Kind != flow.Const && !fn.Likely().Value(arg).IsConstant()
	})
}

// decodesOwnText reports whether a call with a built-in model is given a text that is
// constant, in a package-level variable, or comes from another function of its package.
func (f finding) decodesOwnText() (own bool) {
	if !models.Is(f.start.Callee(), models.MayBeNil) {
		return false
	}
	text := f.start.Args[len(f.start.Args)-1]
	for text.Kind == flow.Compute && len(text.Args) == 1 || check.SoleWrite(text) != nil {
		text = cmp.Or(check.SoleWrite(text), text).Args[0]
	}
	_, isGlobal := text.SSA.(*ssa.Global)
	return text.Kind == flow.Const || isGlobal || text.Callee() != nil && text.Callee() != f.start.Callee() && text.Callee().Pkg() == f.start.Callee().Pkg()
}

// failureEdge returns the first edge of the witness that tests the status and finds a failure, if any.
func (f finding) failureEdge() flow.Edge {
	for _, e := range f.Path {
		if fails, tests := f.statusAlong(e); tests {
			if fails {
				return e
			}
			break
		}
	}
	return flow.Edge{}
}

// isLookedAt reports whether anything reads the status that write stores. If not, deadstore says so.
func (fn *function) isLookedAt(write *flow.Step) bool {
	after := fn.After(write, func(s *flow.Step) bool { return s.Var != nil && s.Var.Overlaps(write.Var) })
	return write.Exposed || slices.ContainsFunc(after.Steps, func(s *flow.Step) bool { return s.Kind == flow.Read })
}

// isTestedForNil reports whether the function itself expects that the place can be nil.
func (f finding) isTestedForNil() bool {
	return slices.ContainsFunc(nilTestsOf(f.place), func(test *flow.Step) bool { return test.Index > f.start.Index })
}

func nilTestsOf(place values.Place) (tests []*flow.Step) {
	for _, s := range readsOf(place) {
		if yields(s, place) && s.User != nil && nilness.NilTested(s.User) == s {
			tests = append(tests, s.User)
		}
	}
	return tests
}

// overlooks reports whether the author, who finds the nil along e, seems to have
// overlooked the use. One that comes after "if p != nil { ... }" mostly shows
// only that the test is needless.
func (f finding) overlooks(e flow.Edge, guards []guard) bool {
	if e.From == nil {
		return len(guards) == 0
	}
	return carriesOn(e) || len(guards) == 0 && (f.isWithin(e) || bodyAlong(e) != nil)
}

// isWithin reports whether the use is in the condition that e is part of, or in its if or switch statement.
func (f finding) isWithin(e flow.Edge) bool {
	if !f.End.Cursor.Valid() {
		return false
	}
	statement, ok := check.Statement(e.Branch())
	if ok {
		_, repeats := statement.Node().(*ast.ForStmt)
		ok = !repeats && statement.Contains(f.End.Cursor)
	}
	return ok || e.Branch().Cursor.Valid() && check.WholeCondition(e.Branch().Cursor).Contains(f.End.Cursor)
}

// bodyAlong returns the statements that e leads straight into: those of a case
// clause, or of an if statement that has no else.
func bodyAlong(e flow.Edge) (body []ast.Stmt) {
	statement, ok := check.Statement(e.Branch())
	if !ok {
		return nil
	}
	switch statement := statement.Node().(type) {
	case *ast.IfStmt:
		if statement.Else == nil {
			body = statement.Body.List
		}
	case *ast.SwitchStmt, *ast.TypeSwitchStmt:
		for clause := range e.Branch().Cursor.Enclosing((*ast.CaseClause)(nil)) {
			body = clause.Node().(*ast.CaseClause).Body
			break
		}
	}
	if len(body) == 0 || !slices.ContainsFunc(e.To().Steps, func(s *flow.Step) bool { return body[0].Pos() <= s.Pos() && s.Pos() < body[len(body)-1].End() }) {
		return nil
	}
	return body
}

// carriesOn reports whether e leads into a body that ends in a call, as one does
// that logs a failure and was meant to return.
func carriesOn(e flow.Edge) bool {
	body := bodyAlong(e)
	if body == nil {
		return false
	}
	_, calls := body[len(body)-1].(*ast.ExprStmt)
	return calls
}
