package command

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/lsp"
)

const lspUsage = `Usage: flowvet lsp

Flowvet lsp is a language server that runs beside gopls. An editor starts it and
talks to it over standard input and output. Its settings, in the section "flowvet",
override those of flowvet.toml:

  checks   the checks to run; all, if there are none
  suspect  the checks that run at the suspect level, or true for all
  strict   the checks that run at the strict level, or true for all
  tags     build tags
`

func runLSP(ctx context.Context, args []string) int {
	switch {
	case len(args) == 1 && isHelpFlag(args[0]):
		fmt.Print(lspUsage)
		return exitClean
	case len(args) == 1 && (args[0] == "--stdio" || args[0] == "-stdio"): // some clients always add it
	case len(args) > 0:
		return fail(errors.New("lsp takes no arguments: its settings come from the editor"))
	}
	store := cache.Default()
	go store.Trim()
	err := lsp.Serve(ctx, os.Stdin, os.Stdout, lsp.Options{
		Version: version(), Cache: store, Debounce: 150 * time.Millisecond, Log: os.Stderr,
	})
	if err != nil {
		fail(err)
		return 1 // the protocol's status, not that for findings
	}
	return exitClean
}
