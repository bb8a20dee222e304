// Package command reads the command line, and does what it says.
package command

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/settings"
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
		{"explain", "FILE:LINE | PACKAGE FUNC", "show the evidence for findings, and the dataflow facts", runExplain},
		{"lsp", "", "serve findings to an editor, beside gopls", runLSP},
		{"help", "[check | ignore | models | settings]", "describe flowvet, a check, its comments or flowvet.toml", runHelp},
		{"version", "", "print the version", runVersion},
	}
}

// isReserved reports whether a check of that name would clash with a flag, a command or a topic of help.
func isReserved(name string) bool {
	return newOptions().flags.Lookup(name) != nil || slices.Contains([]string{"ignore", "models", "settings", "flags", "V", "h"}, name) ||
		slices.ContainsFunc(commands(), func(c command) bool { return c.name == name })
}

// Run runs flowvet with some more checks, and returns the exit status.
func Run(args []string, added []*analysis.Analyzer) int {
	if err := checks.Add(added, isReserved); err != nil {
		return fail(err)
	}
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
	dir, rest := cutDirFlag(args)
	for _, c := range commands() {
		if len(rest) > 0 && rest[0] == c.name {
			after, rest := cutDirFlag(rest[1:])
			if err := changeDir(cmp.Or(after, dir)); err != nil {
				return fail(err)
			}
			return c.run(ctx, rest)
		}
	}
	return runCheck(ctx, args)
}

// cutDirFlag takes -C DIR off the front of args. As in the go command, it may stand before or after a command's name.
func cutDirFlag(args []string) (dir string, rest []string) {
	if len(args) == 0 {
		return "", args
	}
	switch name, dir, joined := strings.Cut(args[0], "="); {
	case name != "-C" && name != "--C":
	case joined:
		return dir, args[1:]
	case len(args) > 1:
		return args[1], args[2:]
	}
	return "", args
}

// changeDir does what a shell's cd would, unless dir is empty.
func changeDir(dir string) error {
	if dir == "" {
		return nil
	}
	abs, err := filepath.Abs(dir)
	if err == nil {
		err = os.Chdir(dir)
	}
	if err != nil {
		return fmt.Errorf("-C: %w", err)
	}
	return os.Setenv("PWD", abs) // which counts only if it names the current folder
}

// runExplain gives explain the build tags and the models of flowvet.toml, so that it sees the code that a plain run reports on.
func runExplain(ctx context.Context, args []string) int {
	dir, err := os.Getwd()
	if err != nil {
		return fail(err)
	}
	s, err := settings.Find(dir)
	if err != nil {
		return fail(err)
	}
	return explain.Main(ctx, append(s.BuildFlags(), args...), s.Models)
}

// fail prints err and returns the exit status for it.
func fail(err error) int {
	fmt.Fprintln(os.Stderr, "flowvet:", err)
	return exitError
}
