package leak

import (
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/names"
	"github.com/flowvet/flowvet/passes/internal/resources"
)

// callRules judges a resource by its call alone.
var callRules = check.Rules[*resource]{
	{Name: "test", Level: check.Strict, Applies: func(r *resource) bool { return r.fn.InTest() },
		Doc:     "the leak is in a test, whose process is short-lived",
		Example: "func TestRead(t *testing.T) { f, _ := os.Open(name); read(f) }"},
	{Name: "looked-up", Level: check.Strict, Applies: func(r *resource) bool {
		return r.Evidence == resources.Closes && names.Lookup.Matches(names.Called(r.call.Syntax()))
	},
		Doc:     "the value comes from a function with a name like Get, and is probably kept elsewhere",
		Example: "c := pool.GetConn(id); if busy { return }; c.Close()"},
	{Name: "only-closable", Level: check.Suspect, Applies: func(r *resource) bool { return r.Evidence == resources.Closes },
		Doc:     "all that says that it must be released is a method such as Close, End or Release, which another path calls",
		Example: "it := db.Scan(); if empty { return }; it.Release()"},
}

// leakRules judges a resource with its leaks.
var leakRules = check.Rules[*resource]{
	{Name: "ends-with-owner", Level: check.Strict, Applies: check.Any((*resource).isKeptBySibling, (*resource).endsWithOwner),
		Doc:     "it ends with a transaction or a context that the function ends, or is dropped beside another result that can be closed",
		Example: "defer tx.Rollback(); rows, _ := tx.Query(q)"},
	{Name: "dropped-stop", Level: check.Strict, Applies: func(r *resource) bool {
		return models.Is(r.call.Callee(), models.OutlivesContext) && len(r.trace.Holders) == 0
	},
		Doc:     "the stop function of signal.NotifyContext is dropped, so the signals are meant to stay diverted",
		Example: "ctx, _ := signal.NotifyContext(parent, os.Interrupt)"},
	{Name: "encoder", Level: check.Strict, Applies: func(r *resource) bool { return r.Evidence == resources.Encoder && len(r.trace.Uses) > 0 },
		Doc:     "an encoder is closed on some paths, as it is usual not to close one after a failure",
		Example: "z := gzip.NewWriter(w); if err := fill(z); err != nil { return err }; return z.Close()"},
	{Name: "same-mistake", Level: check.Strict, Applies: (*resource).repeatsMistake,
		Doc:     "another resource goes to the same variable, and is lost at the same exit",
		Example: "if tls { c, _ = dialTLS() } else { c, _ = dial() }; if bad { return }"},
}

func (r *resource) isKeptBySibling() bool {
	return len(r.trace.Holders) == 0 && slices.ContainsFunc(r.call.Results(), func(result *flow.Step) bool {
		return result != nil && result.User != nil && result.User.Kind == flow.Write && typesx.Method(result.Type(), "Close") != nil
	})
}

func (r *resource) repeatsMistake() bool {
	return len(r.trace.Holders) > 0 && !r.fn.Blame([2]any{r.trace.Holders[0], r.leaks[0].End})
}

func (r *resource) endsWithOwner() bool {
	return !r.isReleasedBy(models.ByCall) && slices.ContainsFunc(r.siblings, func(owner *resource) bool {
		isContext := owner.isReleasedBy(models.ByCall) && r.endsWithContext() && slices.ContainsFunc(r.call.Args, owner.givesContextTo)
		isTransaction := owner.isReleasedBy("Rollback") && models.TypeIs(r.typ, models.EndsWithTransaction) && slices.ContainsFunc(r.call.Args, owner.trace.Carries)
		return (isContext || isTransaction) && len(owner.trace.Uses) > 0 &&
			!slices.ContainsFunc(owner.trace.Uses, func(use resources.Use) bool { return use.Kind != resources.Released })
	})
}
