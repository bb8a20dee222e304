package flow

import (
	"go/ast"
	"go/token"
	"go/types"
	"strings"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A Kind says what a step does.
type Kind uint8

const (
	// Declare brings a new Var into being, with its zero value.
	Declare Kind = iota
	// Read yields the value of Var.
	Read
	// Write gives all of Var the value Args[0].
	Write
	// Modify may change Var or a part of it: a store to a[i], or a call that
	// borrows the variable.
	Modify
	// Escape hands Var to code that can read it (Exposed) or write it
	// (Aliased) from here on.
	Escape
	// Defer lets a deferred call, or the caller after a recovered panic, see
	// Var when the function ends.
	Defer
	// Compute yields a value from Args, and changes nothing.
	Compute
	// Call calls a function or a builtin. Args[0] is the function, or the
	// interface whose method is called, and the arguments follow.
	Call
	// Effect is any other action: a store to memory, a channel operation, a go
	// or defer statement, a panic, running the deferred calls or an iterator.
	Effect
	// Branch ends a block and tests Args[0].
	Branch
	// Return ends the function. It has no Args: see [Func.Returned]. Named
	// results are written and read by the steps before it. At the closing
	// brace, it has no syntax.
	Return

	// The remaining kinds occur only as operands, and are in no block.

	// Const is a constant: SSA is an *ssa.Const.
	Const
	// Address is a function, or the address of a variable (Var, if it is local).
	Address
	// Unknown is a value about which nothing is known, such as an argument.
	Unknown
)

var kindNames = strings.Fields("declare read write modify escape defer compute call effect branch return const address unknown")

// String returns the kind's name in lower case.
func (k Kind) String() string { return kindNames[k] }

// A Step is one action of a function, and stands for the value that it yields.
type Step struct {
	Kind Kind

	// Implicit marks a step that the source does not spell out, such as the
	// write of an argument to its parameter.
	Implicit bool
	// Initializes marks the Write that is part of its variable's declaration.
	Initializes bool
	// Partial marks a Read or Modify of one element whose index is not constant.
	Partial bool
	// Exposed says that code elsewhere may read what this Write or Modify stores.
	Exposed bool
	// Aliased says that code elsewhere may write Var, so that its value is not
	// known from the steps alone.
	Aliased bool
	// Clobbers says that memory may change: anything reached through a pointer,
	// slice or map, and the package-level and aliased variables. [Step.Stores] says which.
	Clobbers bool
	// MayPanic says that control may leave the function here.
	MayPanic bool
	// AssumedExit marks a Call that its author expects not to return, although
	// it may: testing.TB's Fatal, a logger's, a stub that only panics, a
	// variable that starts as os.Exit, or a helper or closure that ends in one. It ends its block, but the graph goes on. A check
	// may drop a finding whose path crosses it, and may prove nothing from it.
	AssumedExit bool
	// Varies marks a Const that may differ with the build target, or that is a
	// named boolean and so a switch for its author to flip.
	Varies bool
	// WidthVaries says that the number which the step yields, or refers to, may
	// have a type of another size or sign on another build target, as C.long
	// does. Nothing may be concluded from the range of its type, or from how it
	// wraps or rounds. A plain int, uint or uintptr is not marked.
	WidthVaries bool

	Index int      // in Func.Steps, or -1 for an operand that is in no block
	Block *Block   // or nil
	Var   *Var     // of the kinds from Declare to Defer, and of a local's Address
	Args  []*Step  // the operands, in the order of the SSA instruction's
	User  *Step    // a step that has this one as an operand, or nil
	Expr  *Expr    // the pure expression that this step evaluates, or nil
	SSA   ssa.Node // the instruction or value that it comes from, or nil

	// Observes holds the cells that may be read here on the step's behalf: by a
	// callee, through a pointer, or while a panic unwinds. It may be nil.
	Observes *bitset.BitSet

	// Cursor is at the step's syntax, if Cursor.Valid says that it has any: the
	// variable read or written, the expression computed, the condition tested.
	Cursor inspector.Cursor

	stores *[]Location // see Stores
}

// Syntax returns the node at s.Cursor, or nil.
func (s *Step) Syntax() ast.Node {
	if !s.Cursor.Valid() {
		return nil
	}
	return s.Cursor.Node()
}

// Pos returns the start of the step's syntax, or token.NoPos.
func (s *Step) Pos() token.Pos {
	if n := s.Syntax(); n != nil {
		return n.Pos()
	}
	return token.NoPos
}

// End returns the end of the step's syntax, or token.NoPos.
func (s *Step) End() token.Pos {
	if n := s.Syntax(); n != nil {
		return n.End()
	}
	return token.NoPos
}

// Defines reports whether s may give s.Var a new value, now or, by letting it
// escape, later.
func (s *Step) Defines() bool {
	return s.Kind == Declare || s.Kind == Write || s.Kind == Modify || s.Kind == Escape && s.Aliased
}

// Type returns the type of the value that s yields, or nil.
func (s *Step) Type() types.Type {
	if v, ok := s.SSA.(ssa.Value); ok && s.Kind != Declare {
		return v.Type()
	}
	return nil
}

// Callee returns the declared function or interface method that s calls,
// defers or starts. It is nil for a builtin or a function value.
func (s *Step) Callee() *types.Func {
	if call, ok := s.SSA.(ssa.CallInstruction); ok {
		return calleeOf(call.Common())
	}
	return nil
}

// Builtin returns the name of the builtin function that s calls, or "".
func (s *Step) Builtin() string {
	if call, ok := s.SSA.(*ssa.Call); ok {
		return builtinName(call.Common())
	}
	return ""
}

func calleeOf(call *ssa.CallCommon) *types.Func {
	if call.IsInvoke() {
		return call.Method
	}
	// A method expression's thunk may take its receiver in another form.
	if fn, ok := call.Value.(*ssa.Function); ok && !strings.HasPrefix(fn.Synthetic, "thunk") {
		callee, _ := fn.Object().(*types.Func)
		return callee
	}
	return nil
}

func builtinName(call *ssa.CallCommon) string {
	if builtin, ok := call.Value.(*ssa.Builtin); ok {
		return builtin.Name()
	}
	return ""
}
