package output

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/internal/claim"
)

func writeText(w *bufio.Writer, r *Report) {
	t := r.Terminal
	for _, f := range r.Findings {
		fmt.Fprintf(w, "%s %s %s\n", t.paint(bold, r.place(f.Shown)+":"), Printable(f.Message), t.paint(faint, "("+f.Check+")"))
		if t != nil {
			r.writeExcerpt(w, f.Location)
		}
		for _, related := range notes(f) {
			fmt.Fprintf(w, "\t%s %s\n", t.paint(cyan, r.place(related.Shown)+":"), Printable(related.Message))
		}
		if t != nil {
			if help := Help(f); help != "" {
				fmt.Fprintf(w, "\t%s %s\n", t.paint(cyan, "help:"), Printable(help))
			}
			fmt.Fprintln(w)
		}
	}
}

// Help returns what f's unsafe fixes would do, or "".
func Help(f driver.Finding) string {
	var ways []string
	for _, fix := range f.UnsafeFixes {
		ways = append(ways, strings.ToLower(fix.Message[:1])+fix.Message[1:])
	}
	return strings.Join(ways, "; or ")
}

// notes returns the related places of f, for a format that has no field to say that it is suspect.
func notes(f driver.Finding) []driver.Related {
	if f.Suspect {
		return append([]driver.Related{{Message: claim.SuspectNote, Location: f.Location}}, f.Related...)
	}
	return f.Related
}

// WriteErrors prints r's errors, whatever the format of its findings.
func (r *Report) WriteErrors(w io.Writer) {
	for _, err := range r.Errors {
		fmt.Fprintln(w, r.errorText(err))
	}
}

func (r *Report) errorText(err driver.Error) string {
	prefix := "flowvet"
	if err.Place.File != "" {
		prefix = r.place(err.Place)
	}
	return prefix + ": " + printableLines(err.Message)
}

// printableLines is like Printable, but keeps the lines, and indents all but the first.
func printableLines(message string) string {
	lines := strings.Split(message, "\n")
	for i, line := range lines {
		lines[i] = Printable(strings.TrimLeft(line, "\t"))
	}
	return strings.Join(lines, "\n\t")
}

// Summary returns the closing count.
func (r *Report) Summary(analyzed int) string {
	findings, fixable, mendable, failures := 0, 0, 0, 0
	for _, f := range r.Findings {
		if f.Failure() {
			failures++
			continue
		}
		findings++
		if f.Fix != nil {
			fixable++
		} else if f.FixToApply(true) != nil {
			mendable++
		}
	}
	summary := Count(findings, "finding", "findings") + " in " + Count(analyzed, "package", "packages")
	if fixable > 0 {
		summary += fmt.Sprintf(", %d fixable with -fix", fixable)
	}
	if mendable > 0 {
		summary += fmt.Sprintf(", %d with -fix -unsafe-fixes", mendable)
	}
	if len(r.Errors)+failures > 0 {
		summary += "; some code was not analyzed"
	}
	return r.Terminal.paint(bold, summary)
}
