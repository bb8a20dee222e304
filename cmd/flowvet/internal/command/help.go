package command

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/passes"
)

func runHelp(ctx context.Context, args []string) int {
	switch {
	case len(args) == 0:
		printUsage(os.Stdout)
		return exitClean
	case len(args) > 1:
		return fail(errors.New("help takes one check at most"))
	}
	switch args[0] {
	case "settings":
		fmt.Print(settingsHelp)
		return exitClean
	case "models":
		fmt.Print(passes.ModelsHelp())
		return exitClean
	}
	var names []string
	for _, a := range checks.All() {
		// The one analyzer that is no check is about ignore comments, and its help describes them.
		if a.Name == args[0] || args[0] == "ignore" && !slices.Contains(checks.Names(), a.Name) {
			fmt.Printf("%s: %s\n", a.Name, strings.TrimSpace(a.Doc))
			return exitClean
		}
		names = append(names, a.Name)
	}
	for _, c := range commands() {
		if c.name == args[0] {
			return c.run(ctx, []string{"-h"})
		}
	}
	if isHelpFlag(args[0]) {
		return runHelp(ctx, nil)
	}
	return fail(fmt.Errorf("unknown check %q: want one of %s", args[0], strings.Join(names, ", ")))
}

const settingsHelp = `flowvet.toml, in the current folder or the closest above it, may have these keys:

  checks = ["NAME", ...]     the checks to run; all, if there are none
  disable = ["NAME", ...]    checks not to run
  suspect = ["NAME", ...]    those that run at the suspect level, or true for all
  strict = ["NAME", ...]     those that run at the strict level, or true for all
  tags = ["integration"]     build tags
  exclude = ["legacy/**"]    files and folders to report nothing in, from the file's folder
  test = false               leave test files out
  targets = ["linux/amd64"]  each GOOS/GOARCH to analyze
  custom = ["NAME", ...]     a team's own checks, which comments and these keys may then name
  [exclude-by-check]         like exclude, for one check: leak = ["cmd/**"]
  [[model]]                  what a function or a field does: see "flowvet help models"
  version = 1                the version of this format

Flags, and an editor's settings, override the file. go vet does not read it,
but takes its models as -models="$(cat flowvet.toml)".
`

func isHelpFlag(arg string) bool { return arg == "-h" || arg == "-help" || arg == "--help" }

func printUsage(out io.Writer) {
	w := tabwriter.NewWriter(out, 0, 0, 3, ' ', 0)
	defer w.Flush()

	fmt.Fprint(w, "Flowvet finds mistakes in the flow of data through Go functions.\n\nUsage:\n")
	fmt.Fprint(w, "  flowvet [flags] [packages]\tanalyze the packages; by default ./..., or the modules below\n")
	for _, c := range commands() {
		fmt.Fprintf(w, "  flowvet %s %s\t%s\n", c.name, c.arguments, c.summary)
	}
	fmt.Fprint(w, "  go vet -vettool=$(which flowvet) [packages]\n\nChecks:\n")
	isCheck := make(map[string]bool)
	for _, a := range checks.All() {
		isCheck[a.Name] = true
		fmt.Fprintf(w, "  %s\t%s\n", a.Name, output.Synopsis(a))
	}

	fmt.Fprint(w, "\nFlags:\n")
	fmt.Fprint(w, "  -CHECK\trun only the checks so named\n")
	fmt.Fprint(w, "  -CHECK=false\trun all checks but those so named\n")
	fmt.Fprint(w, "  -CHECK.suspect\tlike -suspect, for one check\n")
	fmt.Fprint(w, "  -CHECK.strict\tlike -strict, for one check\n")
	newOptions().flags.VisitAll(func(f *flag.Flag) {
		if name, own, _ := strings.Cut(f.Name, "."); isCheck[name] && (own == "" || slices.Contains(passes.Names(), name)) {
			return
		}
		value, usage := flag.UnquoteUsage(f)
		if f.DefValue != "" && f.DefValue != "false" {
			usage += " (default " + f.DefValue + ")"
		}
		fmt.Fprintf(w, "  -%s %s\t%s\n", f.Name, value, usage)
	})
	fmt.Fprint(w, `
The exit status is 0 if nothing was found, 1 if there are findings, and 2 if
something could not be analyzed or the call was wrong.

FLOWVET_CACHE names the cache's folder, or is "off". NO_COLOR turns colour off.
`)
}
