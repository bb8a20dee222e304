// Stock runs two of x/tools' SSA analyzers on x/tools' own driver.
package main

import (
	"golang.org/x/tools/go/analysis/multichecker"
	"golang.org/x/tools/go/analysis/passes/nilness"
	"golang.org/x/tools/go/analysis/passes/unusedwrite"
)

func main() { multichecker.Main(nilness.Analyzer, unusedwrite.Analyzer) }
