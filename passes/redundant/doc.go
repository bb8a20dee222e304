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
// Mend the slip or, if the value is the one you want, use the variable that holds it:
//
//	right := strings.ToUpper(b)
//
// An expression is redundant if every path has computed it, and nothing since
// can have changed an operand. Commutative operands match in either order.
// Stores through pointers, calls and channel operations count as changes to all
// that they may reach. A call counts only if it gives the same result again: not
// time.Now, not errors.New, and nothing that returns a new slice or pointer. The
// largest redundant expression is reported.
//
// The compiler already removes repeated arithmetic, so the default level reports
// only what is worth an edit:
//
//   - a costly call, such as strings.ToLower or a function that loops, whose
//     result a variable in scope still holds;
//   - within ten lines of the first computation, any costly call that has
//     arguments, and any expression beyond i+1 that a variable in scope
//     still holds.
//
// It is silent in tests, which repeat calls in order to compare them, where both
// calls are in lists of variadic arguments, and where the two expressions name
// different constants that are equal today.
//
// With -strict, every redundant operator and pure call is reported.
package redundant
