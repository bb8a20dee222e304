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
// reach what it reads counts as a change. A call is reported only if it gives the
// same result again: not time.Now, not errors.New, and nothing that returns a new
// slice or pointer.
//
// The default level reports a repeat only if a variable in scope still holds the
// value, so that it is either a slip or mended with one word:
//
//   - a costly call, such as strings.ToLower or a function that loops;
//   - within ten lines of the first computation, any expression beyond i+1.
package redundant
