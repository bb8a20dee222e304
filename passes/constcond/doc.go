// Package constcond defines an Analyzer that reports conditions that always go
// one way.
//
// # Analyzer constcond
//
// constcond: report conditions that are always true or always false
//
// The error of put is not assigned, so the second test can never fire:
//
//	item, err := take()
//	if err != nil {
//		return err
//	}
//	put(item)
//	if err != nil { // reported
//
// Mend it by restoring the lost assignment, or by deleting the dead branch:
//
//	err = put(item)
//
// The check propagates constants with Go's own arithmetic, follows only the
// branches that can be taken, and remembers what earlier branches proved. It
// looks at conditions, and at comparisons that are returned or stored. It reports:
//
//   - a flag that is never set, or a variable that is reset on each pass of a loop;
//   - an error that is tested again;
//   - an operand of && or || that is written twice, or a value that is compared
//     with itself, unless it may be a NaN;
//   - a nil test of a pointer that every path has already dereferenced;
//   - a nil test of an interface that holds a pointer, and so is never nil,
//     also where a callee returns its nil pointer as an error;
//   - any other condition that cuts code off.
//
// It also follows the ranges of integers and lengths, and reports:
//
//   - && in place of || or the other way round, as in n < 0 && n > 10 and in
//     x != a || x != b;
//   - an unsigned value or a length below zero, or a value beyond its type;
//   - a case, or an else-if, for which the earlier ones leave no value.
//
// It is always silent on constant expressions, and on values that depend on the
// build target or on a named boolean constant, since those are meant to select
// code.
package constcond
