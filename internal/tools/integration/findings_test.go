//go:build integration

package integration

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// ownFormat is how flowvet prints a finding, and how these tests compare them.
var ownFormat = regexp.MustCompile(`(?m)^(?:\./)?(?P<place>\S+\.go:\d+:\d+): (?P<message>.+) \((?P<check>\w+)\)$`)

// findings returns the findings in a program's output, in flowvet's format and
// sorted. The groups of format are named as in ownFormat.
func (f *folder) findings(output string, format *regexp.Regexp) []string {
	output = strings.ReplaceAll(output, f.dir+string(filepath.Separator), "")
	var findings []string
	for _, match := range format.FindAllStringSubmatchIndex(output, -1) {
		findings = append(findings, string(format.ExpandString(nil, "$place: $message ($check)", output, match)))
	}
	slices.Sort(findings)
	return findings
}

// standalone returns what flowvet itself finds in the fixture.
func standalone(t *testing.T, flags ...string) []string {
	t.Helper()
	f := fixture(t)
	return f.findings(f.run(1, "flowvet", flags...), ownFormat)
}

func same(t *testing.T, got, want []string) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("got\n\t%s\nwant\n\t%s", strings.Join(got, "\n\t"), strings.Join(want, "\n\t"))
	}
}

// sources lists the fixture's Go files.
func (f *folder) sources() []string {
	top, err := fs.Glob(os.DirFS(f.dir), "*.go")
	must(f.t, err)
	below, err := fs.Glob(os.DirFS(f.dir), "*/*.go")
	must(f.t, err)
	return append(top, below...)
}

// The other tests compare with these findings, and would prove little if there were few.
func TestStandalone(t *testing.T) {
	columnAndMessage := regexp.MustCompile(`:\d+: .* \((\w+)\)$`)
	var got []string
	for _, finding := range standalone(t) {
		got = append(got, columnAndMessage.ReplaceAllString(finding, " $1"))
	}
	same(t, got, []string{
		"ignored.go:11 ignorecomment",
		"report/report.go:17 deadstore",
		"shop.go:13 deadstore",
		"shop.go:23 uninit",
		"shop.go:28 redundant",
		"shop.go:35 constcond",
		"shop.go:44 loopinvariant",
		"shop_test.go:6 deadstore",
	})
}

func TestGoVet(t *testing.T) {
	f := fixture(t)
	command := documented(t, "go vet -vettool")
	for range 2 { // the second run comes from go vet's cache
		same(t, f.findings(f.run(1, "sh", "-c", command), ownFormat), standalone(t))
	}
	strict := replaced(t, command, "./...", "-strict ./...")
	same(t, f.findings(f.run(1, "sh", "-c", strict), ownFormat), standalone(t, "-strict"))
}
