package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
)

const (
	codeColumns = 56 // notes line up after code that is no wider than this
	factColumns = 100
)

func (r *Report) writeText(w io.Writer) {
	functions := r.Functions
	// Without an analysis to show, the literals that have no findings would bury those that do.
	if quiet := func(f *Function) bool { return len(f.Findings) == 0 }; r.Analysis == "" {
		if reported := slices.DeleteFunc(slices.Clone(functions), quiet); len(reported) > 0 {
			functions = reported
		}
	}
	for i, f := range functions {
		if i > 0 {
			fmt.Fprintln(w)
		}
		fmt.Fprintf(w, "%s (%s:%d)\n", f.Name, output.Printable(f.File), f.Line)
		explained := f.writeFindings(w, r.Line)
		switch a := f.analysis(r.Analysis); {
		case a != nil:
			f.writeAnalysis(w, a)
		case explained:
		case r.Line > 0:
			f.writeLine(w, r.Line)
		default:
			f.writeBlocks(w, nil)
		}
	}
}

// writeFindings explains the selected findings and lists the others. It reports
// whether any was selected.
func (f *Function) writeFindings(w io.Writer, line int) (explained bool) {
	var others []string
	for _, finding := range f.Findings {
		if !finding.Selected {
			others = append(others, f.headline(finding))
			continue
		}
		explained = true
		fmt.Fprintf(w, "\n%s\n\n", f.headline(finding))
		for text := range strings.Lines(finding.Text()) {
			if text != "\n" {
				text = "  " + text
			}
			fmt.Fprint(w, text)
		}
	}
	switch {
	case !explained && line > 0:
		fmt.Fprintf(w, "\nNo finding on line %d.\n", line)
	case !explained:
		fmt.Fprint(w, "\nNo findings.\n")
	}
	for _, rule := range f.Rules {
		effect := "leaves the finding at %d:%d to -strict"
		if rule.Silent {
			effect = "silences a finding at %d:%d"
		} else if rule.Suspect {
			effect = "leaves the finding at %d:%d to -suspect"
		}
		fmt.Fprintf(w, "\nThe rule %s of %s %s:\n  %s.\n", rule.Name, rule.Check, fmt.Sprintf(effect, rule.Line, rule.Column), rule.Doc)
	}
	if len(others) > 0 {
		fmt.Fprintf(w, "\nElsewhere in this function:\n  %s\n", strings.Join(others, "\n  "))
	}
	if f.Withheld > 0 && line == 0 {
		fmt.Fprintf(w, "\n-strict adds %s.\n", output.Count(f.Withheld, "finding", "findings"))
	}
	return explained
}

func (f *Function) headline(finding Finding) string {
	check := finding.Check
	if finding.Suspect {
		check += ", with -suspect"
	} else if finding.Strict {
		check += ", with -strict"
	}
	return output.Printable(fmt.Sprintf("%s:%d:%d: %s (%s)", f.File, finding.Line, finding.Column, finding.Message, check))
}

// Text returns the evidence for f, for a font of fixed width.
func (f Finding) Text() string {
	var t table
	for _, section := range f.Evidence {
		for _, e := range section.Events {
			t.fit(e.Line, e.Source)
		}
	}
	var paragraphs []string
	for _, section := range f.Evidence {
		text := section.Title + ":\n"
		for i, e := range section.Events {
			if i > 0 && e.Line == section.Events[i-1].Line {
				text += t.below(e.Note)
			} else {
				text += t.row(e.Line, e.Source, e.Note)
			}
		}
		paragraphs = append(paragraphs, text)
	}
	if f.Conclusion != "" {
		paragraphs = append(paragraphs, f.Conclusion+"\n")
	}
	if f.Help != "" {
		paragraphs = append(paragraphs, "Help: "+f.Help+".\n")
	}
	return strings.Join(paragraphs, "\n")
}

// A table lines up numbered code and the notes beside it.
type table struct{ digits, columns int }

func (t *table) fit(line int, code string) {
	t.digits = max(t.digits, len(strconv.Itoa(line)))
	if width := uniseg.StringWidth(code); width <= codeColumns {
		t.columns = max(t.columns, width)
	}
}

func (t *table) row(line int, code, note string) string {
	if note != "" && uniseg.StringWidth(code) > t.columns {
		return t.row(line, code, "") + t.below(note)
	}
	return strings.TrimRight(fmt.Sprintf("  %*d | %s   %s", t.digits, line, pad(code, t.columns), note), " ") + "\n"
}

// below returns a note on the row above.
func (t *table) below(note string) string {
	return fmt.Sprintf("  %*s | %*s   %s\n", t.digits, "", t.columns, "", note)
}

