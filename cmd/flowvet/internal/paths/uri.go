package paths

import (
	"net/url"
	"path"
	"runtime"
	"strings"
)

// URI returns the file URI of an absolute path.
func URI(path string) string { return native.uri(path) }

// FromURI returns the file that uri names, or "" if it names none on this system.
func FromURI(uri string) string { return native.path(uri) }

// A syntax is a system's way to spell paths. It stands in for path/filepath, so
// that tests of either run on any system.
type syntax struct{ windows bool }

var native = syntax{windows: runtime.GOOS == "windows"}

func (s syntax) uri(name string) string {
	u := url.URL{Scheme: "file", Path: name}
	if s.windows {
		name = strings.ReplaceAll(name, `\`, "/")
		if long, ok := strings.CutPrefix(name, "//?/UNC/"); ok {
			name = "//" + long
		}
		name = strings.TrimPrefix(name, "//?/")
		if unc, ok := strings.CutPrefix(name, "//"); ok {
			u.Host, name, _ = strings.Cut(unc, "/")
		}
		u.Path = "/" + name
	}
	return u.String()
}

func (s syntax) path(uri string) string {
	host, name, ok := splitFileURI(uri)
	if strings.EqualFold(host, "localhost") {
		host = ""
	}
	switch {
	case !ok, host != "" && !s.windows:
		return ""
	case !s.windows:
		return path.Clean(name)
	case hasDrive(host): // file://c:/dir, from a client that leaves out a slash
		host, name = "", "/"+host+name
	case host == "" && strings.HasPrefix(name, "//"): // file:////server/share
		host, name, _ = strings.Cut(strings.TrimLeft(name, "/"), "/")
	}
	if host == "" && hasDrive(name[1:]) {
		// The go command spells the drive in upper case.
		name = strings.ToUpper(name[1:3]) + path.Clean("/"+name[3:])
	} else if name = path.Clean("/" + name); host != "" {
		name = "//" + host + name
	}
	return strings.ReplaceAll(name, "/", `\`)
}

// splitFileURI is not url.Parse, which rejects an escape in the host, as in VS Code's wsl%24.
func splitFileURI(uri string) (host, name string, ok bool) {
	scheme, rest, _ := strings.Cut(uri, ":")
	if end := strings.IndexAny(rest, "?#"); end >= 0 {
		rest = rest[:end]
	}
	name, err := url.PathUnescape(rest)
	if authority, found := strings.CutPrefix(name, "//"); found {
		host, _, _ = strings.Cut(authority, "/")
		name = authority[len(host):]
	}
	return host, name, err == nil && strings.EqualFold(scheme, "file") && strings.HasPrefix(name, "/")
}

func hasDrive(name string) bool { return len(name) >= 2 && name[1] == ':' }
