package lsp

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/passes"
)

func (e *editor) pushSettings(settings any) {
	e.notify("workspace/didChangeConfiguration", object{"settings": settings})
}

func TestSettingsChooseChecksLevelsAndTags(t *testing.T) {
	const busy, tagged = "app/busy/busy.go", "app/tagged/tagged.go"
	e := start(t, object{"initializationOptions": object{"checks": []string{"uninit", "hoist"}}})
	for _, name := range []string{store, busy, tagged} {
		e.open(name)
		e.expect(name)
	}
	e.pushSettings(object{"gopls": object{}, "flowvet": object{"strict": []string{"hoist"}}})
	e.expect(busy, "4:hoist")

	e.pushSettings(object{"flowvet": object{"checks": []string{}, "tags": []string{"extra"}}})
	e.expect(busy)
	e.expect(store, "4:deadstore")
	e.expect(tagged, "6:deadstore")
}

func TestWrongSettingIsShownAndTheOldOnesStay(t *testing.T) {
	e := start(t, nil)
	e.pushSettings(object{"flowvet": object{"checks": []string{"uninit"}}})
	e.open(store)
	e.expect(store)
	e.pushSettings(object{"flowvet": object{"checks": []string{"deadstore", "unint"}}})
	e.awaitMessage("window/showMessage", "unint")
	e.replace(store, "Latest", "Last")
	e.expect(store)
}

func TestEachFolderHasItsSettings(t *testing.T) {
	const left = "work/left/left.go"
	t.Parallel()
	in, out, _ := serve(t, Options{})
	e := connect(t, newWorkspace(t), in, out)
	e.settings[e.uri("work")] = object{"checks": []string{"uninit"}}
	e.settings[e.uri("work/left")] = object{"checks": []string{"deadstore"}}
	e.initialize(object{
		"capabilities":     object{"workspace": object{"configuration": true}},
		"workspaceFolders": []folder{{e.uri("app")}, {e.uri("work")}},
	})
	e.open(store)
	e.open(left)
	e.expect(store, "4:deadstore")
	e.expect(left)

	inner := []folder{{e.uri("work/left")}}
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": inner}})
	e.expect(left, "6:deadstore")
	e.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"removed": inner}})
	e.expect(left)
}

func TestFormsOfSettings(t *testing.T) {
	all := passes.Names()
	for _, test := range []struct {
		initial, pushed string
		want            editorSettings
	}{
		{``, `null`, editorSettings{}},
		{`[]`, `{"flowvet":[]}`, editorSettings{}},
		{`{"flowvet":{"strict":true}}`, `{"gopls":{"tags":1}}`, editorSettings{strict: all}},
		{`{"strict":true}`, `{"strict":false,"tags":[]}`, editorSettings{strict: []string{}, tags: []string{}}},
		{`{"checks":["uninit"]}`, `{"flowvet":{"checks":null}}`, editorSettings{checks: []string{"uninit"}}},
	} {
		got, err := layered(initialSection(json.RawMessage(test.initial)), pushedSection(json.RawMessage(test.pushed)))
		if err != nil || !reflect.DeepEqual(got, test.want) {
			t.Errorf("%s and then %s give %q, %v; want %q", test.initial, test.pushed, got, err, test.want)
		}
	}
	for raw, want := range map[string]string{
		`{"cheks":[]}`:        `"cheks"`,
		`{"tags":"a,b"}`:      `"tags" must be a list`,
		`{"checks":true}`:     `"checks" must be a list`,
		`{"strict":["hois"]}`: `"hois"`,
		`"strict"`:            "must be an object",
	} {
		if _, err := layered(json.RawMessage(raw)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got the error %v, want one with %s", raw, err, want)
		}
	}
}

func TestSettingsFileLiesUnderTheEditorsSettings(t *testing.T) {
	const busy, tagged, table = "app/busy/busy.go", "app/tagged/tagged.go", "app/table.go"
	e := start(t, object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": registrable{true}}}})
	e.awaitMessage("client/registerCapability", "**/flowvet.toml")
	e.write("flowvet.toml", "strict = ['hoist']\ntags = ['extra']\nexclude = ['app/store.go']\n")
	e.open(busy)
	e.expect(busy, "4:hoist")
	e.open(tagged)
	e.expect(tagged, "6:deadstore")
	e.open(store)
	e.expect(store)
	e.expect(table, "5:uninit")

	e.pushSettings(object{"flowvet": object{"strict": false}})
	e.expect(busy)

	// A wrong file is shown with its line, and its last good state holds.
	e.write("flowvet.toml", "\nexlude = []\n")
	e.awaitMessage("window/showMessage", "flowvet.toml:2: unknown key")
	e.replace(store, "Latest", "Last")
	e.expect(store)

	// The closest file counts, alone.
	e.write("app/flowvet.toml", "checks = ['deadstore', 'hoist']\n")
	e.expect(store, "4:deadstore")
	e.expect(table)
	e.awaitMessage("window/showMessage", "hoist reports only at the strict level")
}

func TestModelsOfTheSettingsFile(t *testing.T) {
	const ticks = "app/ticks.go"
	e := start(t, object{"capabilities": object{"workspace": object{"didChangeWatchedFiles": registrable{true}}}})
	e.awaitMessage("client/registerCapability", "**/flowvet.toml")
	e.write(ticks, "package app\n\nimport \"time\"\n\nfunc Next() time.Time {\n\tticker := time.NewTicker(1)\n\treturn <-ticker.C\n}\n")
	e.write("flowvet.toml", "[[model]]\nfunc = 'time.NewTicker'\nopens = ['Stop']\n")
	e.open(ticks)
	e.expect(ticks, "6:leak")

	e.write("flowvet.toml", "[[model]]\nfunc = 'time.NewTickr'\nopens = ['Stop']\n")
	e.awaitMessage("window/showMessage", "flowvet.toml:2: the model of time.NewTickr names nothing")
	e.expect(ticks)
}

func TestSuspectFindingsAreQuieter(t *testing.T) {
	var files locator
	files.read = make(map[string]*text)
	if d := files.diagnostic(driver.Finding{Check: "errflow", Suspect: true}); d.Severity != severityInformation {
		t.Errorf("a suspect finding has severity %d, want %d", d.Severity, severityInformation)
	}
	const skip = "app/skip.go"
	e := start(t, object{"initializationOptions": object{"suspect": true}})
	e.write(skip, "package app\n\nfunc Skip(try func() error) error {\n\tif err := try(); err != nil {\n\t\treturn nil\n\t}\n\treturn try()\n}\n")
	e.open(skip)
	e.expect(skip, "5:errflow")
}
