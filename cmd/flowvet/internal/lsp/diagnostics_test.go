package lsp

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

const store = "app/store.go"

func TestDiagnosticFollowsUnsavedText(t *testing.T) {
	e := start(t, nil)
	e.open(store)
	d := e.expect(store, "4:deadstore")[0]
	if d.Source != "flowvet" || d.Severity != severityWarning || !slices.Equal(d.Tags, []int{tagUnnecessary}) || d.Message == "" {
		t.Errorf("got %+v, want a warning from flowvet, tagged as unnecessary", d)
	}
	if len(d.Related) != 1 || d.Related[0].Location.URI != e.uri(store) || d.Related[0].Location.Range.Start != (position{4, 1}) {
		t.Errorf("got the related positions %+v, want the start of line 5", d.Related)
	}
	e.replace(store, "n = next()", "n += next()")
	e.expect(store)
	e.change(store, "// Moved down.\n"+e.read(store))
	e.expect(store, "5:deadstore")
	e.notify("textDocument/didSave", object{"textDocument": object{"uri": e.uri(store)}})
	e.expect(store, "5:deadstore")
}

func TestOtherFilesOfThePackageAreShownWhileOneIsOpen(t *testing.T) {
	e := start(t, nil)
	e.open(store)
	e.expect(store, "4:deadstore")
	if d := e.expect("app/table.go", "5:uninit")[0]; d.Tags != nil {
		t.Errorf("an uninit finding has the tags %v", d.Tags)
	}
	e.close(store)
	e.expect(store)
	e.expect("app/table.go")
}

func TestClosingDiscardsUnsavedText(t *testing.T) {
	e := start(t, nil)
	e.open("app/table.go")
	e.expect(store, "4:deadstore")
	e.openAs(store, "package app\n")
	e.expect(store)
	e.close(store)
	e.expect(store, "4:deadstore")
}

func TestColumnsCountUTF16Units(t *testing.T) {
	const name = "app/wide/wide.go"
	e := start(t, nil)
	e.open(name)
	d := e.expect(name, "4:deadstore")[0]
	if d.Range.Start != (position{3, 15}) || d.Related[0].Location.Range.Start != (position{4, 15}) {
		t.Errorf("got %v and related %v, want each to start at character 15", d.Range, d.Related[0].Location.Range)
	}
	e.versions[name]++
	e.notify("textDocument/didChange", object{
		"textDocument":   documentID{e.uri(name), e.versions[name]},
		"contentChanges": []contentChange{{&span{position{4, 21}, position{4, 21}}, "+"}},
	})
	e.expect(name)
}

func TestBrokenCodeKeepsItsFindings(t *testing.T) {
	e := start(t, nil)
	e.open(store)
	e.expect(store, "4:deadstore")
	for _, slip := range [][2]string{
		{"return n", "return n +"},
		{"return n", "return missing"},
		{"package app", "packag app"},
		{"package app", "package other"},
		{"package app", `package app; import _ "example.com/app"`},
		{"package app", `package app; import _ "example.com/app/missing"`},
	} {
		e.replace(store, slip[0], slip[1])
		e.expect(store, "4:deadstore")
		e.change(store, e.read(store))
		e.expect(store, "4:deadstore")
	}
	e.awaitMessage("window/logMessage", "undefined: missing")
	if shown := e.shown(); shown != nil {
		t.Errorf("the compiler's errors were shown: %s", shown)
	}
}

func TestFailureToListPackagesIsShownOnce(t *testing.T) {
	e := start(t, nil)
	healthy := e.read("app/go.mod")
	e.write("app/go.mod", "modul example.com/app\n")
	e.open(store)
	e.expect(store)
	e.awaitMessage("window/showMessage", "go.mod")
	e.replace(store, "Latest", "Last")
	e.expect(store)
	e.write("app/go.mod", healthy)
	e.expect(store, "4:deadstore")
	if shown := e.shown(); len(shown) != 1 {
		t.Errorf("got the messages %s, want one", shown)
	}
}

