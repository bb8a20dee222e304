//go:build integration

package integration

import (
	"regexp"
	"testing"
)

// gopls prints a range and no check, and starts a related position's message with a dash.
var goplsFormat = regexp.MustCompile(`(?m)^(?P<place>\S+\.go:\d+:\d+)[-:\d]*: (?P<message>[^-].*)$`)

func TestGopls(t *testing.T) {
	build := emptyFolder(t, "FLOWVET="+checkout)
	build.run(0, "sh", "-ec", documented(t, "AllAnalyzers"))
	// What the suite does not import should compile with gopls's x/tools as well.
	build.run(0, "go", "-C", "gopls-flowvet", "build", "-mod=mod", "-trimpath", modulePath+"/framework/...", modulePath+"/passes/...")

	f := fixture(t, "GOPLSCACHE="+t.TempDir())
	out := f.run(0, build.path("gopls-flowvet/gopls"), append([]string{"check"}, f.sources()...)...)
	want := standalone(t)
	for i, finding := range want {
		want[i] = ownFormat.ReplaceAllString(finding, "$place: $message ()")
	}
	same(t, f.findings(out, goplsFormat), want)
}
