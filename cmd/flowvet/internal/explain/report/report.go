// Package report holds what flowvet explain has to say about some functions, in
// the source's words, and prints it as text, JSON, DOT or HTML.
package report

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"slices"
)

// A Report answers one question. Its JSON form is described in docs/explain.md.
type Report struct {
	// Line is the one that was asked about, or 0 if a function was named.
	Line int `json:"line,omitempty"`
	// Analysis is the one that was asked for, if any.
	Analysis  string      `json:"analysis,omitempty"`
	Functions []*Function `json:"functions"`
}

// A Function is a declared function, or a literal that has a graph of its own.
type Function struct {
	Name     string     `json:"name"`
	File     string     `json:"file"`
	Line     int        `json:"line"`
	Source   []string   `json:"source"` // from Line on
	Blocks   []Block    `json:"blocks"` // the entry is first
	Findings []Finding  `json:"findings"`
	Analyses []Analysis `json:"analyses"`

	// Withheld counts the findings that only -strict would add.
	Withheld int `json:"withheld,omitempty"`
	// Rules are those that hold back a finding on the line that was asked about.
	Rules []Rule `json:"rules,omitempty"`
}

// A Rule of a check keeps the finding at some place from the default level.
type Rule struct {
	Check  string `json:"check"`
	Name   string `json:"name"`
	Doc    string `json:"doc"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	// Silent says that no level reports the finding. Otherwise the strict one does.
	Silent bool `json:"silent,omitempty"`
	// Suspect says that the suspect level does too, unless another rule applies.
	Suspect bool `json:"suspect,omitempty"`
}

// A Block is a run of code with one way in.
type Block struct {
	Rows  []Row  `json:"rows"`
	Edges []Edge `json:"edges"`
}

// A Row is a statement or a condition.
type Row struct {
	Line    int    `json:"line"`
	EndLine int    `json:"endLine"`
	Text    string `json:"text"`
}

// An Edge leads to a block, by its index.
type Edge struct {
	To    int    `json:"to"`
	Label string `json:"label,omitempty"`
}

// A Finding is a check's report, with the evidence for it.
type Finding struct {
	Check   string `json:"check"`
	Message string `json:"message"`
	Line    int    `json:"line"`
	Column  int    `json:"column"`
	// Strict says that the default level does not report it, and Suspect that the suspect level does.
	Strict  bool `json:"strict,omitempty"`
	Suspect bool `json:"suspect,omitempty"`
	// Selected says that it was asked about.
	Selected bool `json:"selected,omitempty"`

	// Analysis is the one that proves it, and Subject the variable or expression that it is about.
	Analysis string `json:"analysis,omitempty"`
	Subject  string `json:"subject,omitempty"`

	Evidence   []Section `json:"evidence"`
	Conclusion string    `json:"conclusion,omitempty"`
	Help       string    `json:"help,omitempty"` // what its unsafe fixes would do
}

// A Section is a path through the function or, if it has no Path, a list of places.
type Section struct {
	Title  string  `json:"title"`
	Events []Event `json:"events"`
	Path   []int   `json:"path,omitempty"` // the blocks, in the order that they run
}

// An Event is something that happens on a line.
type Event struct {
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Source string `json:"source"`
	Note   string `json:"note"`
}

// An Analysis holds the facts of one dataflow problem.
type Analysis struct {
	Name     string       `json:"name"`
	Legend   string       `json:"legend"`
	Backward bool         `json:"backward"`
	Blocks   []BlockFacts `json:"blocks"` // one for each of the function's

	Peak   *Peak   `json:"peak,omitempty"`
	Chains []Chain `json:"chains,omitempty"`
}

// BlockFacts are in program order, whatever the analysis's direction.
type BlockFacts struct {
	In          []string   `json:"in"`
	Out         []string   `json:"out"`
	Rows        []RowFacts `json:"rows"`
	Unreachable bool       `json:"unreachable,omitempty"`
}

// RowFacts say what a row adds and removes, in the analysis's direction.
type RowFacts struct {
	Added   []string `json:"added"`
	Removed []string `json:"removed"`
	After   []string `json:"after"`
}

// A Peak is the first place where the most variables are live.
type Peak struct {
	Line      int      `json:"line"`
	Variables []string `json:"variables"`
}

// A Chain links a definition to the lines that may read its value.
type Chain struct {
	Definition string `json:"definition"`
	Line       int    `json:"line"`
	Kind       string `json:"kind"`
	Uses       []int  `json:"uses"`
	// Elsewhere says that a closure, a callee or a deferred call may read it.
	Elsewhere bool `json:"elsewhere,omitempty"`
}

// Formats returns the names that [Report.Write] takes.
func Formats() []string { return []string{"text", "json", "dot", "html"} }

// Write prints r. HTML needs Graphviz, and without it nothing is written.
func (r *Report) Write(ctx context.Context, out io.Writer, format string) error {
	w := bufio.NewWriter(out)
	var err error
	switch format {
	case "text":
		r.writeText(w)
	case "json":
		encoder := json.NewEncoder(w)
		encoder.SetEscapeHTML(false)
		encoder.SetIndent("", "  ")
		err = encoder.Encode(r)
	case "dot":
		r.writeDOT(w)
	case "html":
		err = r.writeHTML(ctx, w)
	default:
		err = fmt.Errorf("unknown format %q", format)
	}
	if err != nil {
		return err
	}
	return w.Flush()
}

func (f *Function) analysis(name string) *Analysis {
	if i := slices.IndexFunc(f.Analyses, func(a Analysis) bool { return a.Name == name }); i >= 0 {
		return &f.Analyses[i]
	}
	return nil
}

// before returns the facts that hold before a row.
func (b BlockFacts) before(row int) []string {
	if row == 0 {
		return b.In
	}
	return b.Rows[row-1].After
}
