package nilderef

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/internal/search"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/harm"
	"github.com/flowvet/flowvet/passes/internal/nilness"
)

// isWorthCertain reports whether a use of a value that is always nil is a mistake, and not uninit's.
func (fn *function) isWorthCertain(use harm.Harm) bool {
	if use.Operand.Kind == flow.Const {
		return use.Kind == harm.Argument && !use.Operand.Varies && !fn.InTest() && fn.isMistake(use.Step)
	}
	declares := func(s *flow.Step) bool { return s.Kind == flow.Declare || fn.Zeroed(s) != nil }
	causes := fn.Constants().Values.Why(use.Operand)
	if len(causes) == 0 || causes[0].Read == use.Operand && len(causes[0].Tests) == 0 && slices.ContainsFunc(causes[0].Writes, declares) {
		return false
	}
	return fn.isMistake(use.Operand) && !fn.isBlamedElsewhere(use)
}

// isMistake reports whether a step that fails can run, and is not meant to fail.
func (fn *function) isMistake(s *flow.Step) bool {
	return s.Cursor.Valid() && check.IsEvaluated(fn.Func, s) && !harm.IsWanted(fn.Func, s) && fn.Likely().Runs(s)
}

// mayBeWorthwhile judges what can be judged without a path.
func (fn *function) mayBeWorthwhile(o *origin) bool {
	if fn.Strict {
		return true
	}
	// In a test, a value that is missing fails the test, which is all that a guard would do.
	return !fn.InTest() && (o.status != nil || o.kind == nilTest || o.kind == missingResult || o.kind == failedWalk)
}

func (fn *function) isWorthwhile(f finding) bool {
	guards := fn.guardsOf(f)
	switch {
	case !fn.isMistake(f.End), slices.ContainsFunc(guards, f.mayRefute), asksTwice(guards),
		f.kind == nilTest && (fn.wasUsedBefore(f) || f.isComparedWithTested()),
		f.kind == missingResult && fn.argumentsRuleOut(f):
		return false
	case fn.Strict:
		return true
	case slices.ContainsFunc(guards, func(g guard) bool { return g.refills }):
		return false
	}
	switch f.kind {
	case nilTest:
		return f.overlooks(f.edge, guards)
	case failedCommaOK:
		return fn.isLookedAt(f.status) && f.overlooks(f.failureEdge(), guards) && !check.FindsOwnEntry(fn.Func, f.start)
	case failedCall:
		return !fn.failsWithResults(f.start) && !validatesConstants(f.start) && fn.isLookedAt(f.status) &&
			(f.nilOnFailure != onSome || f.isTestedForNil() || f.failureEdge().From == nil && !fn.isTrustedByCallers(f.result))
	case missingResult:
		return len(guards) == 0 && !fn.isTrustedByCallers(f.result)
	}
	return true
}

// failsWithResults reports whether the callee is a local closure that spells out a
// result beside each error. That shows more than the convention for function values.
func (fn *function) failsWithResults(call *flow.Step) bool {
	callee := call.Args[0]
	if callee.Kind != flow.Read {
		return false
	}
	declaration, ok := callee.Var.Cursor.Parent().Node().(*ast.AssignStmt)
	if !ok {
		return false
	}
	closure, ok := declaration.Rhs[0].(*ast.FuncLit)
	if !ok {
		return false
	}
	isNil := func(e ast.Expr) bool { return fn.Info.Types[e].IsNil() }
	for n := range ast.Preorder(closure) {
		if ret, ok := n.(*ast.ReturnStmt); ok && (len(ret.Results) < 2 || slices.ContainsFunc(ret.Results, isNil) && !isNil(ret.Results[len(ret.Results)-1])) {
			return false
		}
	}
	return true
}

// validatesConstants reports whether a call can fail only over a text or a level, which
// is constant. It then fails always or never, and its author has seen which.
func validatesConstants(call *flow.Step) bool {
	callee := call.Callee()
	validators := []string{
		"net/http.NewRequest", "net/http.NewRequestWithContext", "net/url.Parse", "net/url.ParseRequestURI", "regexp.Compile",
		"compress/flate.NewWriter", "compress/gzip.NewWriterLevel", "compress/zlib.NewWriterLevel",
	}
	return callee != nil && slices.Contains(validators, callee.FullName()) && !slices.ContainsFunc(call.Args[1:], func(arg *flow.Step) bool {
		_, isBasic := arg.Type().(*types.Basic)
		return isBasic && arg.Kind != flow.Const
	})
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
	after := search.After(write, func(s *flow.Step) bool { return s.Var != nil && s.Var.Overlaps(write.Var) })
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
