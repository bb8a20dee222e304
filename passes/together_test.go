package passes_test

import (
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes"
)

var wantComment = regexp.MustCompile("^// (?:want|suspect) `(\\w+): (.*)`$")

// Each bug in these packages gets one finding from all the checks together. A comment says at which level.
func TestChecksTogether(t *testing.T) {
	root := must.Get(filepath.Abs("../testdata/checks"))
	pkgs := loadFixtures(t, root, nil, "./indirect/...")
	got := findingsOf(t, must.Get(passes.Selection{Suspect: passes.Names()}.Analyzers()), pkgs, root)
	for _, pkg := range pkgs {
		for _, file := range pkg.Syntax {
			for _, group := range file.Comments {
				want := wantComment.FindStringSubmatch(group.List[0].Text)
				if want == nil {
					continue
				}
				position := pkg.Fset.Position(group.Pos())
				at := site{must.Get(filepath.Rel(root, position.Filename)), position.Line, want[1]}
				if message, found := got[at]; !found || !regexp.MustCompile(want[2]).MatchString(message) ||
					strings.HasPrefix(message, "suspect: ") != strings.HasPrefix(want[0], "// suspect") {
					t.Errorf("%v: got %q, want %s", at, message, want[0])
				}
				delete(got, at)
			}
		}
	}
	for at, message := range got {
		t.Errorf("%v: unwanted %q", at, message)
	}
}
