// Package mutexes is the aspect of calls that says what they do to mutexes: which
// they take, release or leave held. It knows sync's methods, and summarizes the
// functions that reach them.
package mutexes

import (
	"fmt"
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/passes/internal/calls"
)

// An Effect is how a call leaves a mutex.
type Effect uint8

const (
	Unchanged Effect = iota
	Locks
	LocksOnSuccess // if its last result is true, or a nil error
	MayLock        // on some paths, and it never undoes its caller's lock
	Unlocks
	Unknown
)

// MayUnlock reports whether a call may undo a lock that was taken before it.
func (e Effect) MayUnlock() bool { return e >= Unlocks }

// A Wait says how surely a call blocks if its caller holds the mutex.
type Wait uint8

const (
	Never     Wait = iota // or it is not known
	Sometimes             // it locks within a branch
	Usually               // it locks unless it returns early
	Always
)

// An Action is what a call does to a mutex, wherever that is.
type Action struct {
	Effect Effect
	Waits  Wait
	Read   bool // it is about the read lock
	Class  Class
	// Chain leads from the callee to the call of the mutex's own method. It is nil if that is the callee.
	Chain calls.Chain
}

// A Class stands for the same field of every object of a type, or for one variable.
type Class struct {
	Name    string
	Private bool // only its own package can name it
	// Var is the name of the field or the package-level variable, and empty for a local or a parameter.
	Var string
}

// IsNamed reports whether c stands for the same mutexes in every function.
func (c Class) IsNamed() bool { return c.Var != "" }

// An Op is what a call does to one mutex.
type Op struct {
	Action
	// Mutex is nil if the callee finds it in a way that its caller cannot follow. It may then be any of its Class.
	Mutex *flow.Path
}

// Direct reports whether the call is of the mutex's own method.
func (op Op) Direct() bool { return op.Chain == nil }

// A Summary lists what a function does to the mutexes that its callers can name.
type Summary struct {
	Ops []RefOp
	// unnamed holds what a closure does to others, and the unlocks of those that an index picks.
	unnamed []Action
}

// A RefOp is an [Op] as callers see it.
type RefOp struct {
	Action
	Mutex flow.Ref
}

// AFact makes a Summary an analysis.Fact.
func (*Summary) AFact() {}

func (s *Summary) String() string { return fmt.Sprint(s.Ops) }

// A Result is what one package knows.
type Result struct {
	pkg   *calls.Package
	table *calls.Table[Summary]

	mayLock bool // the package mentions a lock's method

	passedOn, leftHeld map[Class]bool

	imported, own []Order
	exchanged     bool // own is no longer wanted
}

// New adds the aspect to p.
func New(pass *analysis.Pass, p *calls.Package) *Result {
	r := &Result{pkg: p, passedOn: make(map[Class]bool), leftHeld: make(map[Class]bool)}
	r.mayLock = p.MentionsName("Lock") || p.MentionsName("RLock")
	g := &gate{Result: r}
	r.table = calls.NewTable(pass, p, calls.Aspect[Summary]{Needs: g.needs, Infer: r.infer, Exports: g.exports, Fact: factOf})
	return r
}

func factOf(s *Summary) *Summary {
	fact := &Summary{Ops: slices.Clone(s.Ops)}
	for i, op := range s.Ops {
		fact.Ops[i].Chain = op.Chain.WithoutPositions()
	}
	return fact
}

// Of returns the summary of fn, or nil.
func (r *Result) Of(fn *types.Func) *Summary { return r.table.Of(fn) }

// MayLock reports whether the package itself locks anything.
func (r *Result) MayLock() bool { return r.mayLock }

// PassedOn reports whether some function of the package releases a mutex of
// class c that another function took.
func (r *Result) PassedOn(c Class) bool { return r.passedOn[c] }

// LeftHeld reports whether some function of the package may return with a mutex of class c locked.
func (r *Result) LeftHeld(c Class) bool { return r.leftHeld[c] }
