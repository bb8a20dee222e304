package output

import (
	"bufio"
	"fmt"
	"strings"
)

// These keep text from ending a workflow command or starting another.
var (
	escapeData     = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A").Replace
	escapeProperty = strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C").Replace
)

// writeGitHub prints the workflow commands that GitHub Actions shows as annotations.
func writeGitHub(w *bufio.Writer, r *Report) {
	for _, f := range r.Findings {
		var message strings.Builder
		fmt.Fprintf(&message, "%s (%s)", Printable(f.Message), f.Check)
		for _, related := range notes(f) {
			fmt.Fprintf(&message, "\n%s: %s", r.place(related.Shown), Printable(related.Message))
		}
		r.annotate(w, level(f), "flowvet "+f.Check, f.Shown.File, r.shownRegion(f.Location), message.String())
	}
	for _, err := range r.Errors {
		r.annotate(w, "error", "flowvet", err.Place.File, region{StartLine: err.Place.Line}, r.errorText(err))
	}
}

func (r *Report) annotate(w *bufio.Writer, level, title, file string, at region, message string) {
	fmt.Fprintf(w, "::%s ", level)
	if file != "" {
		fmt.Fprintf(w, "file=%s,", escapeProperty(r.hostPath(file)))
	}
	if at.StartLine > 0 {
		fmt.Fprintf(w, "line=%d,", at.StartLine)
	}
	// GitHub takes columns only within one line, and counts the last as inside.
	if at.EndLine > at.StartLine {
		fmt.Fprintf(w, "endLine=%d,", at.EndLine)
	} else if at.StartColumn > 0 {
		fmt.Fprintf(w, "col=%d,endColumn=%d,", at.StartColumn, max(at.EndColumn-1, at.StartColumn))
	}
	fmt.Fprintf(w, "title=%s::%s\n", escapeProperty(title), escapeData(message))
}
