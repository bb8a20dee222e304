//go:build integration

package explain

import (
	"context"
	"encoding/json"
	"encoding/xml"
	"flag"
	"fmt"
	"image/png"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
	"github.com/flowvet/flowvet/internal/must"
)

var screenshots = flag.String("screenshots", "", "keep the screenshots in this `folder`, given as an absolute path")

// seen is what testdata/probe.js found on a page.
type seen struct {
	Title                                string
	Source, Errors                       []string
	Indents                              []int
	Blocks, Overlaps, Overflows, Foreign int
	Crowded                              int // labels on top of the one before
	RowHeight                            float64
	Views                                []pageView // at first, and after each click
}

type pageView struct {
	Analysis              string
	Line, LitEdges        int
	InView, Fits          bool
	Before, Change, Notes []string
	LitLines, LitBlocks   []int
}

// A click is on the first element of a selector whose text starts with some words.
type click [2]string

// browse opens a page in Chromium, makes the clicks, and checks what must hold of every page.
func browse(t *testing.T, page string, clicks ...click) (s seen) {
	t.Helper()
	dir := t.TempDir()
	setup := fmt.Sprintf("<script>clicks = %s || []; errors = []; onerror = e => errors.push(e)</script><body>", must.Get(json.Marshal(clicks)))
	probe := "<script>" + drivertest.Read(t, filepath.Join(goldenDir, "probe.js")) + "</script></body>"
	path, picture := filepath.Join(dir, "page.html"), filepath.Join(dir, "page.png")
	if *screenshots != "" {
		picture = filepath.Join(*screenshots, t.Name()+".png")
	}
	drivertest.Write(t, path, strings.NewReplacer("<body>", setup, "</body>", probe).Replace(page))

	dom := chromium(t, "--user-data-dir="+filepath.Join(dir, "profile"), "--window-size=1400,900", "--screenshot="+picture,
		"--dump-dom", (&url.URL{Scheme: "file", Path: path}).String())
	m := regexp.MustCompile(`<!--seen (\S+)-->`).FindStringSubmatch(dom)
	if m == nil {
		t.Fatalf("the page's script or the probe failed:\n%.2000s", dom)
	}
	if err := json.Unmarshal([]byte(must.Get(url.PathUnescape(m[1]))), &s); err != nil {
		t.Fatal(err)
	}
	if len(s.Errors) > 0 || s.Overlaps+s.Overflows+s.Foreign > 0 || s.RowHeight < 10 {
		t.Errorf("errors %q, %d blocks on top of others, %d rows wider than their block, %d things from elsewhere, rows %v pixels high",
			s.Errors, s.Overlaps, s.Overflows, s.Foreign, s.RowHeight)
	}
	if _, err := png.Decode(strings.NewReader(drivertest.Read(t, picture))); err != nil {
		t.Errorf("the screenshot: %v", err)
	}
	return s
}

func chromium(t *testing.T, args ...string) string {
	t.Helper()
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
		"--disable-background-networking", "--disable-component-update", "--disable-sync",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // it does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 5*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, "chromium", append(flags, args...)...)
	cmd.Stderr, cmd.WaitDelay = &log, time.Minute
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("chromium: %v\n%s", err, &log)
	}
	return string(out)
}

func TestPageLightsThePathAndFollowsClicks(t *testing.T) {
	s := browse(t, mustExplain(t, demoDir, "-format=html", "findings.go:65"),
		click{"#analyses button", "live"}, click{".line", "60"}, click{".block text", "62"}, click{".finding button", "65"},
		click{".edge", "true"})
	lit := pageView{
		InView: true, Fits: true, LitLines: []int{56, 57, 62, 65}, LitBlocks: []int{55, 58, 62, 65}, LitEdges: 3,
		Notes: []string{"declared without a value: p = nil", "!set is true", "verbose is false", "p is read, and is still nil", "p is assigned"},
	}
	at := func(v pageView, analysis string, line int, before, change string) pageView {
		v.Analysis, v.Line, v.Before, v.Change = analysis, line, strings.Fields(before), strings.Fields(change)
		return v
	}
	unlit := pageView{InView: true, Fits: true, LitLines: []int{}, LitBlocks: []int{}, Notes: []string{}}
	for i, want := range []pageView{
		at(lit, "initialized", 65, "set verbose x p?", ""),
		at(lit, "live", 65, "x p", "+x +p"),
		at(lit, "live", 60, "verbose x", "−p"),
		at(lit, "live", 62, "verbose x p", "+verbose"),
		at(unlit, "live", 62, "verbose x p", "+verbose"),
		at(unlit, "live", 58, "verbose x p", ""),
	} {
		if !reflect.DeepEqual(s.Views[i], want) {
			t.Errorf("after %d clicks:\n got %+v\nwant %+v", i, s.Views[i], want)
		}
	}
	if s.Indents[1] <= 0 || s.Indents[3] <= s.Indents[1] {
		t.Errorf("the lines are indented by %v pixels", s.Indents)
	}
}

