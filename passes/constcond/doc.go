// Package constcond defines the constcond check.
//
// # Analyzer constcond
//
// constcond: report constcond findings
package constcond
