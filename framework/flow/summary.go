package flow

import (
	"go/ast"
	"go/types"
)

// Knowledge is what is known of code outside the function being built.
type Knowledge interface {
	// Summary describes a call of fn. The zero Summary claims nothing.
	Summary(fn *types.Func) Summary

	// Portable reports whether the constant expression e has the same value
	// for every build target and set of build tags.
	Portable(e ast.Expr) bool
}

// WidthKnowledge is an optional part of [Knowledge]. Without it, only int, uint
// and uintptr depend on the build target.
type WidthKnowledge interface {
	// WidthVaries reports whether another build target or set of build tags
	// may declare obj with a numeric type of another size or sign. obj is a type
	// name, a field, a package-level variable or, for its results, a function.
	WidthVaries(obj types.Object) bool
}

// VariableKnowledge is an optional part of [Knowledge]. Without it, nothing is
// known of a call through a package-level variable.
type VariableKnowledge interface {
	// InitialFunc returns the declared function that v starts as, or nil, and
	// whether nothing can assign v later.
	InitialFunc(v *types.Var) (fn *types.Func, fixed bool)
}

// A Summary holds what is certain of every call of a function.
type Summary struct {
	NeverReturns  bool // it panics, exits or runs for ever
	NeverRecovers bool // deferring it cannot stop a panic
	AlwaysReturns bool // it neither panics nor blocks, whatever the arguments
	Costly        bool // it is worth the trouble of calling it only once
	Purity        Purity

	// FreshResult says that the "same result" of Purity is a new object each
	// time, equal to the last until something changes it, as a compiled regexp is.
	FreshResult bool

	// AssumedNoReturn is not certain: see [Step.AssumedExit]. It is false if
	// NeverReturns is true.
	AssumedNoReturn bool

	// Stores lists the memory that an Impure call may change, and StoreBound says
	// how sure it is that the list is complete.
	Stores     []Location
	StoreBound Bound

	// Params describes the receiver, if any, and then the parameters.
	// It may be shorter than they are.
	Params []Param
}

// A Bound says how far a list can be trusted to be complete.
type Bound uint8

const (
	// Unbounded says nothing: the call runs unknown code, or waits for another goroutine.
	Unbounded Bound = iota
	// Likely assumes that printing a value changes nothing. It proves nothing.
	Likely
	// Certain holds in every race-free program.
	Certain
)

// Purity grades what a call changes and what its result depends on.
// Each grade includes the promises of the ones before it.
type Purity uint8

const (
	// Impure promises nothing.
	Impure Purity = iota
	// Harmless calls change no memory that existed before, do no I/O and do
	// not synchronize. The result may be new each time, as errors.New's is.
	Harmless
	// Repeatable calls give the same result again for the same arguments,
	// so long as no memory has changed.
	Repeatable
	// SelfContained calls give the same result again for the same arguments.
	SelfContained
)

// A Param holds what is certain of a receiver or parameter.
type Param struct {
	// Dereferenced means that a call panics if the argument is nil. It cannot
	// return; but it may first wait, loop, or exit by way of a dynamic call.
	Dereferenced bool

	// Borrowed means that the argument is a pointer, and that neither it nor
	// any pointer into the variable that it points to outlives the call.
	// Pointers that are stored in the variable may.
	Borrowed bool

	// Reads and Writes are the fields of a borrowed variable that the call may
	// read and write. A variable that is not a struct has AllFields or none.
	Reads, Writes Fields
}

// Fields is a set of a struct's fields. Fields 63 and up share one member.
type Fields uint64

// AllFields holds every field.
const AllFields = ^Fields(0)

// Field returns the set that holds the field with the given index.
func Field(index int) Fields { return 1 << min(index, lastField) }

const lastField = 63

// Param returns what is known of the i'th argument, counting the receiver.
func (s Summary) Param(i int) Param {
	if i < len(s.Params) {
		return s.Params[i]
	}
	return Param{}
}
