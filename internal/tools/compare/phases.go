//go:build unix

package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/google/pprof/profile"
)

// A phase takes the profile's samples that have a function with such a name on
// their stack, and that no earlier phase has taken.
type phase struct{ title, function string }

var phases = []phase{
	{"Function summaries", "passes/internal/summary.run"},
	{"Summaries of nil results, locks and resources", "passes/internal/calls."},
	{"Solving and checking", "passes/buildflow.(*Result).Each"},
	{"Parsing", "go/parser."},
	{"Type-checking", "go/types.(*Config).Check"},
	{"Building SSA", "golang.org/x/tools/go/ssa.(*Package).Build"},
	{"Building flow graphs from SSA", "passes/buildflow.run"},
	{"Reading files, exports and the cache", "cmd/flowvet/internal/"},
	{"The garbage collector and the rest", ""},
}

// profilePhases prints where flowvet's own CPU time goes when its cache is empty.
func (b *bench) profilePhases(ctx context.Context, code *corpus) error {
	profiled := *flowvet
	profiled.flags = []string{"-cpuprofile=" + b.path("cpu.pprof")}
	counts := make([]int64, len(phases))
	for range *runsFlag {
		if err := os.RemoveAll(b.cacheOf(flowvet)); err != nil {
			return err
		}
		if _, err := b.measure(ctx, &profiled, code, warmGoCache); err != nil {
			return err
		}
		if err := countSamples(b.path("cpu.pprof"), counts); err != nil {
			return err
		}
	}
	var total int64
	for i, count := range counts {
		if count == 0 {
			return fmt.Errorf("no sample has %q: it was renamed, or the code is too small to profile", phases[i].function)
		}
		total += count
	}
	fmt.Print("\n| Phase | Share of flowvet's CPU time |\n|---|--:|\n")
	for i, p := range phases {
		fmt.Printf("| %s | %.0f%% |\n", p.title, 100*float64(counts[i])/float64(total))
	}
	return nil
}

func countSamples(path string, counts []int64) error {
	data, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	p, err := profile.ParseData(data)
	if err != nil {
		return err
	}
	for _, s := range p.Sample {
		var stack strings.Builder
		for _, location := range s.Location {
			for _, line := range location.Line {
				stack.WriteString(line.Function.Name + "\n")
			}
		}
		counts[slices.IndexFunc(phases, func(p phase) bool { return strings.Contains(stack.String(), p.function) })] += s.Value[0]
	}
	return nil
}
