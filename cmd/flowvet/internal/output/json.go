package output

import (
	"bufio"
	"encoding/json"
	"path/filepath"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

type jsonReport struct {
	Findings []jsonFinding `json:"findings"`
	Errors   []jsonNote    `json:"errors"`
}

type jsonFinding struct {
	Check   string `json:"check"`
	Failure bool   `json:"failure,omitempty"`
	Suspect bool   `json:"suspect,omitempty"`
	jsonNote
	Related     []jsonNote `json:"related,omitempty"`
	Fix         *jsonFix   `json:"fix,omitempty"`
	UnsafeFixes []*jsonFix `json:"unsafeFixes,omitempty"`
}

type jsonNote struct {
	File      string `json:"file,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"endLine,omitempty"`
	EndColumn int    `json:"endColumn,omitempty"`
	Message   string `json:"message"`
}

type jsonFix struct {
	Message string     `json:"message"`
	Edits   []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	File    string `json:"file"`
	Start   int    `json:"start"`
	End     int    `json:"end"`
	NewText string `json:"newText"`
}

func writeJSON(w *bufio.Writer, r *Report) {
	report := jsonReport{Findings: []jsonFinding{}, Errors: []jsonNote{}}
	for _, f := range r.Findings {
		finding := jsonFinding{Check: f.Check, Failure: f.Failure(), Suspect: f.Suspect, jsonNote: r.jsonRange(f.Location, f.Message), Fix: r.jsonFix(f.Fix)}
		for _, related := range f.Related {
			finding.Related = append(finding.Related, r.jsonRange(related.Location, related.Message))
		}
		for _, fix := range f.UnsafeFixes {
			finding.UnsafeFixes = append(finding.UnsafeFixes, r.jsonFix(fix))
		}
		report.Findings = append(report.Findings, finding)
	}
	for _, err := range r.Errors {
		report.Errors = append(report.Errors, r.jsonPlace(err.Place, err.Message))
	}
	encode(w, report)
}

func encode(w *bufio.Writer, v any) {
	enc := json.NewEncoder(w)
	enc.SetIndent("", "  ")
	enc.SetEscapeHTML(false)
	_ = enc.Encode(v) // only writing can fail, and w remembers that
}

func (r *Report) slashPath(path string) string { return filepath.ToSlash(Relative(r.Dir, path)) }

func (r *Report) jsonPlace(p driver.Place, message string) jsonNote {
	return jsonNote{File: r.slashPath(p.File), Line: p.Line, Column: p.Column, Message: message}
}

func (r *Report) jsonRange(loc driver.Location, message string) jsonNote {
	note := r.jsonPlace(loc.Shown, message)
	if !redirected(loc) {
		note.EndLine, note.EndColumn = loc.End.Line, loc.End.Column
	}
	return note
}

func (r *Report) jsonFix(fix *driver.Fix) *jsonFix {
	if fix == nil {
		return nil
	}
	out := &jsonFix{Message: fix.Message}
	for _, e := range fix.Edits {
		out.Edits = append(out.Edits, jsonEdit{r.slashPath(e.File), e.Start.Offset, e.End.Offset, e.NewText})
	}
	return out
}
