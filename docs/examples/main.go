// Command examples runs the two checks that docs/framework.md builds.
package main

import (
	"golang.org/x/tools/go/analysis/multichecker"

	"github.com/flowvet/flowvet/docs/examples/sign"
	"github.com/flowvet/flowvet/docs/examples/unlock"
)

func main() { multichecker.Main(unlock.Analyzer, sign.Analyzer) }
