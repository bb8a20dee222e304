// Package hoist defines the hoist check.
//
// # Analyzer hoist
//
// hoist: report hoist findings
package hoist
