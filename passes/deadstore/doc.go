// Package deadstore defines an Analyzer that reports values that are assigned
// and never read.
//
// # Analyzer deadstore
//
// deadstore: report values that are assigned and never read
//
// The first error here is lost, because the next line overwrites it:
//
//	lo, err := strconv.Atoi(from) // reported
//	hi, err := strconv.Atoi(to)
//	return hi - lo, err
//
// Mend it by using the value, or by deleting a store that has no purpose:
//
//	lo, err := strconv.Atoi(from)
//	if err != nil {
//		return 0, err
//	}
//
// The check covers locals, parameters, receivers and named results, and the
// fields and elements of local structs and arrays. So it also finds:
//
//   - a write to a copy: a field of a range variable, of a value receiver or of
//     a struct parameter;
//   - a deferred closure's write to a variable that is not a named result;
//   - a value that only feeds itself: a counter that nothing reads, or a new
//     slice that is only appended to;
//   - an argument that is overwritten before any read.
//
// A variable is followed until its address or a closure over it escapes. The
// body of an iterator loop, a closure that is deferred or called on the spot,
// and a callee that does not keep the address are no escape.
//
// These can be read, and are never reported:
//
//   - a store after an escape, and so any store to an outer variable from a
//     closure that is passed on;
//   - a named result that a recovered panic can return;
//   - a store through a pointer, even to a new(T) or &T{} that goes nowhere,
//     and a field within a composite literal: only variables are followed.
//
// These are dead, but a matter of style, and only -strict reports them:
//
//   - a declaration with the zero value, such as n := 0;
//   - p = nil on a local, or on a parameter before more work, which marks a
//     reference as given up;
//   - a store in a function named _, which is only there to be compiled;
//   - a local struct, or a field of one, that is passed on to a function which
//     happens not to need it, and a copy whose every field is set again;
//   - a store whose variable is next mentioned in a constant, such as
//     len(array), or in code that cannot run, and one just before a test is skipped;
//   - a counter that gives a benchmark's loop a body.
package deadstore
