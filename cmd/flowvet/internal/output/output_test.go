package output

import (
	"bytes"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"path/filepath"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

// awkward is source text that each format could take for its own syntax.
const awkward = "f[i](T{0}) \x1b[2J\u202e 100%\n::error::\xff"

// sample has wide and astral characters before its first finding, and a second behind a //line directive.
func sample(t *testing.T) *Report {
	dir := t.TempDir()
	path := filepath.Join(dir, "a, b#é.go")
	const text = "\uFEFFpackage a\r\n\t\"世😀\"\t+ name // \x1b\r\n"
	drivertest.Write(t, path, text)
	at := func(word string) driver.Location {
		offset := strings.Index(text, word)
		start := driver.Point{Offset: offset, Line: 1 + strings.Count(text[:offset], "\n"), Column: offset - strings.LastIndex(text[:offset], "\n")}
		end := driver.Point{Offset: offset + len(word), Line: start.Line, Column: start.Column + len(word)}
		return driver.Location{File: path, Start: start, End: end, Shown: driver.Place{File: path, Line: start.Line, Column: start.Column}}
	}
	name, moved := at("name"), at("package")
	moved.Shown = driver.Place{File: filepath.Join(dir, "a.y"), Line: 40}
	return &Report{
		Dir: dir, Version: "v1.2.3",
		Checks: []*analysis.Analyzer{{Name: "one", Doc: "find\nones\n\nAt length.", URL: "https://example.com/one"}},
		Findings: []driver.Finding{
			{
				Check: "one", Message: awkward, Location: name,
				Related: []driver.Related{{Message: "see", Location: at("package")}},
				Fix:     &driver.Fix{Message: "rename", Edits: []driver.Edit{{File: path, Start: name.Start, End: name.End, NewText: "x"}}},
			},
			{Check: "one", Category: driver.FailureCategory, Message: "too large", Location: moved},
		},
		Errors: []driver.Error{{Place: driver.Place{File: filepath.Join(dir, "b.go"), Line: 3, Column: 1}, Message: "bad\n\tmore"}, {Message: "nowhere"}},
	}
}

func render(t *testing.T, r *Report, format string) string {
	var buf bytes.Buffer
	if err := r.Write(&buf, format); err != nil {
		t.Fatal(err)
	}
	return buf.String()
}

func wantLines(t *testing.T, got string, lines ...string) {
	t.Helper()
	if want := strings.Join(lines, "\n") + "\n"; got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

const printed = `f[i](T{0}) \x1b[2J\u202e 100%\n::error::\xff`

func TestText(t *testing.T) {
	r := sample(t)
	wantLines(t, render(t, r, "text"), "a, b#é.go:2:14: "+printed+" (one)", "\ta, b#é.go:1:4: see", "a.y:40: too large (one)")
	var errs strings.Builder
	r.WriteErrors(&errs)
	wantLines(t, errs.String(), "b.go:3:1: bad", "\tmore", "flowvet: nowhere")
	wantLines(t, r.Summary(2)+"\n", "1 finding in 2 packages, 1 fixable with -fix; some code was not analyzed")
}

func TestTerminalUnderlinesByDisplayWidth(t *testing.T) {
	r := sample(t)
	r.Terminal, r.Findings = &Terminal{}, r.Findings[:1]
	wantLines(t, render(t, r, "text"),
		"a, b#é.go:2:14: "+printed+" (one)",
		`      2 | "世😀" + name // \x1b`,
		"        |          ^~~~",
		"\ta, b#é.go:1:4: see",
		"")

	// A file that has shrunk since the analysis gives no excerpt.
	r = sample(t)
	r.Terminal = &Terminal{}
	drivertest.Write(t, r.Findings[0].File, "")
	if got := render(t, r, "text"); strings.Contains(got, "|") {
		t.Errorf("got an excerpt:\n%s", got)
	}
}

func TestGitHub(t *testing.T) {
	wantLines(t, render(t, sample(t), "github"),
		"::warning file=a%2C b#é.go,line=2,col=10,endColumn=13,title=flowvet one::"+strings.ReplaceAll(printed, "%", "%25")+" (one)%0Aa, b#é.go:1:4: see",
		"::error file=a.y,line=40,title=flowvet one::too large (one)",
		"::error file=b.go,line=3,title=flowvet::b.go:3:1: bad%0A\tmore",
		"::error title=flowvet::flowvet: nowhere")
}

func compact(t *testing.T, text string) string {
	var buf bytes.Buffer
	if err := json.Compact(&buf, []byte(text)); err != nil {
		t.Fatal(err)
	}
	return buf.String()
}

func TestJSON(t *testing.T) {
	wantLines(t, compact(t, render(t, sample(t), "json"))+"\n", `{"findings":[`+
		`{"check":"one","file":"a, b#é.go","line":2,"column":14,"endLine":2,"endColumn":18,`+
		`"message":"f[i](T{0}) \u001b[2J`+"\u202e"+` 100%\n::error::\ufffd",`+
		`"related":[{"file":"a, b#é.go","line":1,"column":4,"endLine":1,"endColumn":11,"message":"see"}],`+
		`"fix":{"message":"rename","edits":[{"file":"a, b#é.go","start":27,"end":31,"newText":"x"}]}},`+
		`{"check":"one","failure":true,"file":"a.y","line":40,"message":"too large"}],`+
		`"errors":[{"file":"b.go","line":3,"column":1,"message":"bad\n\tmore"},{"message":"nowhere"}]}`)
	wantLines(t, compact(t, render(t, new(Report), "json"))+"\n", `{"findings":[],"errors":[]}`)
}

func TestProgressAppearsOnlyOnLongRuns(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var screen strings.Builder
		terminal := &Terminal{Escapes: true}

		quick := StartProgress(&screen, terminal)
		time.Sleep(progressDelay / 2)
		quick.Stop()

		long := StartProgress(&screen, terminal)
		time.Sleep(progressDelay + progressInterval/2)
		long.Update(3, 8)
		time.Sleep(progressInterval)
		long.Stop()
		time.Sleep(time.Minute)

		if got, want := screen.String(), eraseLine+"listing packages"+eraseLine+"analyzing: 3 of 8 packages"+eraseLine; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	})
}

