package leak

import (
	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/framework/values"
	"github.com/flowvet/flowvet/passes/internal/check"
	"github.com/flowvet/flowvet/passes/internal/held"
)

func run(fn *check.Func) {
	open, events := findResources(fn)
	if len(open) == 0 {
		return
	}
	facts := held.Analyze(fn, events)
	for _, r := range open {
		if !facts.MayFollow(held.Fact{Object: r.Object}, losesIt) {
			continue
		}
		r.leaks = facts.Follow(held.Query{From: r.acquire, Judge: r.judge, Visit: r.visit, Cross: r.cross})
		if at := r.call.Pos(); len(r.leaks) > 0 && callRules.Admit(fn, at, r) && leakRules.Admit(fn, at, r) {
			fn.Report(r.claim(facts))
		}
	}
}

// losesIt reports whether a resource that is still held at e is out of reach after it.
func losesIt(e *held.Event) bool {
	return e.Kind == held.Exit || e.Kind == held.Replace || e.Kind == held.Acquire
}

func (r *resource) judge(_, next *held.Event, _ *held.Trail) values.Verdict {
	if endsProcess := next.Kind == held.Exit && (next.Step.Kind != flow.Return || r.isInMain()); losesIt(next) && !endsProcess {
		return values.Found
	}
	return values.Abandon
}

func (r *resource) isInMain() bool {
	name := r.fn.SSA.Name()
	return r.fn.SSA.Signature.Recv() == nil && (name == "main" && r.fn.Pass.Pkg.Name() == "main" || name == "TestMain" && r.fn.InTest())
}

func holdings(fn *check.Func) check.Holdings {
	if open, events := findResources(fn); len(open) > 0 {
		return held.Analyze(fn, events).Names
	}
	return nil
}
