package lsp

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/passes"
)

const twoFunctions = `package app

func First(next func() int) int {
	total := 0
	n := next()
	n = next()
	return n + total
}

func halt() { panic("halt") }

func Second(p *int) int {
	if p == nil {
		halt()
	}
	var at map[int]int
	at[*p] = 1
	return len(at)
}
`

func startWithPause(t *testing.T, pause time.Duration) *editor {
	t.Parallel()
	in, out, _ := serve(t, Options{Debounce: pause})
	e := connect(t, newWorkspace(t), in, out)
	e.initialize(nil)
	e.openAs(store, twoFunctions)
	e.expect(store, "5:deadstore", "17:uninit")
	return e
}

func TestFindingsStayThroughEveryKey(t *testing.T) {
	e := startWithPause(t, 0)
	const statement = `if m := map[string]int{"a{": next()}; len(m) > 0 { total += m["b"] }`
	for i := range len(statement) + 1 {
		e.change(store, strings.Replace(twoFunctions, "\tn := ", "\t"+statement[:i]+"\n\tn := ", 1))
		found := e.expect(store, "6:deadstore", "18:uninit")
		if !strings.Contains(found[0].Message, "line 7 overwrites") {
			t.Fatalf("after %q: %s", statement[:i], found[0].Message)
		}
	}
}

func TestBrokenCalleeBringsNoFinding(t *testing.T) {
	e := startWithPause(t, 0)
	e.replace(store, `panic("halt")`, `panic("halt`)
	e.expect(store, "5:deadstore", "17:uninit")
}

func TestSoundFunctionsAreAnalyzedBesideBrokenOnes(t *testing.T) {
	e := startWithPause(t, 0)
	e.replace(store, "return n + total", "return n + (")
	e.expect(store, "5:deadstore", "17:uninit")
	e.replace(store, "var at map[int]int", "at := map[int]int{}")
	e.expect(store, "5:deadstore")
	e.replace(store, "\tn := next()\n", "")
	e.expect(store)

	e.close(store)
	e.openAs("app/fresh.go", strings.NewReplacer("total := 0", "total := ", "First", "Third").Replace(twoFunctions))
	e.expect("app/fresh.go", "17:uninit")
}

func TestImportersOfABrokenPackageAreAnalyzed(t *testing.T) {
	e := start(t, nil)
	e.openAs(store, strings.Replace(twoFunctions, "total := 0", "total := missing", 1))
	e.openAs("app/wide/user.go", "package wide\n\nimport \"example.com/app\"\n\nfunc Use(next func() int) int {\n\tn := app.First(next)\n\tn = app.First(next)\n\treturn n\n}\n")
	e.expect("app/wide/user.go", "6:deadstore")
}

func TestPreviewComesBeforeThePauseEnds(t *testing.T) {
	e := startWithPause(t, time.Hour)
	e.replace(store, "\tn = next()\n", "\tprintln(n)\n\tn = next()\n")
	e.expect(store, "18:uninit")
	e.replace(store, "\treturn len(at)", "\t*p = 1\n\tif p == nil {\n\t\treturn *p\n\t}\n\treturn len(at)")
	if found := e.next(store); len(found) < 2 {
		t.Errorf("got only %v", found)
	}
}

func TestSettledFindingsEqualTheCommands(t *testing.T) {
	e := startWithPause(t, time.Millisecond)
	command, err := driver.New(driver.Config{Analyzers: passes.Analyzers(), Dir: e.path("app")})
	must(t, err)
	random := rand.New(rand.NewPCG(1, 2))
	statements := []string{"\tn = next()\n", "\ttotal++\n", "\tprintln(total)\n", "\tif n == 0 {\n\t\thalt()\n\t}\n", "\ttotal = 1\n\tif total == 2 {\n\t\treturn 0\n\t}\n"}
	var chosen []string
	for range 25 {
		if i := random.IntN(len(chosen) + 1); i < len(chosen) && random.IntN(3) == 0 {
			chosen = slices.Delete(chosen, i, i+1)
		} else {
			chosen = slices.Insert(chosen, i, statements[random.IntN(len(statements))])
		}
		sound := strings.Replace(twoFunctions, "\treturn n +", strings.Join(chosen, "")+"\treturn n +", 1)
		cut := random.IntN(len(sound))
		e.change(store, sound[:cut]+sound[min(cut+random.IntN(20), len(sound)):])
		time.Sleep(time.Duration(random.IntN(10)) * time.Millisecond)
		e.change(store, sound)

		result, err := command.Run(t.Context(), driver.Request{Patterns: []string{"."}, Overlay: map[string][]byte{e.path(store): []byte(sound)}})
		must(t, err)
		var want, got []string
		for _, f := range result.Findings() {
			if f.File == e.path(store) {
				want = append(want, fmt.Sprint(f.Start.Line, f.Message))
			}
		}
		// A preview may come first. If the whole run disagreed with the command too, this would give up waiting.
		for got = []string{"none yet"}; !slices.Equal(got, want); {
			got = nil
			for _, d := range e.next(store) {
				got = append(got, fmt.Sprint(d.Range.Start.Line+1, d.Message))
			}
		}
	}
}

func TestFileOfAnotherTarget(t *testing.T) {
	e := start(t, nil)
	e.openAs("app/two_plan9.go", twoFunctions)
	e.expect("app/two_plan9.go", "5:deadstore", "17:uninit")
	e.openAs("app/tagged.go", "//go:build special\n\npackage app\n")
	e.awaitMessage("window/showMessage", "tagged.go is not analyzed")
}

func TestLateSettingsCount(t *testing.T) {
	t.Parallel()
	in, out, _ := serve(t, Options{})
	e := connect(t, newWorkspace(t), in, out)
	e.settings[""], e.late = json.RawMessage(`{"checks": ["redundant"]}`), make(chan struct{})
	e.initialize(object{"capabilities": object{"workspace": object{"configuration": true}}})
	e.open(store)
	e.expect(store, "4:deadstore")
	close(e.late)
	e.expect(store)
}

func TestRenamedFolderIsNoticed(t *testing.T) {
	e := start(t, object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}}}})
	e.awaitMessage("client/registerCapability", `"**/*","kind":5`)
	e.openAs(store, "package app\n\nimport moved \"example.com/app/moved\"\n\nfunc Use(next func(string) int) int {\n\tn := moved.Latest(next)\n\tn = moved.Latest(next)\n\treturn n\n}\n")
	e.expect(store)
	must(t, os.Rename(e.path("app/wide"), e.path("app/moved")))
	e.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("app/moved"), "type": 1}}})
	e.expect(store, "6:deadstore")
}

func TestPreviewedFindingOutlastsAnError(t *testing.T) {
	e := startWithPause(t, time.Hour)
	e.change(store, twoFunctions+"\nfunc Third(next func() int) int {\n\tn := next()\n\tn = next()\n\treturn n\n}\n")
	e.expect(store, "5:deadstore", "17:uninit", "22:deadstore")
	e.replace(store, "\treturn n\n}", "\treturn n +\n}")
	e.notify("textDocument/didSave", object{"textDocument": object{"uri": e.uri(store)}})
	e.expect(store, "5:deadstore", "17:uninit", "22:deadstore")
}

func TestManyBrokenFunctions(t *testing.T) {
	e := start(t, nil)
	content := twoFunctions
	for i := range 100 {
		content += fmt.Sprintf("\nfunc f%d() { missing() }\n", i)
	}
	e.openAs(store, content)
	e.expect(store, "5:deadstore", "17:uninit")
}
