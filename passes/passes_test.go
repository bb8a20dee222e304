package passes_test

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/internal/check"
)

var update = flag.Bool("update", false, "write docs/checks.md from the analyzers' help text")

func TestSuiteIsValid(t *testing.T) {
	if err := analysis.Validate(passes.Analyzers()); err != nil {
		t.Fatal(err)
	}
}

func TestSelect(t *testing.T) {
	selected, err := passes.Select([]string{"uninit", "deadstore"}, []string{"uninit"})
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, a := range selected {
		if strict := a.Flags.Lookup("strict"); strict != nil {
			got = append(got, a.Name+"="+strict.Value.String())
		} else {
			got = append(got, a.Name)
		}
	}
	if want := []string{"deadstore=false", "uninit=true", "ignorecomment"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if fresh := passes.Analyzers()[1]; fresh.Flags.Lookup("strict").Value.String() != "false" {
		t.Errorf("selecting changed the flags of another %s", fresh.Name)
	}
	if _, err := passes.Select(nil, []string{"deadstores"}); err == nil || !strings.Contains(err.Error(), `"deadstores"`) {
		t.Errorf("an unknown name gave the error %v", err)
	}
}

// The part of the page between these marks is made from the doc.go files.
const (
	pageStart = "<!-- From each check's doc.go, by: go test ./passes -run TestChecksPage -update -->\n"
	pageEnd   = "<!-- End of the generated part. -->\n"
)

func TestChecksPage(t *testing.T) {
	const path = "../docs/checks.md"
	page, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	head, rest, hasStart := strings.Cut(string(page), pageStart)
	_, tail, hasEnd := strings.Cut(rest, pageEnd)
	if !hasStart || !hasEnd {
		t.Fatalf("%s has lost its marks", path)
	}
	want := head + pageStart
	for _, a := range passes.Analyzers() {
		prose, _, _ := strings.Cut(a.Doc, "\n\nThese rules ")
		text := markdown(prose) + rulesTable(check.Of(a))
		summary, _, _ := strings.Cut(text, "\n")
		want += fmt.Sprintf("\n## %s\n\n%s [More](checks/%[1]s.md)\n", a.Name, summary)
		checkPage(t, "../docs/checks/"+a.Name+".md", fmt.Sprintf("%s\n# %s\n\n%s\n", pageStart, a.Name, text))
	}
	checkPage(t, path, want+"\n"+pageEnd+tail)
}

func checkPage(t *testing.T, path, want string) {
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if page, err := os.ReadFile(path); err != nil || string(page) != want {
		t.Errorf("%s is out of date: run this test with -update", path)
	}
}

// markdown turns help text into Markdown, with its summary as a sentence and its examples fenced.
func markdown(doc string) string {
	paragraphs := strings.Split(strings.TrimSpace(doc), "\n\n")
	paragraphs[0] = strings.ToUpper(paragraphs[0][:1]) + paragraphs[0][1:] + "."
	for i, paragraph := range paragraphs {
		if code, isCode := strings.CutPrefix(paragraph, "\t"); isCode {
			paragraphs[i] = "```go\n" + strings.ReplaceAll(code, "\n\t", "\n") + "\n```"
		} else {
			paragraphs[i] = escapes.Replace(strings.ReplaceAll("\n"+paragraph, "\n  ", "\n")[1:])
		}
	}
	return strings.ReplaceAll(strings.Join(paragraphs, "\n\n"), "\n```\n\n```go\n", "\n\n")
}

// rulesTable lists the rules of c, which may be nil, by the level that reports what they hold back.
func rulesTable(c *check.Check) (table string) {
	if c == nil || len(c.Rules) == 0 {
		return ""
	}
	table = "\n\n## Rules\n\nA rule keeps a finding from the default level.\n\n| Rule | Reported by | Applies when | Example |\n|---|---|---|---|"
	rules, cell := c.Describe(), strings.NewReplacer("|", `\|`)
	slices.SortStableFunc(rules, func(a, b check.Description) int { return cmp.Compare(a.Level, b.Level) })
	for _, rule := range rules {
		level := []string{check.Suspect: "`-suspect`", check.Strict: "`-strict`", check.Silent: "no level"}[rule.Level]
		table += fmt.Sprintf("\n| %s | %s | %s | `%s` |", rule.Name, level, cell.Replace(escapes.Replace(rule.Doc)), cell.Replace(rule.Example))
	}
	return table
}

var escapes = strings.NewReplacer("*", `\*`, "_", `\_`)
