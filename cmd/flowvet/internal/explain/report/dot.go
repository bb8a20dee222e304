package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
)

const (
	dotColumns = 60
	litStyle   = `, color="#d1480f", penwidth=2.5`
)

// writeDOT prints one graph, with a cluster for each function.
func (r *Report) writeDOT(w io.Writer) {
	fmt.Fprint(w, "digraph flowvet {\n\tgraph [fontname=monospace, labeljust=l];\n")
	fmt.Fprint(w, "\tnode [shape=box, fontname=monospace, fontsize=11];\n\tedge [fontname=monospace, fontsize=10];\n")
	for i, f := range r.Functions {
		fmt.Fprintf(w, "\tsubgraph cluster_%d {\n", i)
		f.writeCluster(w, fmt.Sprintf("f%d_", i), f.analysis(r.Analysis))
		fmt.Fprint(w, "\t}\n")
	}
	fmt.Fprint(w, "}\n")
}

func (f *Function) writeCluster(w io.Writer, prefix string, a *Analysis) {
	title := []string{f.Name}
	// A block is lit as the edge from itself to -1.
	lit := make(map[[2]int]string)
	for _, finding := range f.Findings {
		if !finding.Selected {
			continue
		}
		title = append(title, f.headline(finding))
		for _, section := range finding.Evidence {
			for i, block := range section.Path {
				lit[[2]int{block, -1}] = litStyle
				if i > 0 {
					lit[[2]int{section.Path[i-1], block}] = litStyle
				}
			}
		}
	}
	fmt.Fprintf(w, "\t\tlabel=%s;\n", dotLabel(title))
	for i, b := range f.Blocks {
		fmt.Fprintf(w, "\t\t%s%s [label=%s%s];\n", prefix, blockName(i), dotLabel(f.blockLines(i, a)), lit[[2]int{i, -1}])
		for _, e := range b.Edges {
			fmt.Fprintf(w, "\t\t%s%s -> %s%s [label=%q%s];\n", prefix, blockName(i), prefix, blockName(e.To), e.Label, lit[[2]int{i, e.To}])
		}
	}
}

func (f *Function) blockLines(index int, a *Analysis) []string {
	var facts BlockFacts
	if a != nil {
		facts = a.Blocks[index]
	}
	lines := []string{blockHeading(index, facts)}
	withSets := a != nil && !facts.Unreachable
	addSet := func(label string, set []string) {
		for _, line := range wrap(set, dotColumns) {
			lines, label = append(lines, label+line), "     "
		}
	}
	if withSets {
		addSet("in:  ", facts.In)
	}
	for i, row := range f.Blocks[index].Rows {
		lines = append(lines, fmt.Sprintf("%d | %s", row.Line, row.Text))
		if withSets && len(facts.Rows[i].changes()) > 0 {
			addSet("     ", facts.Rows[i].changes())
		}
	}
	if withSets {
		addSet("out: ", facts.Out)
	}
	return lines
}

// Graphviz expands backslash escapes and HTML entities, even in a quoted string.
var dotEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, `&`, `&amp;`)

// dotLabel quotes each line apart, since Graphviz limits the length of a string.
func dotLabel(lines []string) string {
	quoted := make([]string, len(lines))
	for i, line := range lines {
		quoted[i] = `"` + dotEscaper.Replace(output.Printable(line)) + `\l"`
	}
	return strings.Join(quoted, "\n\t\t\t+ ")
}
