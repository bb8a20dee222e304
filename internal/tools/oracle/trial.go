package oracle

import (
	"bytes"
	"errors"
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
	"github.com/flowvet/flowvet/internal/tools/oracle/instrument"
	"github.com/flowvet/flowvet/internal/tools/oracle/probe"
	"github.com/flowvet/flowvet/passes/buildflow"
)

// A trial is one program with its claims and the variants that test them.
type trial struct {
	Program
	id     string // starts the names of its variants
	claims []claim
	files  map[string][]byte // each variant, by the prefix of its names
	stores []int
	fixed  map[int]string // the prefix of the variant that tests each claim about fixes
	result probe.Result
}

type claim struct {
	Key
	proposition string
	position    token.Position
	message     string
	invalid     error
}

func (t *trial) prefix(variant string) string { return t.id + variant + "_" }

// prepare analyzes a program and writes its variants.
func (o *Oracle) prepare(p Program, id string) (*trial, error) {
	file, err := o.world.Check(p.Source)
	if err != nil {
		return nil, err
	}
	defer o.world.Release(file)
	t := &trial{Program: p, id: id, files: map[string][]byte{}, fixed: map[int]string{}}
	probed := instrument.New(file, t.prefix("probed"))
	found := make([]findings, len(o.levels))
	for i, l := range o.levels {
		if found[i], err = o.analyze(l, file, p.Shown); err != nil {
			return nil, err
		}
		t.addProbes(l, probed, found[i])
	}
	for i, l := range o.levels {
		t.addFixes(o.world, l, file, found[i].Diagnostics)
	}
	t.files[t.prefix("probed")] = probed.Rewritten()
	t.addVariant("original", file)
	return t, nil
}

func (t *trial) addVariant(name string, file *inprocess.File) string {
	prefix := t.prefix(name)
	t.files[prefix] = instrument.New(file, prefix).Rewritten()
	return prefix
}

func (t *trial) addProbes(l level, probed *instrument.Rewriter, found findings) {
	for _, c := range found.Claims {
		probed.Probe(c, found.shift)
	}
	for _, d := range found.Diagnostics {
		if d.Category == buildflow.Failure {
			probed.Fail(d)
		}
	}
	if l.Complete {
		probed.WatchReads(found.Diagnostics)
	}
	for _, c := range probed.Claims[len(t.claims):] {
		if c.Store && c.Invalid == nil {
			t.stores = append(t.stores, len(t.claims))
		}
		t.claims = append(t.claims, claim{Key{l.Name, c.Kind}, c.Proposition, probed.Token.Position(c.Pos), c.Message, c.Invalid})
	}
}

// addFixes claims that the program compiles and behaves the same with all fixes applied.
func (t *trial) addFixes(world *inprocess.World, l level, file *inprocess.File, findings []analysis.Diagnostic) {
	src, applied, err := applyFixes(file, findings)
	if err == nil && bytes.Equal(src, file.Source) {
		return
	}
	if err == nil {
		var fixed *inprocess.File
		if fixed, err = world.Check(src); err == nil {
			t.fixed[len(t.claims)] = t.addVariant(l.Name, fixed)
			world.Release(fixed)
		}
	}
	message := fmt.Sprintf("the %d fixes change no behaviour", applied)
	t.claims = append(t.claims, claim{Key: Key{l.Name, Fixes}, message: message, invalid: err})
}

// findings have diagnostics with positions in the file, and claims whose positions are shift less.
type findings struct {
	inprocess.Findings
	shift token.Pos
}

// analyze returns the findings for what the analyzers are shown.
func (o *Oracle) analyze(l level, file *inprocess.File, shown []byte) (found findings, err error) {
	view := file
	if shown != nil {
		if len(shown) != len(file.Source) {
			return found, errors.New("the source that is shown has another length")
		}
		if view, err = o.world.Check(shown); err != nil {
			return found, fmt.Errorf("the source that is shown: %w", err)
		}
		defer o.world.Release(view)
	}
	found.shift = token.Pos(file.Token.Base() - view.Token.Base())
	found.Findings, err = l.suite.Analyze(view)
	for i := range found.Diagnostics {
		move(&found.Diagnostics[i], found.shift)
	}
	return found, err
}

// move shifts d and its fixes. It copies what diagnostics may share.
func move(d *analysis.Diagnostic, by token.Pos) {
	positions := []*token.Pos{&d.Pos, &d.End}
	d.SuggestedFixes = slices.Clone(d.SuggestedFixes)
	for i := range d.SuggestedFixes {
		edits := slices.Clone(d.SuggestedFixes[i].TextEdits)
		for j := range edits {
			positions = append(positions, &edits[j].Pos, &edits[j].End)
		}
		d.SuggestedFixes[i].TextEdits = edits
	}
	for _, pos := range positions {
		if pos.IsValid() {
			*pos += by
		}
	}
}
