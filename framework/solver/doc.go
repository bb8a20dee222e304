// Package solver solves monotone dataflow problems on any directed graph.
//
// Describe the control flow with [NewGraph], state a [Problem], and call
// [Solve]. The [Result] gives the fact before and after any instruction. The
// package knows no language: blocks and their instructions ("steps") are
// numbers, and facts come from any [lattice.Lattice].
//
// # Tall lattices
//
// On a lattice such as the intervals, the facts of a loop can rise for ever. A
// problem's Widen cuts that short at the heads of loops, by overshooting. Once a
// component is stable, Solve narrows it: it recomputes each fact from those that
// flow into it, which takes back what the loop's own tests rule out. Only then
// does it go on to the code after the loop.
//
// # Exits
//
// A backward problem starts at the exits: every block with no successors, and
// one latch of each endless loop (a strongly connected component that no edge
// leaves). Every block therefore leads to an exit.
//
// # Unreachable blocks
//
// Blocks that no path from the entry reaches are solved like the others, but
// never affect a reachable block. In a forward problem they start from the
// initial value and do not see the boundary, and their edges into reachable
// code carry bottom.
//
// # Cost
//
// Strongly connected components are solved one at a time, in topological
// order, so a block outside any loop is visited once. A component is swept
// until it is stable, and a sweep visits only blocks whose input has changed.
// Sweeps alternate between reverse postorder, which carries facts into nested
// loops, and an order that carries them back out, so a deep nest does not take
// a sweep for each level. Facts are stored at the two ends of each block, and
// replayed in between.
package solver
