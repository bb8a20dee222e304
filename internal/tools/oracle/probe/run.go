package probe

import (
	"bytes"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"reflect"
	"regexp"
	"runtime"
	"runtime/pprof"
	"time"

	"github.com/flowvet/flowvet/internal/tools/oracle/lib"
)

// An Input holds the arguments of a program's Run.
type Input [3]int

func (in Input) String() string { return fmt.Sprintf("(%d, %d, %d)", in[0], in[1], in[2]) }

// Inputs are mostly small, so that indices are in range and comparisons go both ways.
var inputs = []Input{
	{0, 0, 0}, {1, 1, 1}, {2, 2, 2}, {1, 2, 3}, {3, 2, 1}, {2, 0, 1}, {0, 1, 2}, {1, 0, 0},
	{2, 3, 0}, {3, 1, 2}, {-1, 2, -2}, {7, -1, 1}, {1, 7, 66}, {255, 128, 3},
	{int(^uint(0) >> 1), 1, 2}, {2, ^int(^uint(0) >> 1), -1},
}

// A Func is one variant of a program.
type Func func(a, b, c int)

// A Program is a set of variants that should all behave alike.
type Program struct {
	Original Func
	Probed   Func
	Claims   int
	Stores   []int        // the claims that Spoil tests
	Fixed    map[int]Func // by the claim that each behaves like the original
}

// A Result holds what the runs of one program showed.
type Result struct {
	Outcomes []Outcome
	Unsound  string // why the outcomes mean nothing, if they do
}

// Main runs the programs and prints their results as JSON.
func Main(programs []Program) {
	lib.Sink = func(v any) { current.digest.add(reflect.ValueOf(v), 4) }
	results := make([]Result, len(programs))
	for i, p := range programs {
		outcomes = make([]Outcome, p.Claims)
		results[i].Outcomes = outcomes
		for _, input = range inputs {
			if problem := p.experiment(); problem != "" {
				results[i].Unsound = fmt.Sprintf("in Run%v, %s", input, problem)
				break
			}
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(results); err != nil {
		log.Fatal(err)
	}
}

// experiment runs every variant on the current input.
func (p Program) experiment() (problem string) {
	want := run(p.Original, maxSteps)
	if want.end == endless {
		return "the program " + endless
	}
	steps := maxSteps - fuel + 100 // a variant that takes many more has gone astray
	if run(p.Probed, steps) != want {
		return "probes alone change the trace"
	}
	for _, spoiling = range p.Stores {
		for _, harshly = range []bool{false, true} {
			if outcomes[spoiling].Refuted == "" && run(p.Probed, steps) != want {
				record(spoiling, false, "storing another value changes the trace")
			}
		}
	}
	spoiling = none
	for claim, fixed := range p.Fixed {
		record(claim, run(fixed, steps) == want, "the trace changes")
	}
	return ""
}

// A trace is all that can be observed of a run.
type trace struct {
	digest digest
	end    string
}

const (
	maxSteps = 100_000
	endless  = "does not end"
	blocks   = "blocks"
)

var (
	current trace
	fuel    int
)

// Step ends a run that has gone on for too long, past any recover.
// Every function, loop body and goto calls it.
func Step() {
	if fuel--; fuel < 0 {
		runtime.Goexit()
	}
}

func run(f Func, steps int) trace {
	lib.Reset()
	current, fuel = trace{end: "exits"}, steps
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer func() {
			if recover() != nil {
				current.end = "panics"
			}
		}()
		f(input[0], input[1], input[2])
		current.end = "returns"
	}()
	switch end := await(done); end {
	case endless:
		return trace{end: endless}
	case blocks:
		current.end = blocks
	}
	if fuel < 0 {
		return trace{end: endless}
	}
	return current
}

// blockedRun matches the stack of a run's goroutine that nothing can wake.
var blockedRun = regexp.MustCompile(`(?m)^goroutine \d+ \[.*\((nil chan|no cases)\).*\n(.+\n)*created by .*/probe\.run `)

// blockedRuns counts the goroutines of earlier runs that it matches.
var blockedRuns int

// await returns "" once done is closed, or else says why it is not.
func await(done <-chan struct{}) string {
	// Step ends all but a deadlock.
	for wait := 10 * time.Millisecond; wait < 20*time.Second; wait *= 2 {
		select {
		case <-done:
			return ""
		case <-time.After(wait):
		}
		var stacks bytes.Buffer
		if err := pprof.Lookup("goroutine").WriteTo(&stacks, 2); err != nil {
			log.Fatal(err)
		}
		if n := len(blockedRun.FindAllIndex(stacks.Bytes(), -1)); n > blockedRuns {
			blockedRuns = n
			return blocks
		}
	}
	return endless
}
