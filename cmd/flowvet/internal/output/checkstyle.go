package output

import (
	"bufio"
	"cmp"
	"encoding/xml"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

type checkstyleReport struct {
	XMLName xml.Name          `xml:"checkstyle"`
	Version string            `xml:"version,attr"`
	Files   []*checkstyleFile `xml:"file"`
}

type checkstyleFile struct {
	Name   string            `xml:"name,attr"`
	Errors []checkstyleError `xml:"error"`
}

type checkstyleError struct {
	Line     int    `xml:"line,attr"`
	Column   int    `xml:"column,attr,omitempty"`
	Severity string `xml:"severity,attr"`
	Message  string `xml:"message,attr"`
	Source   string `xml:"source,attr"`
	Suspect  bool   `xml:"suspect,attr,omitempty"`
}

func writeCheckstyle(w *bufio.Writer, r *Report) {
	report := checkstyleReport{Version: "5.0"}
	files := make(map[string]*checkstyleFile)
	add := func(at driver.Place, severity, message, check string, suspect bool) {
		if files[at.File] == nil {
			files[at.File] = &checkstyleFile{Name: cmp.Or(r.slashPath(at.File), ".")}
			report.Files = append(report.Files, files[at.File])
		}
		file := files[at.File]
		file.Errors = append(file.Errors, checkstyleError{max(at.Line, 1), at.Column, severity, message, "flowvet." + check, suspect})
	}
	for _, f := range r.Findings {
		add(f.Shown, level(f), Printable(f.Message), f.Check, f.Suspect)
	}
	for _, err := range r.Errors {
		add(err.Place, "error", printableLines(err.Message), errorCheck, false)
	}
	w.WriteString(xml.Header)
	enc := xml.NewEncoder(w)
	enc.Indent("", "  ")
	_ = enc.Encode(report) // only writing can fail, and w remembers that
	w.WriteString("\n")
}
