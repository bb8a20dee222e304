// Package uninit defines the uninit check.
//
// # Analyzer uninit
//
// uninit: report uninit findings
package uninit
