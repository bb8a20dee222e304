package flow

import (
	"go/types"

	"github.com/bits-and-blooms/bitset"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/ssa"
)

// A Role says how a variable came to be in its function.
type Role uint8

const (
	// Local is declared in the body.
	Local Role = iota
	// Receiver is a method's receiver.
	Receiver
	// Parameter is any other parameter.
	Parameter
	// Result is a named result.
	Result
	// Captured belongs to an enclosing function.
	Captured
)

// A Var is a variable, or a field or constant element of one.
//
// Storage is numbered in cells. A Var covers the cells from Lo up to Hi: those
// of its Parts, and one more for whatever the function never mentions alone.
// A Var with no parts is the one cell Lo.
type Var struct {
	Name   string // as the source would spell it: "x", "t.name", "a[2]"
	Type   types.Type
	Lo, Hi int

	Root  *Var // the whole variable, which is its own Root
	Parts []*Var

	// These describe the whole variable.
	Role   Role
	Object *types.Var       // nil in a type switch clause that does not mention it
	Cursor inspector.Cursor // at the declaring identifier

	// Pointer is set for the struct that p := &T{} or p := new(T) makes, which is
	// named *p and has the Object and Cursor of p. It is the Var of p.
	Pointer *Var

	// Steps holds, for a whole variable, the steps on it and its parts, in order.
	Steps []*Step

	address ssa.Value // of a whole variable
	pointee *Var      // the Var whose Pointer this is

	parent *Var
	index  int // of the field or element within parent

	read, aliasedRead *Expr
	definitions       []*Step // found on demand
	inLoops           []*Step // the definitions in loops, by loop; made on demand
}

// Definitions returns the steps that may give v, or a part of it, a value, in
// order: see [Step.Defines]. The caller must not change them.
func (v *Var) Definitions() []*Step {
	if v.definitions == nil {
		for _, s := range v.Root.Steps {
			if s.Defines() && s.Var.Overlaps(v) {
				v.definitions = append(v.definitions, s)
			}
		}
	}
	return v.definitions
}

// OnlyWrite returns the assignment of v, if nothing else may give it a value.
func (v *Var) OnlyWrite() (write *Step) {
	for _, s := range v.Definitions() {
		if s.Kind != Declare {
			if write != nil || s.Kind != Write || s.Var != v {
				return nil
			}
			write = s
		}
	}
	return write
}

// Covers reports whether all of w's storage is v's too.
func (v *Var) Covers(w *Var) bool { return v.Lo <= w.Lo && w.Hi <= v.Hi }

// Overlaps reports whether v and w share any storage.
func (v *Var) Overlaps(w *Var) bool { return v.Lo < w.Hi && w.Lo < v.Hi }

// AddTo adds v's cells to a set.
func (v *Var) AddTo(cells *bitset.BitSet) {
	if v.Hi-v.Lo == 1 {
		cells.Set(uint(v.Lo))
	} else {
		cells.SetRange(uint(v.Lo), uint(v.Hi))
	}
}

// RemoveFrom takes v's cells out of a set.
func (v *Var) RemoveFrom(cells *bitset.BitSet) {
	if v.Hi-v.Lo == 1 {
		cells.Clear(uint(v.Lo))
	} else if to := min(uint(v.Hi), cells.Len()); uint(v.Lo) < to {
		cells.SetRange(uint(v.Lo), to).FlipRange(uint(v.Lo), to)
	}
}

// AnyIn reports whether a set holds any of v's cells.
func (v *Var) AnyIn(cells *bitset.BitSet) bool {
	return cells.Test(uint(v.Lo)) || v.Hi-v.Lo > 1 && v.countIn(cells) > 0
}

// AllIn reports whether a set holds all of v's cells.
func (v *Var) AllIn(cells *bitset.BitSet) bool {
	return cells.Test(uint(v.Lo)) && (v.Hi-v.Lo == 1 || v.countIn(cells) == v.Hi-v.Lo)
}

func (v *Var) countIn(cells *bitset.BitSet) int {
	return int(cells.OnesBetween(uint(v.Lo), min(uint(v.Hi), cells.Len())))
}

// String returns v's name.
func (v *Var) String() string { return v.Name }

// numberCells lays out the variables, now that all their parts are known, and
// hands each its steps.
func (f *Func) numberCells() {
	f.Cells = make([]*Var, 0, len(f.Vars))
	for _, v := range f.Vars {
		f.layOut(v)
	}
	counts, total := make([]int, len(f.Cells)), 0
	for _, s := range f.Steps {
		if s.Var != nil {
			counts[s.Var.Root.Lo]++
			total++
		}
	}
	slab := make([]*Step, total)
	for _, v := range f.Vars {
		n := counts[v.Lo]
		v.Steps, slab = slab[:0:n], slab[n:]
	}
	for _, s := range f.Steps {
		if s.Var != nil {
			s.Var.Root.Steps = append(s.Var.Root.Steps, s)
		}
	}
}

func (f *Func) layOut(v *Var) {
	v.Lo = len(f.Cells)
	for _, part := range v.Parts {
		f.layOut(part)
	}
	if len(v.Parts) == 0 || int64(len(v.Parts)) < partCount(v.Type) {
		f.Cells = append(f.Cells, v)
	}
	v.Hi = len(f.Cells)
}

func partCount(t types.Type) int64 {
	switch t := t.Underlying().(type) {
	case *types.Struct:
		return int64(t.NumFields())
	case *types.Array:
		return t.Len()
	}
	return 0
}
