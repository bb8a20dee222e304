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
// The check looks at if, switch and select statements. What follows an if that
// returns counts as its else. It is silent if some branch changes an operand
// first or does not compute the expression, and if the expression is already
// computed before the statement, which redundant reports.
//
// This makes a program shorter, not faster or more correct, so the default level
// reports nothing. With -strict, every such expression is reported, at the
// outermost statement.
package hoist
