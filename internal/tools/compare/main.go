//go:build unix

// Compare measures flowvet beside other checkers and prints Markdown tables.
// From the repository's root:
//
//	go run -C internal/tools/compare . [-dir /path/to/module]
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

var parts = []string{"cold", "warm", "leaf", "fresh", "phases", "scale"}

var (
	dirFlag   = flag.String("dir", "", "the absolute `path` of a module to analyze (default: the standard library)")
	runsFlag  = flag.Int("runs", 3, "how often to run each tool in each state")
	testsFlag = flag.Bool("test", false, "analyze test files too")
	onlyFlag  = flag.String("only", strings.Join(parts, ","), "the `list` of what to measure")
)

func main() {
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	if err := compare(ctx, strings.Split(*onlyFlag, ",")); err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func compare(ctx context.Context, wanted []string) error {
	for _, name := range wanted {
		if !slices.Contains(parts, name) {
			return fmt.Errorf("-only takes %s, not %q", strings.Join(parts, ", "), name)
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
	code, err := b.copyCorpus(ctx, *dirFlag)
	if err != nil {
		return err
	}
	fmt.Printf("%d packages, %d lines without tests; the leaf is %s.\n", code.packages, code.lines, code.leaf.ImportPath)
	return b.measureParts(ctx, code, wanted)
}

func (b *bench) measureParts(ctx context.Context, code *corpus, wanted []string) (err error) {
	chosen := slices.DeleteFunc(slices.Clone(states), func(s state) bool { return !slices.Contains(wanted, s.name) })
	if len(chosen) > 0 {
		err = b.compareStates(ctx, code, chosen)
	}
	if err == nil && slices.Contains(wanted, "phases") {
		err = b.profilePhases(ctx, code)
	}
	if err == nil && slices.Contains(wanted, "scale") {
		err = b.scale(ctx)
	}
	return err
}
