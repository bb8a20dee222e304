//go:build integration

package integration

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/mod/module"
	"golang.org/x/mod/zip"
)

const modulePath = "github.com/flowvet/flowvet"

// release is the checkout's name in these tests, as in the docs' pre-commit set-up.
var release = module.Version{Path: modulePath, Version: "v0.1.0"}

const archiveName = modulePath + "/@v/v0.1.0.zip"

// newProxy returns a module proxy that serves the checkout as the release.
func newProxy(t *testing.T) *folder {
	var archive bytes.Buffer
	must(t, zip.CreateFromDir(&archive, release, checkout))
	proxy, stem := emptyFolder(t), strings.TrimSuffix(archiveName, ".zip")
	proxy.write(archiveName, archive.String())
	proxy.write(stem+".mod", (&folder{t: t, dir: checkout}).read("go.mod"))
	proxy.write(stem+".info", `{"Version": "`+release.Version+`"}`)
	proxy.write(modulePath+"/@v/list", release.Version+"\n")
	return proxy
}

// newRepository returns the URL of a git repository with the release as a tag.
func newRepository(t *testing.T) string {
	repository := emptyFolder(t)
	must(t, zip.Unzip(repository.dir, release, newProxy(t).path(archiveName)))
	// In a linked work tree, .git is a file, which the archive keeps. It would lead git to the real repository.
	must(t, os.RemoveAll(repository.path(".git")))
	repository.commitAll()
	repository.run(0, "git", "tag", release.Version)
	return "file://" + repository.dir
}

func (f *folder) commitAll() {
	f.env = append(f.env, "GIT_CONFIG_GLOBAL="+os.DevNull)
	f.run(0, "git", "init", "-q")
	f.run(0, "git", "add", "-A")
	f.run(0, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Add all")
}

// offline returns an environment in which the go command starts with no modules,
// and finds them only in the given proxies and among this machine's downloads.
// The made-up release so stays out of the real module cache.
func offline(t *testing.T, proxies ...string) []string {
	source := &folder{t: t, dir: checkout}
	source.run(0, "go", "mod", "download")
	source.run(0, "go", "mod", "graph") // which downloads the go.mod of each version in it
	proxies = append(proxies, filepath.Join(goEnv(t, "GOMODCACHE"), "cache", "download"))
	return []string{
		"GOPROXY=file://" + strings.Join(proxies, ",file://"), "GOSUMDB=off", "GIT_ALLOW_PROTOCOL=file",
		"GOMODCACHE=" + t.TempDir(),
		"GOFLAGS=-modcacherw -trimpath", // so that the test can clean up, and the build cache still serves
	}
}

// checkInstall runs go install outside the checkout, and then what it installed.
func checkInstall(t *testing.T, env ...string) {
	bin := emptyFolder(t, env...)
	bin.env = append(bin.env, "GOBIN="+bin.dir)
	bin.run(0, "go", "install", modulePath+"/cmd/flowvet@"+release.Version)

	f := fixture(t)
	same(t, f.findings(f.run(1, bin.path("flowvet")), ownFormat), standalone(t))
	if out := f.run(0, bin.path("flowvet"), "version"); !strings.Contains(out, release.Version) {
		t.Errorf("flowvet version printed %q", out)
	}
}

func TestInstallFromModuleArchive(t *testing.T) {
	checkInstall(t, offline(t, newProxy(t).dir)...)
}

func TestInstallFromGitURL(t *testing.T) {
	checkInstall(t, append(offline(t), "GOPRIVATE="+modulePath, "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url."+newRepository(t)+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+modulePath)...)
}

func TestPreCommit(t *testing.T) {
	f := fixture(t, append(offline(t), "PRE_COMMIT_HOME="+t.TempDir())...)
	f.write(".pre-commit-config.yaml", replaced(t, documented(t, "repos:"), "https://"+modulePath, newRepository(t)))
	f.write("halt/empty.go", "package halt\n")
	f.commitAll()
	f.run(0, "git", "rm", "-q", "halt/empty.go") // pre-commit gives a hook no deleted files
	same(t, f.findings(f.run(1, "pre-commit", "run"), ownFormat), standalone(t))

	f.write("halt/halt.go", f.read("halt/halt.go")+"\n// Changed.\n")
	f.run(0, "git", "add", "-A")
	same(t, f.findings(f.run(1, "pre-commit", "run"), ownFormat), standalone(t))

	for _, name := range []string{"shop.go", "shop_test.go", "ignored.go", "report"} {
		f.run(0, "git", "rm", "-qr", name)
	}
	if out := f.run(0, "pre-commit", "run"); !strings.Contains(out, "Passed") {
		t.Errorf("the hook did not pass on clean code:\n%s", out)
	}

	// Modules may be anywhere, with or without one at the top, and each has its settings.
	must(t, os.CopyFS(f.path("my services/shop"), os.DirFS(fixture(t).dir)))
	f.write("my services/shop/flowvet.toml", "exclude = ['*.go']\n")
	for _, change := range [][]string{{"add", "-A"}, {"rm", "-qf", "go.mod"}} {
		f.run(0, "git", change...)
		out := strings.ReplaceAll(f.run(1, "pre-commit", "run"), "my services/shop/", "")
		same(t, f.findings(out, ownFormat), standalone(t, "./report"))
	}
}

func TestGoTool(t *testing.T) {
	f := fixture(t, offline(t, newProxy(t).dir)...)
	out := f.run(1, "sh", "-c", documented(t, "@latest\ngo tool"))
	same(t, f.findings(out, ownFormat), standalone(t))
}

func TestGoToolFromCheckout(t *testing.T) {
	f := fixture(t, append(offline(t), "FLOWVET="+checkout)...)
	out := f.run(1, "sh", "-ec", documented(t, "$FLOWVET\"\ngo get -tool"))
	same(t, f.findings(out, ownFormat), standalone(t))
}
