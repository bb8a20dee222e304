// Flowvet finds dead stores, uninitialized reads and other mistakes in the flow
// of data through Go functions. Run "flowvet help" for its usage.
package main

import (
	"context"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/vet"
)

// Exit statuses.
const (
	exitClean    = 0
	exitFindings = 1
	exitError    = 2 // something could not be analyzed, or the call was wrong
)

// A command is named by the first argument. It gets the rest, and a context
// that ends on Ctrl-C, and returns the exit status.
type command struct {
	name, arguments, summary string
	run                      func(ctx context.Context, args []string) int
}

func commands() []command {
	return []command{
		{"explain", "FILE:LINE | PACKAGE FUNC", "show the evidence for findings, and the dataflow facts", explain.Main},
		{"lsp", "", "serve findings to an editor, beside gopls", runLSP},
		{"help", "[check]", "describe flowvet, or one check", runHelp},
		{"version", "", "print the version", runVersion},
	}
}

func main() { os.Exit(run(os.Args[1:])) }

func run(args []string) int {
	if vet.Invoked(args) {
		relaxGC(vetHeapFloor)
		if err := vet.Main(args); err != nil {
			return fail(err)
		}
		return exitClean
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // a second Ctrl-C kills
	for _, c := range commands() {
		if len(args) > 0 && args[0] == c.name {
			return c.run(ctx, args[1:])
		}
	}
	return runCheck(ctx, args)
}

// fail prints err and returns the exit status for it.
func fail(err error) int {
	fmt.Fprintln(os.Stderr, "flowvet:", err)
	return exitError
}
