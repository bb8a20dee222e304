package paths

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

var unix, windows = syntax{}, syntax{windows: true}

func TestURIsGoBothWays(t *testing.T) {
	for _, test := range []struct {
		syntax
		name, uri string
	}{
		{unix, `/a b/c#d%e?é\.go`, "file:///a%20b/c%23d%25e%3F%C3%A9%5C.go"},
		{unix, "/c:/a.go", "file:///c:/a.go"},
		{windows, `C:\a b\c.go`, "file:///C:/a%20b/c.go"},
		{windows, `C:\`, "file:///C:/"},
		{windows, `\\server\my share\a.go`, "file://server/my%20share/a.go"},
		{windows, `\\wsl$\Debian\home\a.go`, "file://wsl$/Debian/home/a.go"},
	} {
		if got := test.syntax.uri(test.name); got != test.uri {
			t.Errorf("%s has the URI %s, want %s", test.name, got, test.uri)
		}
		if got := test.path(test.uri); got != test.name {
			t.Errorf("%s names %s, want %s", test.uri, got, test.name)
		}
	}
}

func TestOtherSpellingsOnWindows(t *testing.T) {
	for uri, want := range map[string]string{
		"file:///c%3A/dir/../a.go":   `C:\a.go`,
		"file://c:/a.go":             `C:\a.go`,
		"file:/c:/a.go":              `C:\a.go`,
		"FILE://localhost/c:/a.go":   `C:\a.go`,
		"file://wsl%24/Debian/a.go":  `\\wsl$\Debian\a.go`,
		"file:////server/share/a.go": `\\server\share\a.go`,
		"file://///server/share/":    `\\server\share`,
	} {
		if got := windows.path(uri); got != want {
			t.Errorf("%s names %s, want %s", uri, got, want)
		}
	}
	for name, want := range map[string]string{
		`\\?\C:\a.go`:               "file:///C:/a.go",
		`\\?\UNC\server\share\a.go`: "file://server/share/a.go",
	} {
		if got := windows.uri(name); got != want {
			t.Errorf("%s has the URI %s, want %s", name, got, want)
		}
	}
}

func TestURIsThatNameNoFile(t *testing.T) {
	for _, uri := range []string{"", "untitled:Untitled-1", "file:", "file://", "file://server", "file:///%zz", "git:/a.go"} {
		if got := unix.path(uri) + windows.path(uri); got != "" {
			t.Errorf("%q names the file %s", uri, got)
		}
	}
	if got := unix.path("file://server/a.go"); got != "" {
		t.Errorf("another machine's file is taken for %s", got)
	}
}

func TestRelativeSeesThroughLinks(t *testing.T) {
	top := t.TempDir()
	at := func(name string) string { return filepath.Join(top, name) }
	if err := errors.Join(os.MkdirAll(at("real/app"), 0o777), os.Symlink(at("real"), at("link")), os.Symlink(at("real/app"), at("deep"))); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ dir, path, want string }{
		{"real", "link/app/a.go", "app/a.go"},
		{"link", "real/app/a.go", "app/a.go"},
		{"link", "real/gone/a.go", "gone/a.go"},
		{".", "link/app/a.go", "link/app/a.go"},
		{"link/app", "link/b.go", "../b.go"},
		{"deep", "real/b.go", "../b.go"},
		{"deep", "c.go", "../../c.go"},
	} {
		if got := Relative(at(test.dir), at(test.path)); got != filepath.FromSlash(test.want) {
			t.Errorf("from %s, %s is %s, want %s", test.dir, test.path, got, test.want)
		}
	}
}
