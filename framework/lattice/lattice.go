// Package lattice provides the value domains of dataflow analyses.
//
// [Powerset] and [Flat] are the basic ones. [Dual], [Lift], [Map], [Product]
// and [Sum] build a lattice from others:
//
//	Powerset(n)               a "may" problem: live variables
//	Dual(Powerset(n))         a "must" problem: available expressions
//	Lift(Map(Flat[int]()))    constants, in code that may be unreachable
//
// Any other type that implements [Lattice] combines with them.
package lattice

// A Lattice orders values of type T: a is at or below b when joining a into b
// leaves b unchanged.
//
// Join, Meet and Copy work like append: they may reuse the storage of dst, so
// the caller must own dst and use the result in its place. They never change
// src, and the result shares nothing mutable with it.
type Lattice[T any] interface {
	// Bottom returns the least value. The caller owns it.
	Bottom() T
	// Top returns the greatest value. The caller owns it.
	Top() T
	// Join returns the least upper bound, and whether it differs from dst.
	Join(dst, src T) (T, bool)
	// Meet returns the greatest lower bound, and whether it differs from dst.
	Meet(dst, src T) (T, bool)
	// Copy returns a value equal to src. dst may be the zero T.
	Copy(dst, src T) T
	// Equal reports whether a and b are the same element of the lattice.
	Equal(a, b T) bool
}

// An Allocator makes many values more cheaply than one at a time. A [Lattice]
// may implement it; the solver then gets all of a problem's facts in one call.
type Allocator[T any] interface {
	// Bottoms sets each element of values to a bottom of its own.
	Bottoms(values []T)
	// Tops sets each element of values to a top of its own.
	Tops(values []T)
}

// clone returns a copy of v that shares nothing mutable with it.
func clone[T any](l Lattice[T], v T) T {
	var zero T
	return l.Copy(zero, v)
}
