package checktest

import (
	"go/token"
	"regexp"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"
)

var wantComment = regexp.MustCompile("^// want `(.*)`$")

// RunLarge is like [Run] for fixtures that import much of the standard library,
// with one finding a line. analysistest would spend a minute on them, encoding
// every fact again for every import.
func RunLarge(t *testing.T, a *analysis.Analyzer, patterns ...string) {
	t.Helper()
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: fixtures(), Tests: true}, patterns...)
	if err != nil || len(pkgs) == 0 || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the fixtures do not load: ", err)
	}
	graph, err := checker.Analyze([]*analysis.Analyzer{a}, pkgs, nil)
	if err != nil {
		t.Fatal(err)
	}
	for _, action := range graph.Roots {
		if action.Err != nil {
			t.Fatal(action.Err)
		}
		lineOf := func(pos token.Pos) token.Position {
			at := action.Package.Fset.Position(pos)
			return token.Position{Filename: at.Filename, Line: at.Line}
		}
		wanted := make(map[token.Position]*regexp.Regexp)
		for _, file := range action.Package.Syntax {
			for _, group := range file.Comments {
				if match := wantComment.FindStringSubmatch(group.List[0].Text); match != nil {
					wanted[lineOf(group.Pos())] = regexp.MustCompile(match[1])
				}
			}
		}
		for _, d := range action.Diagnostics {
			if want := wanted[lineOf(d.Pos)]; want == nil || !want.MatchString(d.Message) {
				t.Errorf("%s: got %q, want %v", lineOf(d.Pos), d.Message, want)
			}
			delete(wanted, lineOf(d.Pos))
		}
		for line, want := range wanted {
			t.Errorf("%s: got nothing, want %v", line, want)
		}
		validate(t, action)
	}
}
