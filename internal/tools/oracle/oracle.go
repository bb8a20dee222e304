// Package oracle proves findings by running the code. It analyzes programs,
// turns each finding into an experiment, compiles them with the real toolchain
// and reports every claim that a run contradicts. See docs/oracle.md.
package oracle

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/tools/oracle/generate"
	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
)

// A Level is one configuration of the analyzers.
type Level struct {
	Name      string
	Analyzers []*analysis.Analyzer
	Complete  bool // uninit promises to report every read before an assignment
}

// A Program is a file that imports package lib and has a func Run(a, b, c int).
type Program struct {
	Name   string
	Source []byte

	// Shown is what the analyzers see, if not Source. Blanking out a construct
	// there has the effect of analyzers that ignore it.
	Shown []byte
}

// An Oracle tests the findings of analyzers.
type Oracle struct {
	world     *inprocess.World
	levels    []level
	toolchain *toolchain
}

type level struct {
	Level
	suite *inprocess.Suite
}

// LoadWorld loads all that programs may import.
// The current directory must be inside this module.
func LoadWorld() (*inprocess.World, error) {
	return inprocess.Load(append([]string{generate.LibPath}, generate.StandardImports...)...)
}

// New returns an oracle for the analyzers of each level.
func New(world *inprocess.World, levels ...Level) (*Oracle, error) {
	tools, err := findToolchain()
	if err != nil {
		return nil, err
	}
	o := &Oracle{world: world, toolchain: tools}
	for _, l := range levels {
		suite, err := world.Suite(l.Analyzers)
		if err != nil {
			return nil, err
		}
		o.levels = append(o.levels, level{l, suite})
	}
	return o, nil
}

// Generated returns the programs for n seeds, starting at first.
func Generated(first uint64, n int) ([]Program, error) {
	programs := make([]Program, n)
	for i := range programs {
		seed := first + uint64(i)
		src, err := generate.Program(seed)
		if err != nil {
			return nil, err
		}
		programs[i] = Program{Name: fmt.Sprint("seed", seed), Source: src}
	}
	return programs, nil
}

// batchSize spreads the cost of linking without making the compiler large.
const batchSize = 100

// Test runs the experiments for the programs.
// It calls progress, unless that is nil, with the report so far.
func (o *Oracle) Test(ctx context.Context, programs []Program, progress func(*Report)) (*Report, error) {
	report := &Report{Tallies: map[Key]Tally{}, Tested: map[string]int{}}
	var mu sync.Mutex
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for batch := range slices.Chunk(programs, batchSize) {
		group.Go(func() error {
			trials, err := o.runBatch(ctx, batch)
			if err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			for _, t := range trials {
				report.add(t)
			}
			if progress != nil {
				progress(report)
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	report.sort()
	return report, nil
}

func (o *Oracle) runBatch(ctx context.Context, programs []Program) ([]*trial, error) {
	trials := make([]*trial, len(programs))
	for i, p := range programs {
		err := ctx.Err()
		if err == nil {
			trials[i], err = o.prepare(p, fmt.Sprint("p", i))
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", p.Name, err)
		}
	}
	return trials, o.toolchain.run(ctx, trials)
}
