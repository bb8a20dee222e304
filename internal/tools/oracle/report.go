package oracle

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"
)

// Kinds of claim beside the names of checks and [instrument.Unreported].
const (
	Fixes   = "fixes"   // all of a program's fixes, applied together, change nothing
	Unsound = "unsound" // the program could not be tested at all
)

// A Key names a kind of claim at one level.
type Key struct{ Level, Kind string }

// A Tally counts claims of one kind.
type Tally struct {
	Made   int
	Tested int // a run reached it, and could have contradicted it
	False  int
}

// A Fault is a claim that is false, or that could not be put to the test.
type Fault struct {
	Key
	Program      Program
	Line, Column int
	Claim        string
	Evidence     string
}

func (f Fault) String() string {
	return fmt.Sprintf("%s:%d:%d: %s (%s): %s", f.Program.Name, f.Line, f.Column, f.Claim, strings.TrimSpace(f.Level+" "+f.Kind), f.Evidence)
}

// A Report sums up the experiments on some programs.
type Report struct {
	Programs int
	Tallies  map[Key]Tally
	Faults   []Fault

	// Tested counts the claims that a run reached, by the name of their proposition's type.
	Tested map[string]int
}

func (r *Report) add(t *trial) {
	r.Programs++
	if t.result.Unsound != "" {
		r.Faults = append(r.Faults, Fault{Key: Key{Kind: Unsound}, Program: t.Program, Claim: "it can be tested", Evidence: t.result.Unsound})
		return
	}
	for i, c := range t.claims {
		tally, outcome := r.Tallies[c.Key], t.result.Outcomes[i]
		tally.Made++
		if outcome.Tested {
			tally.Tested++
			r.Tested[c.proposition]++
		}
		evidence := outcome.Refuted
		if c.invalid != nil {
			evidence = c.invalid.Error()
		}
		if evidence != "" {
			tally.False++
			r.Faults = append(r.Faults, Fault{c.Key, t.Program, c.position.Line, c.position.Column, c.message, evidence})
		}
		r.Tallies[c.Key] = tally
	}
}

// sort puts the shortest programs first, as they are the easiest to study.
func (r *Report) sort() {
	slices.SortStableFunc(r.Faults, func(a, b Fault) int {
		return cmp.Or(len(a.Program.Source)-len(b.Program.Source), cmp.Compare(a.Program.Name, b.Program.Name))
	})
}

// String returns the table of tallies.
func (r *Report) String() string {
	var out strings.Builder
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "level\tclaim\tmade\ttested\tfalse")
	for _, key := range slices.SortedFunc(maps.Keys(r.Tallies), func(a, b Key) int {
		return cmp.Or(cmp.Compare(a.Level, b.Level), cmp.Compare(a.Kind, b.Kind))
	}) {
		t := r.Tallies[key]
		fmt.Fprintf(table, "%s\t%s\t%d\t%d\t%d\n", key.Level, key.Kind, t.Made, t.Tested, t.False)
	}
	table.Flush()
	fmt.Fprintf(&out, "%d programs, %d faults", r.Programs, len(r.Faults))
	return out.String()
}
