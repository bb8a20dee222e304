// Package ignorecomment defines an Analyzer that reports malformed
// //flowvet:ignore comments. Such a comment silences a finding that should stay:
//
//	//flowvet:ignore CHECK[,CHECK] reason
//
// The Analyzer's Doc, which "flowvet help ignorecomment" prints, says what a
// comment covers, and which comments written for other tools are honoured.
package ignorecomment

import (
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes"
)

// Analyzer reports malformed //flowvet:ignore comments.
var Analyzer = New()

// New returns a fresh instance of [Analyzer].
func New() *analysis.Analyzer {
	all := passes.Analyzers() // it has to know the names of the others
	return all[len(all)-1]
}
