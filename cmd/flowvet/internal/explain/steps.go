package explain

import (
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"golang.org/x/tools/go/ssa"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/output"
	"github.com/flowvet/flowvet/framework/flow"
)

// writeSteps prints each step's index, kind, variable, operands and source.
func writeSteps(out io.Writer, functions []*function) error {
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, fn := range functions {
		fmt.Fprintln(w, fn.name)
		for _, b := range fn.Func.Blocks {
			fmt.Fprintf(w, "block %d", b.Index)
			for _, next := range b.Succs {
				fmt.Fprintf(w, " -> %d", next.Index)
			}
			fmt.Fprintln(w)
			for _, s := range b.Steps {
				source, _, _ := strings.Cut(s.Text(), "\n")
				fmt.Fprintf(w, "  #%d\t%s\t%s\t%s\n", s.Index, s.Kind, output.Printable(strings.Join(operandsOf(s), " ")), output.Printable(source))
			}
		}
	}
	return w.Flush()
}

func operandsOf(s *flow.Step) (operands []string) {
	if s.Var != nil {
		operands = append(operands, s.Var.Name)
	}
	for i, arg := range s.Args {
		if arg.Index >= 0 {
			operands = append(operands, fmt.Sprint("#", arg.Index))
		} else if i == 0 && s.Callee() != nil {
			operands = append(operands, s.Callee().Name())
		} else if value, ok := arg.SSA.(ssa.Value); ok {
			operands = append(operands, value.Name())
		} else {
			operands = append(operands, "_")
		}
	}
	return operands
}
