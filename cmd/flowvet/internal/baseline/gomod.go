package baseline

import (
	"fmt"
	"path/filepath"
	"strings"

	"golang.org/x/mod/modfile"
)

// These make up for two things that an overlay cannot show to the go command.

// goLine returns the go directive of the module in root, or nothing.
func (s *snapshot) goLine(root string) string {
	if mod := s.module(root); mod.Go != nil {
		return "go " + mod.Go.Version + "\n"
	}
	return ""
}

func (s *snapshot) module(root string) *modfile.File {
	text, _ := s.read(filepath.Join(root, "go.mod"))
	if mod, err := modfile.ParseLax("go.mod", text, nil); err == nil {
		return mod
	}
	return new(modfile.File) // the go command will say what is wrong
}

// addWorkspace adds to overlay a go.work that uses only the module in root, and
// returns its path. The go command cannot start in a module whose folder has
// gone, but it can use that module in a workspace.
func (s *snapshot) addWorkspace(overlay map[string][]byte, root string) string {
	path := filepath.Join(root, "go.work")
	overlay[path] = []byte(s.goLine(root) + "use .\n")
	return path
}

// replaceVendored adds to overlay a go.mod that replaces each vendored module by
// its folder, if the list of them differs from the one on disk, and reports
// whether it does. The go command reads vendor/modules.txt past any overlay.
func (s *snapshot) replaceVendored(overlay map[string][]byte, root string) bool {
	list, main := s.overlay[filepath.Join(root, "vendor", "modules.txt")], s.module(root).Module
	if list == nil || main == nil {
		return false
	}
	goMod := fmt.Appendf(nil, "module %q\n%s", main.Mod.Path, s.goLine(root))
	var vendored string // the go.mod of the module that the lines are about
	for line := range strings.Lines(string(list)) {
		// A module has "# path version", then perhaps "## explicit; go 1.21", and then its packages.
		switch words := strings.Fields(line); {
		case len(words) >= 3 && words[0] == "#" && words[2] != "=>":
			path, version := words[1], words[2]
			goMod = fmt.Appendf(goMod, "require %q %s\nreplace %[1]q => %[3]q\n", path, version, "./vendor/"+path)
			vendored = filepath.Join(root, "vendor", path, "go.mod")
			overlay[vendored] = fmt.Appendf(nil, "module %q\n", path)
		case len(words) >= 3 && words[0] == "##" && words[len(words)-2] == "go" && vendored != "":
			overlay[vendored] = fmt.Appendf(overlay[vendored], "go %s\n", words[len(words)-1])
		}
	}
	overlay[filepath.Join(root, "go.mod")] = goMod
	return true
}