func TestPageOfALongFunction(t *testing.T) {
	fn := decode(t, demoDir, "-analysis=live", "time", "parse").Functions[0]
	middle := fn.Blocks[len(fn.Blocks)/2].Rows[0].Line
	s := browse(t, mustExplain(t, demoDir, "-format=html", "-strict", "time", "parse"),
		click{"#zoom button", "Fit"}, click{"#analyses button", "live"}, click{".line", fmt.Sprint(middle)}, click{".signpost", "to"})
	if len(s.Source) < 300 || s.Blocks != len(fn.Blocks) || !slices.Equal(s.Source, fn.Source) {
		t.Errorf("the page has %d lines and %d blocks, want %d and %d", len(s.Source), s.Blocks, len(fn.Source), len(fn.Blocks))
	}
	if first := s.Views[0]; !first.InView || len(first.LitBlocks) == 0 || first.Fits || !s.Views[1].Fits {
		t.Errorf("at first %+v, and after Fit %+v", first, s.Views[1])
	}
	if v := s.Views[3]; v.Line != middle || !v.InView || v.Fits || !slices.Contains(v.Before, "value") {
		t.Errorf("after a click on line %d: %+v", middle, v)
	}
	if v := s.Views[4]; v.Line == middle || !v.InView {
		t.Errorf("after a click on a signpost: %+v", v)
	}
}

func TestLabelsOfParallelEdgesStayApart(t *testing.T) {
	dir := t.TempDir()
	drivertest.Write(t, filepath.Join(dir, "go.mod"), "module m\n")
	drivertest.Write(t, filepath.Join(dir, "m.go"), "package m\nfunc F(a bool) bool {\nreturn a && true\n}\n")
	wantAll(t, mustExplain(t, dir, ".", "F"), "-> B1 (true), B1 (false)")
	if s := browse(t, mustExplain(t, dir, "-format=html", ".", "F")); s.Crowded > 0 {
		t.Errorf("%d labels overlap another", s.Crowded)
	}
}

const markup = "t := `</script><img src=x onerror=\"document.title='run'\"> &lt; \\N \\l {a|b} \"` + s"

func TestSourceStaysTextInThePage(t *testing.T) {
	s := browse(t, mustExplain(t, demoDir, "-format=html", ".", "markup"))
	if s.Title != "demo.markup · flowvet explain" || s.Source[1] != "\t"+markup || s.Source[2] != "\tt = \"<!--\" + s" {
		t.Errorf("the title is %q, and the source %q", s.Title, s.Source)
	}
}

func TestSourceStaysTextInDOT(t *testing.T) {
	cmd := exec.Command("dot", "-Tsvg")
	cmd.Stdin = strings.NewReader(mustExplain(t, demoDir, "-format=dot", "-analysis=available", ".", "markup"))
	out, err := cmd.CombinedOutput() // a warning would spoil the XML
	if err != nil {
		t.Fatalf("dot: %v\n%s", err, out)
	}
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	if err := xml.Unmarshal(out, &picture); err != nil || !strings.HasPrefix(string(out), "<?xml") {
		t.Fatalf("%v\n%s", err, out)
	}
	for _, want := range []string{"51 | " + tidy(markup), `52 | t = "<!--" + s`} {
		if !slices.Contains(picture.Texts, want) {
			t.Errorf("want %q among %q", want, picture.Texts)
		}
	}
}
