package driver

import (
	"go/version"
	"runtime"
	"testing"

	"golang.org/x/tools/go/packages"
)

func TestModuleNewerThanTheBinary(t *testing.T) {
	own := version.Lang(releaseOf(runtime.Version()))
	r := &run{graph: &graph{env: &goEnv{GOVERSION: "devel go1.99-abcdef Tue X:none"}}}
	const advice = ": install flowvet again with the newer Go"
	for _, c := range []struct {
		module *packages.Module
		want   string
	}{
		{&packages.Module{Path: "m", GoVersion: "1.98.2"}, "module m needs go1.98, but flowvet was built with " + own + advice},
		{nil, "the standard library needs go1.99, but flowvet was built with " + own + advice},
		{&packages.Module{Path: "m", GoVersion: own[len("go"):] + ".999"}, ""}, // a patch release changes no language
		{&packages.Module{Path: "m"}, ""},
	} {
		got := ""
		for _, err := range r.listErrors(&packages.Package{Module: c.module}) {
			got += err.Message
			if err.Kind != VersionError {
				t.Errorf("%q has the kind %d", err.Message, err.Kind)
			}
		}
		if got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestWideEncoding(t *testing.T) {
	for text, want := range map[string]string{
		"\xFF\xFEp\x00":    "UTF-16",
		"\xFE\xFF\x00p":    "UTF-16",
		"p\x00a\x00":       "UTF-16",
		"\x00p\x00a":       "UTF-16",
		"\xFF\xFE\x00\x00": "UTF-32",
		"\x00\x00\x00p":    "UTF-32",
		"\x00\x00\x00\x00": "",
		"\uFEFFpackage":    "",
		"p":                "",
	} {
		if got := wideEncoding([]byte(text)); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
