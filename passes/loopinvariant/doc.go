// Package loopinvariant defines the loopinvariant check.
//
// # Analyzer loopinvariant
//
// loopinvariant: report loopinvariant findings
package loopinvariant
