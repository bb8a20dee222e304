package unguarded

import (
	"fmt"
	"go/ast"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/suggest"
)

var needsSchedule = claim.Untestable{Reason: "a race needs a second goroutine, and a schedule that no run has to have"}

func (f finding) claim() claim.Claim {
	name, guard, verb := f.path.String(), f.guardName(), "read"
	if f.path.Inexact {
		name, guard = check.Text(f.step.Args[0]), f.guard.Var
	}
	if f.write {
		verb = "written"
	}
	c := claim.Claim{Step: f.step, Certainty: claim.May, Proposition: needsSchedule, Statement: fmt.Sprintf("%s is %s without %s", name, verb, guard)}
	if len(f.held.Must) > 0 && f.held.Must[0].Class == f.guard {
		c.Statement = fmt.Sprintf("%s is written with only the read lock of %s", name, guard)
		c.UnsafeFixes = f.takeWriteLock()
	}
	switch f.kind {
	case declared:
		c.Cause, c.Evidence.Basis = "it is declared to be guarded by that mutex", f.model().Cite(f.model().Guard+" guards it")
	case sharedWrite:
		c.Cause = "other goroutines can hold that too, so this may race"
	case readsHold:
		c.Cause = fmt.Sprintf("%s reads it under that mutex, so this may race", f.lineOf(f.example))
	default:
		c.Cause = fmt.Sprintf("%s writes it under that mutex, so this may race", f.lineOf(f.example))
	}
	if f.example != nil {
		c.Notes = append(c.Notes, claim.Note{At: f.example.step, Text: "this use holds " + f.guard.Var})
	}
	if f.near != nil && f.near.Effect == mutexes.Locks {
		c.Notes = append(c.Notes, claim.Note{Role: claim.Use, Step: f.near.Step, Text: "it is locked only here"})
	} else if f.near != nil {
		c.Notes = append(c.Notes, claim.Note{Role: claim.Cause, Step: f.near.Step, Text: "it is unlocked here"})
	}
	c.Evidence.Details = func() ([]claim.Note, string) {
		_, entry := f.entry.Name()
		if !f.entry.isExported() {
			entry = "The goroutine or function " + entry
		}
		return nil, fmt.Sprintf("%s comes here, and nothing on the way locks %s for that.", entry, guard)
	}
	return c
}

func (f finding) lineOf(other *access) string { return f.in.LineFrom(f.step.Pos(), other.step.Pos()) }

// guardName spells the guard from the same object as the access, if it is a field beside it.
func (f finding) guardName() string {
	for path := f.path; path.Parent != nil; path = path.Parent {
		if path.Name == f.v.Name() && f.candidates[f.guard] {
			return path.Parent.String() + "." + f.guard.Var
		}
	}
	return f.guard.Var
}

// takeWriteLock is for a function that locks the guard once, where neither its callers nor its callees do.
func (f finding) takeWriteLock() []analysis.SuggestedFix {
	if slices.ContainsFunc(f.in.callers(), func(c call) bool { return mayHold(c.held.May, f.guard) }) {
		return nil
	}
	var letters []ast.Node // the R of each RLock and RUnlock
	locks := 0
	for _, site := range f.in.Locksets().Sites {
		if site.Class != f.guard {
			continue
		}
		call, _ := site.Step.Syntax().(*ast.CallExpr)
		if statement, ok := site.Step.Syntax().(*ast.DeferStmt); ok {
			call = statement.Call
		}
		if site.Effect == mutexes.Locks {
			locks++
		}
		if call == nil || !site.Direct() || !site.Read || locks > 1 {
			return nil
		}
		letters = append(letters, &ast.Ident{NamePos: call.Fun.End() - token.Pos(len(names.Called(call))), Name: "R"})
	}
	return suggest.Replace(f.in.Func, "Use Lock for RLock", "", letters...)
}
