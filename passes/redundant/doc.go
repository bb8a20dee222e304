// Package redundant defines the redundant check.
//
// # Analyzer redundant
//
// redundant: report redundant findings
package redundant
