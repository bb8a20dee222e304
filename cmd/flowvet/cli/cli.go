// Package cli is the flowvet command, for a program that adds checks of its own:
//
//	func main() { cli.Main(mycheck.Analyzer) }
package cli

import (
	"os"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/command"
)

// Main runs flowvet with more analyzers, and exits. They work as its own checks do: with flags,
// flowvet.toml, ignore comments, the cache, fixes, go vet and the language server. It changes
// the analyzers, so they must not be run in any other way.
func Main(analyzers ...*analysis.Analyzer) { os.Exit(command.Run(os.Args[1:], analyzers)) }
