// Package claim is the contract between flowvet's checks and all that presents
// or tests their findings.
//
// A check yields a [Claim] for each finding, and its Analyzer returns them as
// its result, a []*Claim. The diagnostic, the evidence of explain and the hover,
// and the oracle's experiment are all made from the claim.
package claim

import (
	"errors"
	"fmt"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
)

// A Claim is what a check says of one step of a function.
type Claim struct {
	// Check, Func and Suspect are filled in when the claim is reported.
	Check string
	Func  *flow.Func
	// Suspect says that the suspect level reports it, and the default one does not.
	Suspect bool

	Step *flow.Step
	// At is where the claim is reported. If it is nil, that is the syntax of Step.
	At analysis.Range

	Certainty Certainty
	// Statement says what is wrong. Cause, if not empty, says why, after a colon.
	Statement, Cause string

	// Occurrences counts the places where the fault shows, if one claim stands for several.
	Occurrences int

	// Notes are the related positions, and the places that the evidence marks.
	Notes []Note
	// Witness is a path through the block of Step on which the statement holds:
	// each edge starts where the one before it ends. Without one, explain looks
	// for paths between Step and the notes.
	Witness  []flow.Edge
	Evidence Evidence

	Proposition Proposition
	// Fixes keep what the program does. UnsafeFixes change it, and are alternatives.
	Fixes, UnsafeFixes []analysis.SuggestedFix
}

// Certainty says in which executions a claim holds.
type Certainty uint8

const (
	// Always is in every execution of a race-free program.
	Always Certainty = iota
	// When is in every execution in which a branch goes one way.
	When
	// May rests on a path, or on a convention of Go.
	May
)

// Range returns where c is reported.
func (c *Claim) Range() analysis.Range {
	if c.At != nil {
		return c.At
	}
	return c.Step
}

// Message returns the statement with its cause.
func (c *Claim) Message() string {
	if c.Cause == "" {
		return c.Statement
	}
	return c.Statement + ": " + c.Cause
}

// SuspectNote is the first related message of a suspect claim's diagnostic, which has no field for a level.
const SuspectNote = "suspect: this may be a bug, and needs a look"

// StaleComment is the message for an ignore comment that silences nothing.
const StaleComment = "this comment ignores a finding that is not there: remove it"

// maxRelated, for each role, keeps a finding readable when a switch has hundreds of arms.
const maxRelated = 8

// Diagnostic returns c as go/analysis reports it.
func (c *Claim) Diagnostic() analysis.Diagnostic {
	at := c.Range()
	d := analysis.Diagnostic{Pos: at.Pos(), End: at.End(), Category: c.Check, Message: c.Message(), SuggestedFixes: c.Fixes}
	if c.Suspect {
		d.Related = append(d.Related, analysis.RelatedInformation{Pos: d.Pos, End: d.End, Message: SuspectNote})
	}
	var count [roles]int
	for _, note := range c.Notes {
		if count[note.Role]++; count[note.Role] <= maxRelated {
			d.Related = append(d.Related, analysis.RelatedInformation{Pos: note.Range().Pos(), End: note.Range().End(), Message: note.Text})
		}
	}
	return d
}

// Validate returns an error if c lacks something that its readers rely on.
func (c *Claim) Validate() error {
	switch {
	case c.Step == nil || c.Step.Block == nil:
		return errors.New("it is about no step of the graph")
	case c.Range().End() <= c.Range().Pos():
		return errors.New("it has no range")
	case c.Statement == "":
		return errors.New("it has no statement")
	case c.Evidence.Facts == "":
		return errors.New("it names no analysis whose facts are its evidence")
	case len(c.Notes) == 0 && len(c.Witness) == 0 && c.Evidence.Details == nil:
		return errors.New("it has no evidence: no note, no witness and no details")
	case c.Proposition == nil || c.Proposition == Untestable{}:
		return errors.New("it has neither a proposition nor a reason why none can be tested")
	}
	for _, note := range c.Notes {
		if note.At == nil && note.Step == nil || note.Range().End() <= note.Range().Pos() {
			return fmt.Errorf("its note %q has no range", note.Text)
		}
	}
	return c.validateWitness()
}

func (c *Claim) validateWitness() error {
	passes := len(c.Witness) == 0
	for i, edge := range c.Witness {
		if i > 0 && c.Witness[i-1].To() != edge.From {
			return fmt.Errorf("its witness has a gap before edge %d", i)
		}
		passes = passes || edge.From == c.Step.Block || edge.To() == c.Step.Block
	}
	if !passes {
		return errors.New("its witness misses its step")
	}
	return nil
}
