// Package hoist defines an Analyzer that reports expressions that every branch
// of a statement computes.
//
// # Analyzer hoist
//
// hoist: report expressions that every branch computes (only with -strict)
//
// Both branches compute the same product:
//
//	if wide { // reported
//		left(a * b)
//	} else {
//		right(a * b)
//	}
//
// Mend it by computing the value once, before the statement:
//
//	area := a * b
//	if wide {
//
// Take care if the expression can panic, since it then does so earlier.
//
// The check looks at if, switch and select statements, and reports the outermost
// one. What follows an if that returns counts as its else. It is silent if some
// branch does not compute the expression or changes an operand first, and if the
// expression is computed before the statement too, which redundant reports.
//
// The edit makes a program shorter, not faster or more correct, so only -strict
// reports it.
package hoist
