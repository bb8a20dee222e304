//go:build unix

// Compare measures flowvet beside other checkers and prints Markdown tables.
// From the repository's root:
//
//	go run -C cmd/flowvet/compare . [-dir /path/to/module]
//
// It works on a copy of the code and in caches of its own, all in a temporary folder.
package main

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
)

var (
	dirFlag    = flag.String("dir", "", "the absolute `path` of a module to analyze (default: the standard library)")
	runsFlag   = flag.Int("runs", 3, "how often to run each tool in each state")
	testsFlag  = flag.Bool("test", false, "analyze test files too")
	statesFlag = flag.String("states", "cold,warm,leaf,fresh,scale", "the `list` of tables to print")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := compare(ctx, strings.Split(*statesFlag, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func compare(ctx context.Context, wanted []string) error {
	for _, name := range wanted {
		if name != "scale" && !slices.ContainsFunc(states, func(s state) bool { return s.name == name }) {
			return fmt.Errorf("unknown state %q", name)
		}
	}
	if *runsFlag < 1 || flag.NArg() > 0 {
		return fmt.Errorf("want flags only, and -runs of 1 or more")
	}
	scratch, err := os.MkdirTemp("", "flowvet-compare-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	b := &bench{scratch: scratch}
	if err := b.buildTools(ctx); err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d cores; median of %d runs.\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), *runsFlag)
	chosen := slices.DeleteFunc(slices.Clone(states), func(s state) bool { return !slices.Contains(wanted, s.name) })
	if len(chosen) > 0 {
		if err := b.compareStates(ctx, chosen); err != nil {
			return err
		}
	}
	if slices.Contains(wanted, "scale") {
		return b.scale(ctx)
	}
	return nil
}
