package output

import (
	"bufio"
	"cmp"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/fingerprint"
)

// A gitLabIssue is an element of a Code Quality report.
type gitLabIssue struct {
	Description string `json:"description"`
	Check       string `json:"check_name"`
	Fingerprint string `json:"fingerprint"`
	Severity    string `json:"severity"`
	Suspect     bool   `json:"suspect,omitempty"`
	Location    struct {
		Path  string `json:"path"`
		Lines struct {
			Begin int `json:"begin"`
		} `json:"lines"`
	} `json:"location"`
}

// errorCheck stands for the check in formats that have no other place for errors than among the findings.
const errorCheck = "error"

func writeGitLab(w *bufio.Writer, r *Report) {
	issues := []gitLabIssue{}
	add := func(at driver.Place, issue gitLabIssue) {
		// GitLab rejects a report in which an issue lacks either.
		issue.Location.Path, issue.Location.Lines.Begin = cmp.Or(r.hostPath(at.File), "."), max(at.Line, 1)
		issues = append(issues, issue)
	}
	for _, f := range r.Findings {
		severity := "major"
		if f.Failure() {
			severity = "blocker"
		}
		add(f.Shown, gitLabIssue{
			Description: Printable(f.Message) + " (" + f.Check + ")", Check: f.Check, Fingerprint: f.Fingerprint, Severity: severity, Suspect: f.Suspect,
		})
	}
	seen := make(map[fingerprint.Identity]int)
	for _, err := range r.Errors {
		id := fingerprint.Identity{Check: errorCheck, Package: r.hostPath(err.Place.File), Code: err.Message}
		add(err.Place, gitLabIssue{Description: printableLines(err.Message), Check: errorCheck, Fingerprint: id.Sum(seen[id]), Severity: "blocker"})
		seen[id]++
	}
	encode(w, issues)
}
