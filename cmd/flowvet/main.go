// Flowvet finds dead stores, uninitialized reads and other mistakes in the flow
// of data through Go functions. Run "flowvet help" for its usage.
package main

import "github.com/flowvet/flowvet/cmd/flowvet/cli"

func main() { cli.Main() }
