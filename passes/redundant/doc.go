// Package redundant defines an Analyzer that reports expressions that are
// computed again.
//
// # Analyzer redundant
//
// redundant: report expressions that are already computed
//
// The second line was meant to convert b:
//
//	left := strings.ToUpper(a)
//	right := strings.ToUpper(a) // reported
//
// First see whether the repeat was copied and not fully edited:
//
//	right := strings.ToUpper(b)
//
// If it is the value that you want, use the variable that the message names. If
// it names none, keep the first result in a variable.
//
// An expression is reported if every path has computed it already, and nothing
// since can have changed an operand; a*b and b*a count as one. If it reads through
// a pointer, a slice or a map, any store, channel operation or call that might
// change what it reads counts as a change. A call is reported only if it gives the
// same result again: not time.Now, not errors.New, and nothing that returns a new
// slice or pointer.
//
// The compiler already removes repeated arithmetic, so the default level reports
// only what is worth an edit:
//
//   - a costly call, such as strings.ToLower or a function that loops, whose
//     result a variable in scope still holds;
//   - within ten lines of the first computation, any costly call that is not
//     of a method, and any expression beyond i+1 that a variable in scope
//     still holds.
//
// Only -strict reports other repeated operators and calls, and these:
//
//   - repeats in tests, which make calls twice in order to compare them;
//   - two calls that are both in long lists of arguments, as for a log line;
//   - expressions that name different constants, which are equal today;
//   - arithmetic in a second formula for the variable that holds it, as in
//     n = a/b + 1 after n := a/b.
package redundant
