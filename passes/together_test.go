package passes_test

import (
	"path/filepath"
	"regexp"
	"testing"

	"github.com/flowvet/flowvet/internal/must"
)

var wantComment = regexp.MustCompile("^// want `(\\w+): (.*)`$")

// Each bug in these packages gets one finding from all the checks together.
func TestChecksTogether(t *testing.T) {
	root := must.Get(filepath.Abs("../testdata/checks"))
	pkgs := loadFixtures(t, root, nil, "./indirect/...")
	got := defaultFindings(t, pkgs, root)
	for _, pkg := range pkgs {
		for _, file := range pkg.Syntax {
			for _, group := range file.Comments {
				want := wantComment.FindStringSubmatch(group.List[0].Text)
				if want == nil {
					continue
				}
				position := pkg.Fset.Position(group.Pos())
				at := site{must.Get(filepath.Rel(root, position.Filename)), position.Line, want[1]}
				if message, found := got[at]; !found || !regexp.MustCompile(want[2]).MatchString(message) {
					t.Errorf("%v: got %q, want %s", at, message, want[2])
				}
				delete(got, at)
			}
		}
	}
	for at, message := range got {
		t.Errorf("%v: unwanted %q", at, message)
	}
}
