//go:build integration

package integration

import (
	"path/filepath"
	"strings"
	"testing"
)

// neovim runs a function of testdata/neovim.lua in a headless Neovim.
func neovim(f *folder, config, call string) string {
	home := emptyFolder(f.t)
	home.write("init.lua", config)
	for _, kind := range []string{"CONFIG", "DATA", "STATE", "CACHE"} {
		f.env = append(f.env, "XDG_"+kind+"_HOME="+home.dir)
	}
	// The go command's own places must not move with those.
	f.env = append(f.env, "GOCACHE="+goEnv(f.t, "GOCACHE"), "GOENV="+goEnv(f.t, "GOENV"))
	script, err := filepath.Abs("testdata/neovim.lua")
	must(f.t, err)
	f.env = append(f.env, "SCRIPT="+script, "CALL="+call)
	return f.run(0, "nvim", "--headless", "-n", "-i", "NONE", "-u", home.path("init.lua"), "-c", "lua dofile(vim.env.SCRIPT)")
}

func goEnv(t *testing.T, name string) string {
	return strings.TrimSpace(emptyFolder(t).run(0, "go", "env", name))
}

// Neovim turns the protocol's columns back into bytes, which checks them too.
func TestNeovimShowsTheSameFindings(t *testing.T) {
	config := documented(t, "vim.lsp.start_client")
	f := fixture(t)
	same(t, f.findings(neovim(f, config, "list"), ownFormat), standalone(t))

	f, config = fixture(t), replaced(t, config, "-- init_options", "init_options")
	same(t, f.findings(neovim(f, config, "list"), ownFormat), standalone(t, "-strict"))
}

func TestNeovimEditsAndFixesUnsavedText(t *testing.T) {
	f := fixture(t)
	before := f.read("halt/halt.go")
	if out := neovim(f, documented(t, "vim.lsp.start_client"), "edit"); !strings.Contains(out, "mended and ignored") {
		t.Errorf("the script did not reach its end:\n%s", out)
	}
	if f.read("halt/halt.go") != before {
		t.Error("the file changed on disk")
	}
}
