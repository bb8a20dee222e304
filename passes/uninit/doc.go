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
// variable, or of a field of a local struct or a new object, is reported only
// if the zero value does harm there: a dereference, a call of a nil function or of a method on a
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
// A read is silent behind a nil test, a flag, an assertion or a call that seems not to
// return, and where the constants and tests before it rule its branch out. So is a
// variable whose address was passed on, or that a closure may assign, and an inner
// error that is handled where it is declared, or is logged there while the outer one
// is returned beside a value.
package uninit
