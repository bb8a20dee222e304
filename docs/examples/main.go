// Command examples runs the two checks that docs/framework.md builds.
package main

import (
	"golang.org/x/tools/go/analysis/multichecker"

	"github.com/flowvet/flowvet/docs/examples/header"
	"github.com/flowvet/flowvet/docs/examples/sign"
)

func main() { multichecker.Main(header.Analyzer, sign.Analyzer) }
