// Package uninit defines an Analyzer that reports reads of a variable that still
// has the zero value of its declaration.
//
// # Analyzer uninit
//
// uninit: report variables that are used before they are given a value
//
// When set is false, p is still nil and the last line panics:
//
//	var p *int
//	if set {
//		p = &n
//	}
//	return *p // reported
//
// Mend it by assigning the variable on every path, or by leaving early:
//
//	if p == nil {
//		return 0
//	}
//
// Go zeroes every variable, and most code relies on that. So a read of a
// variable, or of a local struct's field, is reported only if the zero value
// does harm there: a dereference, a call of a nil function or of a method on a
// nil interface, passing it to a function that certainly dereferences it, a
// write to a nil map, an index of a nil slice, a type assertion, closing a nil
// channel, a send or receive outside select, or an integer division. And either
// no assignment reaches the read, or one branch, or a loop's first pass, leaves
// it unassigned and leads to the read without fail.
//
// A variable of any type is reported if an inner := took the value that was
// meant for it:
//
//	var cfg Config
//	if path != "" {
//		cfg, err := load(path) // declares a second cfg
//		...
//	}
//	return cfg // reported
//
// The read may be in a closure, or in the condition of the loop whose body has the :=.
//
// These are silent, because the failure is not certain or is wanted:
//
//   - a read behind a nil test, a flag, an assertion or a call that never returns,
//     or is named as if it did not;
//   - a branch that no path can take, given the constants and tests before it, or
//     whose operands an earlier range test or call has looked at;
//   - a switch with no default that lists all the constants of its type, only a
//     few of many, or named ones of a basic type, that has no tag, or that switches on
//     the type of an interface with methods or of a union, and likewise a chain of
//     type assertions;
//   - a choice among constants for a parameter, with no default, in a function that
//     only its own package calls;
//   - a loop that searches and finds nothing, if its author may know what is in the
//     data: the function has looked at it before, or it is a field or a table and
//     what is searched for does not come from a parameter;
//   - a lookup that misses a key which the function has stored;
//   - in a test, any read that some assignment reaches, since a panic fails the test;
//   - in an example, where a declaration stands for the reader's own value;
//   - a receive from a channel that is declared only to wait for ever;
//   - code that expects a panic: _ = *p, a test that recovers, a function
//     with "panic" or "crash" in its name, or a closure that does nothing else;
//   - an inner error that is handled where it is declared, or is logged there while
//     the outer one is returned beside a value;
//   - a variable whose address was passed on, or that a closure may assign.
//
// With -strict, every read that a declaration without a value reaches is
// reported too, harmful or not, and so is a shadowed variable that a loop's
// condition hands to a call.
package uninit
