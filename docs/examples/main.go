// Command examples is flowvet with the two checks that docs/framework.md builds.
package main

import (
	"github.com/flowvet/flowvet/cmd/flowvet/cli"
	"github.com/flowvet/flowvet/docs/examples/header"
	"github.com/flowvet/flowvet/docs/examples/sign"
)

func main() { cli.Main(header.Analyzer, sign.Analyzer) }
