// Package deadstore defines the deadstore check.
//
// # Analyzer deadstore
//
// deadstore: report deadstore findings
package deadstore