func TestKindsOfFile(t *testing.T) {
	for name, want := range map[string]string{
		"app/tested/inner_test.go": "4:deadstore",
		"app/tested/outer_test.go": "4:deadstore",
		"app/tagged/generate.go":   "8:deadstore",
		"work/left/left.go":        "6:deadstore",
		"work/unused/unused.go":    "4:deadstore",
		"loose/loose.go":           "4:deadstore",
	} {
		t.Run(name, func(t *testing.T) {
			e := start(t, nil)
			e.open(name)
			e.expect(name, want)
			e.replace(name, "n = ", "n += ")
			e.expect(name)
		})
	}
}

func TestFilesNotYetSaved(t *testing.T) {
	e := start(t, nil)
	content := strings.Replace(e.read(store), "Latest", "Newest", 1)
	for _, name := range []string{"app/new.go", "app/new/folder/new.go"} {
		e.openAs(name, "")
		e.expect(name)
		e.change(name, content)
		e.expect(name, "4:deadstore")
	}
}

func TestImportersFollowChanges(t *testing.T) {
	const user, halt = "app/user/user.go", "app/halt/halt.go"
	e := start(t, object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": registrable{true}}}})
	e.awaitMessage("client/registerCapability", "**/*.go")
	e.open(user)
	e.expect(user, "12:uninit")

	e.write(halt, strings.Replace(e.read(halt), "println", "panic", 1))
	e.expect(user)

	e.open(halt)
	e.replace(halt, "panic", "println")
	e.expect(user, "12:uninit")
}

func TestWorkFileComesAndGoes(t *testing.T) {
	const left = "work/left/left.go" // it compiles only with go.work
	e := start(t, nil)
	work := e.read("work/go.work")
	must(t, os.Remove(e.path("work/go.work")))
	e.open(left)
	e.expect(left)
	e.write("work/go.work", work)
	e.expect(left, "6:deadstore")

	// The file is broken again, which keeps its finding and goes to the log.
	var logged int
	e.await("the first error", func() bool { logged = len(e.sent("window/logMessage")); return logged > 0 })
	e.write("work/go.work", "go 1.26\n\nuse ./right\n")
	e.await("the second error", func() bool { return len(e.sent("window/logMessage")) > logged })
}

func TestDeletedFileLosesItsDiagnostics(t *testing.T) {
	e := start(t, nil)
	e.open(store)
	e.expect("app/table.go", "5:uninit")
	must(t, os.Remove(e.path("app/table.go")))
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("app/table.go"), "type": 3}}})
	e.expect("app/table.go")
}

func TestWorkspaceBehindSymbolicLink(t *testing.T) {
	e := start(t, nil)
	must(t, os.Symlink(e.path("app"), e.path("link")))
	e.open("link/store.go")
	e.expect("link/store.go", "4:deadstore")
	e.replace("link/store.go", "n = ", "n += ")
	e.expect("link/store.go")
}

func TestDependenciesAreLeftAlone(t *testing.T) {
	e := start(t, nil)
	dirs, err := readToolchain(t.Context())
	must(t, err)
	for _, path := range []string{
		filepath.Join(dirs.GOROOT, "src", "errors", "extra.go"),
		filepath.Join(dirs.GOMODCACHE, "example.com", "lib@v1.0.0", "lib.go"),
	} {
		e.notify("textDocument/didOpen", object{"textDocument": object{"uri": paths.URI(path), "text": e.read(store)}})
	}
	e.open(store)
	e.expect(store, "4:deadstore")
	e.close(store)
	e.expect(store) // which comes at the end of a round
	e.mu.Lock()
	defer e.mu.Unlock()
	for _, p := range e.published {
		if !paths.Within(e.root, paths.FromURI(p.URI)) {
			t.Errorf("got diagnostics for %s", p.URI)
		}
	}
}

func TestChangeCancelsTheRound(t *testing.T) {
	s := newServer(Options{})
	s.initialize(initializeParams{})
	round, cancel := context.WithCancel(t.Context())
	if _, ok := s.beginRound(cancel); !ok {
		t.Fatal("no round began")
	}
	s.didChangeWatchedFiles(watchedFilesParams{[]folder{{"file:///a.go"}}})
	if round.Err() == nil {
		t.Error("the round goes on")
	}
	if updates := s.record(round, map[string]*report{"a.go": {findings: make([]finding, 1)}}); updates != nil {
		t.Errorf("the stale round published %v", updates)
	}
}
