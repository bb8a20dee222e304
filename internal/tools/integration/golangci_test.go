//go:build integration

package integration

import (
	"regexp"
	"strings"
	"testing"
)

var golangciFormat = regexp.MustCompile(`(?m)^(?P<place>\S+\.go:\d+:\d+): (?P<check>\w+): (?P<message>.+) \(flowvet\)$`)

// buildGolangci writes its go.mod afresh, so that it cannot lag behind flowvet's.
func buildGolangci(t *testing.T) string {
	f := copyOf(t, "testdata/golangci-lint")
	f.run(0, "go", "mod", "init", "example.com/golangci-lint")
	f.run(0, "go", "mod", "edit", "-require=github.com/golangci/golangci-lint/v2@v2.15.0",
		"-require="+modulePath+"@v0.0.0", "-replace="+modulePath+"="+checkout)
	f.run(0, "go", "build", "-mod=mod", "-o", "golangci-lint", ".")
	return f.path("golangci-lint")
}

func TestGolangciLint(t *testing.T) {
	binary, config := buildGolangci(t), documented(t, "type: module")
	cache := t.TempDir() // a shared one would not notice a changed plugin
	configured := func(t *testing.T, config string) (*folder, func(status int, args ...string) string) {
		f := fixture(t, "GOLANGCI_LINT_CACHE="+cache)
		f.write(".golangci.yml", config)
		return f, func(status int, args ...string) string {
			t.Helper()
			return f.run(status, binary, append([]string{"run", "--allow-parallel-runners"}, args...)...)
		}
	}

	t.Run("findings", func(t *testing.T) {
		f, lint := configured(t, config)
		want := standalone(t)
		for range 2 { // the second run comes from its cache
			out := lint(1)
			same(t, f.findings(out, golangciFormat), want)
			if n := strings.Count(out, "(flowvet)\n"); n != len(want) {
				t.Errorf("got %d issues for %d findings:\n%s", n, len(want), out)
			}
		}
	})

	t.Run("settings", func(t *testing.T) {
		changed := replaced(t, config, "checks: []", "checks: [uninit, hoist]")
		f, lint := configured(t, replaced(t, changed, "strict: []", "strict: [hoist]"))
		same(t, f.findings(lint(1, "--enable-only=flowvet"), golangciFormat), standalone(t, "-uninit", "-hoist", "-hoist.strict"))
	})

	t.Run("models", func(t *testing.T) {
		f, lint := configured(t, config)
		f.write("modelled.go", "package shop\n\nimport \"time\"\n\nfunc Tick() time.Time {\n\tticker := time.NewTicker(1)\n\treturn <-ticker.C\n}\n")
		const leak = "modelled.go:6:"
		if out := lint(1, "--enable-only=flowvet"); strings.Contains(out, leak) {
			t.Errorf("a leak is reported with no model:\n%s", out)
		}
		// The same cache must notice the model.
		f.write(".golangci.yml", replaced(t, config, "models: []", "models: [{func: time.NewTicker, opens: [Stop]}]"))
		if out := lint(1, "--enable-only=flowvet"); !strings.Contains(out, leak) {
			t.Errorf("the model has no effect:\n%s", out)
		}
	})

	t.Run("wrong settings", func(t *testing.T) {
		for setting, name := range map[string]string{"strict: [hoisted]": "hoisted", "stricter: []": "stricter", "strict: 1": "strict"} {
			_, lint := configured(t, replaced(t, config, "strict: []", setting))
			if out := lint(1); !strings.Contains(out, `"`+name+`"`) {
				t.Errorf("the error for %s does not name it:\n%s", setting, out)
			}
		}
	})

	t.Run("nolint", func(t *testing.T) {
		f, lint := configured(t, config)
		f.write("ignored.go", replaced(t, f.read("ignored.go"), "return n", "return n //nolint:flowvet // needless"))
		out := lint(1, "--enable-only=flowvet,nolintlint")
		if strings.Contains(out, "ignored.go:4:") || !strings.Contains(out, "ignored.go:7:") {
			t.Errorf("want an issue for the needless //nolint:flowvet alone:\n%s", out)
		}
		f.write("ignored.go", replaced(t, f.read("ignored.go"), "//nolint:flowvet", "//nolint:errcheck"))
		if out := lint(1, "--enable-only=flowvet"); !strings.Contains(out, "ignored.go:4:") {
			t.Errorf("without //nolint:flowvet, the line has no issue:\n%s", out)
		}
	})

	t.Run("fix", func(t *testing.T) {
		f, lint := configured(t, config)
		lint(1, "--enable-only=flowvet", "--fix")
		want := fixture(t)
		before := want.read("shop.go")
		remaining := want.findings(want.run(1, "flowvet", "-fix"), ownFormat)
		if want.read("shop.go") == before {
			t.Fatal("the fixture has nothing to fix")
		}
		for _, name := range f.sources() {
			if f.read(name) != want.read(name) {
				t.Errorf("--fix made this of %s:\n%s\nflowvet -fix made:\n%s", name, f.read(name), want.read(name))
			}
		}
		same(t, f.findings(lint(1, "--enable-only=flowvet"), golangciFormat), remaining)
	})
}
