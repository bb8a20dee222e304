package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/mutexes"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// Locksets returns the mutexes that the function holds at each step.
func (fn *Func) Locksets() *mutexes.Locksets {
	return Shared(fn, func(fn *Func) *mutexes.Locksets { return fn.Calls.Locks.Locksets(fn.Graph()) })
}

// Started returns what s runs as a new goroutine, by a go statement or by a call such as WaitGroup.Go.
// It only reads steps, so it suits another function's.
func Started(f *flow.Func, s *flow.Step) (flow.Target, bool) {
	if _, starts := s.SSA.(*ssa.Go); starts {
		return f.Target(s), true
	}
	if s.Kind == flow.Call && len(s.Args) > 1 && typesx.Is[*types.Signature](s.Args[len(s.Args)-1].Type()) && models.Is(s.Callee(), models.Starts) {
		return f.FuncValue(s.Args[len(s.Args)-1])
	}
	return flow.Target{}, false
}

// literals holds the graph of each function literal.
type literals map[ast.Node]*flow.Func

// Body returns the graph of a target in this package, or nil. It is only for reading the steps.
func (p *Package) Body(target flow.Target) *flow.Func {
	if target.Func != nil {
		return p.built().Declared(target.Func)
	} else if target.Literal == nil {
		return nil
	}
	return (*Survey(p, func(all *literals, f *flow.Func) {
		if *all == nil {
			*all = make(literals)
		}
		(*all)[f.Cursor.Node()] = f
	}))[target.Literal]
}

// IsSyncCall reports whether s calls, defers or starts the given method of a type in package sync, such as "WaitGroup.Done".
func IsSyncCall(s *flow.Step, method string) bool {
	callee := s.Callee()
	owner, name, _ := strings.Cut(method, ".")
	return callee != nil && callee.Name() == name && callee.Signature().Recv() != nil && typesx.Name(callee.Signature().Recv().Type()) == "sync."+owner
}

// WaitsForEvent reports whether s may wait until another goroutine has got somewhere: it receives, selects, or calls Wait or Once.Do.
func WaitsForEvent(s *flow.Step) bool {
	switch instr := s.SSA.(type) {
	case *ssa.UnOp:
		return instr.Op == token.ARROW
	case *ssa.Select:
		return true
	case *ssa.Call:
		return s.Callee() != nil && names.Waiting.Matches(s.Callee().Name()) || IsSyncCall(s, "Once.Do")
	}
	return false
}
