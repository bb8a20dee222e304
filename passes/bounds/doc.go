// Package bounds defines an Analyzer that reports indexes that are out of range.
//
// # Analyzer bounds
//
// bounds: report indexes that the function's own code shows to be out of range
//
// The test lets a page through that is one past the end:
//
//	if page > len(pages) {
//		return nil
//	}
//	return pages[page] // reported
//
// Mend the test, or else the index:
//
//	if page >= len(pages) {
//
// The check follows the ranges of integers and of lengths, and what comparisons
// say of the two. It knows the lengths that make, literals, append and slicing
// give, and what strings.Split, SplitN and HasPrefix promise. It reports an index
// or a slice expression that is out of range:
//
//   - always, as in s[len(s)], or after make([]T, 0, n);
//   - on the first pass of a loop, as after i := len(s);
//   - at the last value that a test lets through: i <= len(s) and then s[i], or
//     len(s) < 2 and then s[2];
//   - after a test of the length whose branch only logs, and carries on;
//   - beside the same index under a test, where that test has failed.
//
// A test still counts after s = s[1:] or a conversion, for a second call of Len, and
// for a callee that starts with an index, as binary.BigEndian.Uint32 does. The check also
// reports make([]T, len(x)) where a loop over x then appends to it.
//
// The slice may be a variable or a field. A call is taken to leave a field alone unless
// it can reach it, and a finding that rests on this says "may" or "unless".
//
// It is no demand for proof of safety. By default it is silent on an index about
// which the function says nothing, and where a test that it cannot follow may
// rule the value out, such as len(s)%2 == 0, i < limit or valid(s).
package bounds
