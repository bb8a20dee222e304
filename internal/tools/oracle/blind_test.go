package oracle_test

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"testing"

	"github.com/flowvet/flowvet/internal/tools/oracle"
	"github.com/flowvet/flowvet/internal/tools/oracle/instrument"
)

// These tests show that the oracle can fail. The real checks analyze a program
// with a construct blanked out, as if they ignored it, and the whole program runs.

// blank replaces what the pattern's first group matches by spaces.
func blank(src []byte, pattern *regexp.Regexp) []byte {
	shown := bytes.Clone(src)
	for _, match := range pattern.FindAllSubmatchIndex(src, -1) {
		copy(shown[match[2]:], bytes.Repeat([]byte(" "), match[3]-match[2]))
	}
	return shown
}

var (
	hiddenLine  = regexp.MustCompile(`(.*)// hidden`)
	refutedMark = regexp.MustCompile(`// refuted: (\S+)`)
)

func TestCatchesWhatTheChecksDoNotSee(t *testing.T) {
	programs := readPrograms(t, "blind")
	expectNoFaults(t, programs)

	var want, got []string
	for i, p := range programs {
		programs[i].Shown = blank(p.Source, hiddenLine)
		for line, text := range bytes.Split(p.Source, []byte("\n")) {
			if mark := refutedMark.FindSubmatch(text); mark != nil {
				want = append(want, fmt.Sprintf("%s:%d %s", p.Name, line+1, mark[1]))
			}
		}
	}
	for _, fault := range must(must(realOracle())(t).Test(t.Context(), programs, nil))(t).Faults {
		where := fmt.Sprintf("%s:%d %s", fault.Program.Name, fault.Line, fault.Kind)
		if got = append(got, where); fault.Kind != oracle.Fixes && !slices.Contains(want, where) {
			t.Errorf("unexpected: %v", fault)
		}
	}
	for _, where := range want {
		if !slices.Contains(got, where) {
			t.Errorf("not caught: %s", where)
		}
	}
}

// The generator must write programs in which each construct matters.
// Few programs expose a given construct, so it searches on until one does.
func TestGeneratedProgramsExposeBlindness(t *testing.T) {
	world, programs := must(loadWorld())(t), must(oracle.Generated(0, 5*generated))(t)
	for name, construct := range map[string]string{
		"recover":         `(defer lib\.Swallow\(\)|_ = recover\(\))`,
		"closure's write": `func\(\).* \{\n\t\t+([\w.]+ = .*[^{\n])\n`,
		"alias":           `\t((?:lib\.(?:Set|SetIfOdd|Keep)\(|\(?\*\w+\)? = ).*)`,
	} {
		t.Run(name, func(t *testing.T) {
			pattern := regexp.MustCompile(construct)
			for batch := range slices.Chunk(programs, 40) {
				var blinded []oracle.Program
				for _, p := range batch {
					p.Shown = blank(p.Source, pattern)
					if file, err := world.Check(p.Shown); err == nil && !bytes.Equal(p.Shown, p.Source) {
						world.Release(file)
						blinded = append(blinded, p)
					}
				}
				for _, fault := range must(must(realOracle())(t).Test(t.Context(), blinded, nil))(t).Faults {
					if !slices.Contains([]string{oracle.Unsound, oracle.Fixes, instrument.Unreported}, fault.Kind) {
						t.Log(fault)
						return
					}
				}
			}
			t.Error("no run contradicted a finding")
		})
	}
}