func (f *Function) writeAnalysis(w io.Writer, a *Analysis) {
	fmt.Fprintf(w, "\n%s: %s\n", a.Name, a.Legend)
	if a.Backward {
		fmt.Fprintln(w, "Facts flow backward: read each block from out to in.")
	}
	f.writeBlocks(w, a)
	if p := a.Peak; p != nil && len(p.Variables) == 0 {
		fmt.Fprint(w, "\nMost variables live at once: 0\n")
	} else if p != nil {
		fmt.Fprintf(w, "\nMost variables live at once: %d, on line %d: %s\n", len(p.Variables), p.Line, strings.Join(p.Variables, ", "))
	}
	if len(a.Chains) > 0 {
		fmt.Fprint(w, "\nDef-use chains:\n")
		writeChains(w, a.Chains)
	}
}

// writeBlocks prints the graph, with the facts of a unless that is nil.
func (f *Function) writeBlocks(w io.Writer, a *Analysis) {
	var t table
	for _, b := range f.Blocks {
		for _, row := range b.Rows {
			t.fit(row.Line, row.Text)
		}
	}
	for i, b := range f.Blocks {
		facts := BlockFacts{Rows: make([]RowFacts, len(b.Rows))}
		if a != nil {
			facts = a.Blocks[i]
		}
		fmt.Fprintf(w, "\n%s\n", blockHeading(i, facts))
		withSets := a != nil && !facts.Unreachable
		if withSets {
			writeSet(w, "  in:  ", facts.In)
		}
		for j, row := range b.Rows {
			fmt.Fprint(w, t.row(row.Line, row.Text, strings.Join(facts.Rows[j].changes(), " ")))
		}
		if withSets {
			writeSet(w, "  out: ", facts.Out)
		}
		fmt.Fprintf(w, "  -> %s\n", b.targets())
	}
}

func blockHeading(index int, facts BlockFacts) string {
	if facts.Unreachable {
		return blockName(index) + " (never runs)"
	}
	return blockName(index)
}

func (b Block) targets() string {
	if len(b.Edges) == 0 {
		return "exit"
	}
	var targets []string
	for _, e := range b.Edges {
		if e.Label == "" {
			targets = append(targets, blockName(e.To))
		} else {
			targets = append(targets, blockName(e.To)+" ("+e.Label+")")
		}
	}
	return strings.Join(targets, ", ")
}

func writeSet(w io.Writer, label string, facts []string) {
	fmt.Fprintf(w, "%s%s\n", label, strings.Join(wrap(facts, factColumns), "\n"+strings.Repeat(" ", len(label))))
}

func writeChains(w io.Writer, chains []Chain) {
	var names, kinds int
	for _, c := range chains {
		names, kinds = max(names, uniseg.StringWidth(c.Definition)), max(kinds, len(c.Kind))
	}
	for _, c := range chains {
		var readers []string
		if len(c.Uses) > 0 {
			readers = append(readers, Lines(c.Uses))
		}
		if c.Elsewhere {
			readers = append(readers, "code outside this graph")
		}
		if readers == nil {
			readers = []string{"no read"}
		}
		fmt.Fprintf(w, "  %s  %s  -> %s\n", pad(c.Definition, names), pad(c.Kind, kinds), strings.Join(readers, "; "))
	}
}

// writeLine prints what every analysis knows around the rows of a line.
func (f *Function) writeLine(w io.Writer, line int) {
	rows := f.rowsOn(line)
	if len(rows) == 0 {
		fmt.Fprintln(w, "It has no code with facts of its own. -analysis shows those of the whole function.")
	}
	for _, at := range rows {
		row := f.Blocks[at.block].Rows[at.row]
		fmt.Fprintf(w, "\n%d | %s\n", row.Line, row.Text)
		for _, a := range f.Analyses {
			facts := a.Blocks[at.block]
			if facts.Unreachable {
				fmt.Fprintf(w, "  %-12s this never runs\n", a.Name)
				continue
			}
			writeSet(w, fmt.Sprintf("  %-12s before: ", a.Name), facts.before(at.row))
			writeSet(w, fmt.Sprintf("  %-12s after:  ", ""), facts.Rows[at.row].After)
		}
	}
}

type rowIndex struct{ block, row int }

// rowsOn returns the rows that start on a line, or else those that run on to it.
func (f *Function) rowsOn(line int) []rowIndex {
	var starting, covering []rowIndex
	for i, b := range f.Blocks {
		for j, row := range b.Rows {
			if row.Line == line {
				starting = append(starting, rowIndex{i, j})
			} else if row.Line < line && line <= row.EndLine {
				covering = append(covering, rowIndex{i, j})
			}
		}
	}
	if starting == nil {
		return covering
	}
	return starting
}
