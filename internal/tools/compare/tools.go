//go:build unix

package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A bench is the temporary folder with the tools, their caches and the code.
type bench struct{ scratch string }

func (b *bench) path(elem ...string) string { return filepath.Join(b.scratch, filepath.Join(elem...)) }

type tool struct {
	title, name    string
	buildDir, main string
	flags          []string
	testFlag       string
	found          int // the exit status that means findings
}

var (
	flowvet     = &tool{"flowvet, all default checks", "flowvet", "../../..", "./cmd/flowvet", nil, "-test", 1}
	staticcheck = &tool{"staticcheck, SA4006 alone", "staticcheck", ".", "honnef.co/go/tools/cmd/staticcheck", []string{"-checks=SA4006"}, "-tests", 1}
	stock       = &tool{"nilness and unusedwrite, stock checker", "stock", ".", "./stock", nil, "-test", 3}
	idle        = &tool{"load and type-check only, stock checker", "idle", ".", "./idle", nil, "-test", 3}

	tools = []*tool{flowvet, staticcheck, stock, idle}
)

func (b *bench) buildTools(ctx context.Context) error {
	for _, t := range tools {
		cmd := exec.CommandContext(ctx, "go", "build", "-o", b.path("bin", t.name), t.main)
		cmd.Dir = t.buildDir
		if out, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("building %s: %w\n%s", t.name, err, out)
		}
	}
	return nil
}

// A sample is the cost of a run. The CPU time includes the programs that the
// tool starts, and the memory is that of the largest single process.
type sample struct {
	wall, cpu time.Duration
	megabytes int64
}

// measure runs t once, with Go's build cache in the folder named goCache.
func (b *bench) measure(ctx context.Context, t *tool, code *corpus, goCache string) (sample, error) {
	args := append(slices.Clone(t.flags), fmt.Sprint(t.testFlag, "=", *testsFlag), code.pattern)
	cmd := exec.CommandContext(ctx, b.path("bin", t.name), args...)
	cmd.Dir = code.dir
	cmd.Env = append(code.environ(), "GOCACHE="+b.path(goCache),
		"FLOWVET_CACHE="+b.cacheOf(flowvet), "STATICCHECK_CACHE="+b.cacheOf(staticcheck))

	start := time.Now()
	out, err := cmd.CombinedOutput()
	wall := time.Since(start)
	// A tool that gave up would look fast. staticcheck exits as for findings when it does.
	if err != nil && cmd.ProcessState.ExitCode() != t.found || t == staticcheck && bytes.Contains(out, []byte("(compile)")) {
		return sample{}, fmt.Errorf("%s: %w\n%.2000s", t.name, err, out)
	}
	state := cmd.ProcessState
	return sample{wall, state.UserTime() + state.SystemTime(), peakBytes(state) >> 20}, nil
}

func (b *bench) cacheOf(t *tool) string { return b.path("cache", t.name) }

func peakBytes(state *os.ProcessState) int64 {
	peak := int64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS == "darwin" {
		return peak
	}
	return peak << 10
}

// summarize returns the median times and the highest memory.
func summarize(samples []sample) sample {
	middle := func(key func(sample) time.Duration) time.Duration {
		slices.SortFunc(samples, func(a, b sample) int { return cmp.Compare(key(a), key(b)) })
		return key(samples[len(samples)/2])
	}
	return sample{
		wall:      middle(func(s sample) time.Duration { return s.wall }),
		cpu:       middle(func(s sample) time.Duration { return s.cpu }),
		megabytes: slices.MaxFunc(samples, func(a, b sample) int { return cmp.Compare(a.megabytes, b.megabytes) }).megabytes,
	}
}

func (s sample) String() string {
	return fmt.Sprintf("%.2f s | %.2f s | %d MB", s.wall.Seconds(), s.cpu.Seconds(), s.megabytes)
}
