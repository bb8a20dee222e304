// This is golangci-lint with the plugin linked in, as "golangci-lint custom" makes it.
package main

import (
	"log"

	"github.com/golangci/golangci-lint/v2/pkg/commands"

	_ "github.com/flowvet/flowvet/passes/golangci"
)

func main() {
	if err := commands.Execute(commands.BuildInfo{Version: "2.15.0"}); err != nil {
		log.Fatal(err)
	}
}