func TestGitLab(t *testing.T) {
	r := sample(t)
	r.Findings[0].Fingerprint, r.Findings[1].Fingerprint = "1", "2"
	r.Errors = append(r.Errors, driver.Error{Place: driver.Place{File: r.Errors[0].Place.File, Line: 9}, Message: r.Errors[0].Message})
	var issues []gitLabIssue
	if err := json.Unmarshal([]byte(render(t, r, "gitlab")), &issues); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	fingerprints := map[string]bool{"": true}
	for _, issue := range issues {
		fmt.Fprintf(&got, "%s:%d %s %s: %s\n", issue.Location.Path, issue.Location.Lines.Begin, issue.Severity, issue.Check, issue.Description)
		if fingerprints[issue.Fingerprint] {
			t.Errorf("the fingerprint %q is empty or repeated", issue.Fingerprint)
		}
		fingerprints[issue.Fingerprint] = true
	}
	wantLines(t, got.String(), "a, b#é.go:2 major one: "+printed+" (one)", "a.y:40 blocker one: too large (one)",
		"b.go:3 blocker error: bad\n\tmore", ".:1 blocker error: nowhere", "b.go:9 blocker error: bad\n\tmore")
	wantLines(t, render(t, new(Report), "gitlab"), "[]")
}

func TestCheckstyle(t *testing.T) {
	r := sample(t)
	const markup = `"/><a href='x'>&amp;]]>`
	r.Findings = append(r.Findings, driver.Finding{Check: "one", Message: markup, Location: r.Findings[0].Location})
	var report checkstyleReport
	if err := xml.Unmarshal([]byte(render(t, r, "checkstyle")), &report); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, file := range report.Files {
		fmt.Fprintln(&got, file.Name, file.Errors)
	}
	wantLines(t, got.String(), "a, b#é.go [{2 14 warning "+printed+" flowvet.one false} {2 14 warning "+markup+" flowvet.one false}]",
		"a.y [{40 0 error too large flowvet.one false}]", "b.go [{3 1 error bad\n\tmore flowvet.error false}]", ". [{1 0 error nowhere flowvet.error false}]")
	wantLines(t, render(t, new(Report), "checkstyle"), xml.Header+`<checkstyle version="5.0"></checkstyle>`)
}
