// Package mutexes says what a call does to mutexes: which it takes, releases or
// leaves held. It knows sync's methods, and summarizes the functions that reach them.
//
// It needs only syntax and types, because it runs on every dependency, and it
// looks only at functions that mention a lock method or a function with a summary.
package mutexes

import (
	"fmt"
	"go/ast"
	"go/types"
	"reflect"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/callees"
)

// Analyzer summarizes a package's functions. Its result is a *[Result].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetmutexes",
	Doc:        "summarize what each function does to mutexes",
	Requires:   []*analysis.Analyzer{callees.Analyzer},
	ResultType: reflect.TypeFor[*Result](),
	FactTypes:  []analysis.Fact{new(summary)},
	Run:        run,
}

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
}

// A Class stands for the same field of every object of a type, or for one variable.
type Class struct {
	Name    string
	Private bool // only its own package can name it
}

// An Op is what a call does to one mutex.
type Op struct {
	Action
	Mutex Path
	// Direct says that the call is of the mutex's own method.
	Direct bool
}

// A summary lists what a function does to the mutexes that its callers can name.
type summary struct{ Ops []summaryOp }

type summaryOp struct {
	Action
	Param  int // counting the receiver; -1 for a package-level variable
	Fields string
}

func (*summary) AFact() {}

func (s *summary) String() string { return fmt.Sprint(s.Ops) }

// A Result is what one package knows. It is safe for concurrent use.
type Result struct {
	info      *types.Info
	summaries callees.Summaries[summary]
	decls     []*callees.Decl

	passedOn, leftHeld map[Class]bool
}

func run(pass *analysis.Pass) (any, error) {
	r := &Result{
		info: pass.TypesInfo, summaries: make(callees.Summaries[summary]), decls: pass.ResultOf[callees.Analyzer].([]*callees.Decl),
		passedOn: make(map[Class]bool), leftHeld: make(map[Class]bool),
	}
	callees.Summarize(pass, r.summaries, r.summarize)
	return r, nil
}

// Concerns reports whether a call of fn does anything to a mutex.
func (r *Result) Concerns(fn *types.Func) bool {
	_, direct := lockMethod(fn)
	return direct || r.summaries.Of(fn) != nil
}

// Changes reports whether a call of fn may lock or unlock a mutex for its caller.
func (r *Result) Changes(fn *types.Func) bool {
	_, direct := lockMethod(fn)
	known := r.summaries.Of(fn)
	return direct || known != nil && slices.ContainsFunc(known.Ops, func(op summaryOp) bool { return op.Effect != Unchanged })
}

// PassedOn reports whether some function of the package releases a mutex of
// class c that another function took.
func (r *Result) PassedOn(c Class) bool { return r.passedOn[c] }

// LeftHeld reports whether some function of the package may return with a mutex of class c locked.
func (r *Result) LeftHeld(c Class) bool { return r.leftHeld[c] }

// IsMentioned reports whether the package calls or names any function that is called name.
func (r *Result) IsMentioned(name *ast.Ident) bool {
	return slices.ContainsFunc(r.decls, func(decl *callees.Decl) bool {
		return slices.ContainsFunc(decl.Mentions, func(fn *types.Func) bool { return fn.Name() == name.Name })
	})
}
