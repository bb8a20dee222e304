// Oracle tests flowvet's findings by running generated programs.
// It exits with 1 if a claim is false, and with 2 if it could not finish.
// See docs/oracle.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"

	"github.com/flowvet/flowvet/internal/tools/oracle"
)

var (
	count  = flag.Int("n", 10_000, "the number of programs")
	seed   = flag.Uint64("seed", 0, "the seed of the first program")
	show   = flag.Bool("print", false, "print the first program instead of testing")
	reduce = flag.Int("reduce", 1, "shrink and print this many faulty programs for each kind of claim")
)

func main() {
	flag.Parse()
	debug.SetGCPercent(400) // little lives long, but that little is slow to scan
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	faults, err := run(ctx)
	stop()
	switch {
	case err != nil:
		fmt.Fprintln(os.Stderr, "oracle:", err)
		os.Exit(2)
	case faults > 0:
		os.Exit(1)
	}
}

func run(ctx context.Context) (faults int, err error) {
	if *show {
		*count = 1
	}
	programs, err := load(flag.Args())
	if err != nil {
		return 0, err
	}
	if *show {
		_, err := os.Stdout.Write(programs[0].Source)
		return 0, err
	}
	o, err := newOracle()
	if err != nil {
		return 0, err
	}
	report, err := o.Test(ctx, programs, func(r *oracle.Report) {
		if r.Programs%1000 == 0 {
			fmt.Fprintf(os.Stderr, "%d programs, %d faults\n", r.Programs, len(r.Faults))
		}
	})
	if err != nil {
		return 0, err
	}
	for _, fault := range report.Faults {
		fmt.Println(fault)
	}
	fmt.Println(report)
	return len(report.Faults), printReduced(ctx, o, report.Faults)
}

// load reads the named files, or generates programs if there are none.
func load(files []string) (programs []oracle.Program, err error) {
	if len(files) == 0 {
		if *count < 1 {
			return nil, errors.New("-n must be at least 1")
		}
		return oracle.Generated(*seed, *count)
	}
	for _, name := range files {
		src, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		programs = append(programs, oracle.Program{Name: name, Source: src})
	}
	return programs, nil
}

func newOracle() (*oracle.Oracle, error) {
	world, err := oracle.LoadWorld()
	if err != nil {
		return nil, err
	}
	return oracle.ForFlowvet(world)
}

func printReduced(ctx context.Context, o *oracle.Oracle, faults []oracle.Fault) error {
	printed, seen := map[string]int{}, map[string]bool{}
	for _, fault := range faults {
		if printed[fault.Kind] >= *reduce || seen[fault.Program.Name] {
			continue
		}
		printed[fault.Kind]++
		seen[fault.Program.Name] = true
		small, err := o.Reduce(ctx, fault)
		if err != nil {
			return err
		}
		fmt.Printf("\n%v\n\n%s", small, small.Program.Source)
	}
	return nil
}
