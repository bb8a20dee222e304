package lsp

import (
	"slices"
	"strings"
	"testing"
	"time"
)

// actions returns the code actions with the cursor at the start of a line.
func (e *editor) actions(name string, line int, only ...string) (actions []codeAction) {
	at := position{line - 1, 0}
	e.call("textDocument/codeAction", object{
		"textDocument": object{"uri": e.uri(name)}, "range": span{at, at}, "context": object{"only": only},
	}, &actions)
	return actions
}

// perform applies the fix on a line, or else the action that ignores its finding.
func (e *editor) perform(name string, line int, fix bool) {
	e.t.Helper()
	actions := e.actions(name, line)
	i := slices.IndexFunc(actions, func(a codeAction) bool { return strings.HasPrefix(a.Title, "Ignore this finding") != fix })
	if i < 0 {
		e.t.Fatalf("line %d lacks the action: it has %+v", line, actions)
	}
	e.apply(name, actions[i])
}

func (e *editor) apply(name string, action codeAction) {
	edits := action.Edit.Changes[e.uri(name)]
	slices.SortStableFunc(edits, func(a, b textEdit) int { return a.Range.Start.compare(b.Range.Start) })
	t := newText([]byte(e.texts[name]))
	for _, edit := range slices.Backward(edits) {
		t = t.apply(contentChange{&edit.Range, edit.NewText})
	}
	e.change(name, string(t.content))
}

func TestQuickFix(t *testing.T) {
	const name = "app/again/again.go"
	e := start(t, nil)
	e.open(name)
	e.expect(name, "5:redundant")
	e.perform(name, 5, true)
	e.expect(name)
	if want := strings.Replace(e.read(name), `é", width*height+margin`, `é", größe`, 1); e.texts[name] != want {
		t.Errorf("got\n%s\nwant\n%s", e.texts[name], want)
	}
}

func TestIgnoreKeepsIndentAndLineEndings(t *testing.T) {
	for _, ending := range []string{"\n", "\r\n"} {
		t.Run(ending, func(t *testing.T) {
			e := start(t, nil)
			before := strings.ReplaceAll(e.read(store), "\n", ending)
			e.openAs(store, before)
			e.expect(store, "4:deadstore")
			e.perform(store, 4, false)
			e.expect(store)
			want := strings.Replace(before, "\tn :=", "\t//flowvet:ignore deadstore TODO: say why"+ending+"\tn :=", 1)
			if e.texts[store] != want {
				t.Errorf("got %q, want %q", e.texts[store], want)
			}
		})
	}
}

func TestIgnoreStaysOutOfRawStrings(t *testing.T) {
	const name = "app/raw/raw.go"
	e := start(t, nil)
	e.open(name)
	e.expect(name, "5:deadstore", "8:deadstore")
	if actions := e.actions(name, 8); slices.ContainsFunc(actions, func(a codeAction) bool { return !a.IsPreferred }) {
		t.Errorf("a line with both ends in strings has the actions %+v", actions)
	}
	e.perform(name, 5, false)
	e.expect(name, "8:deadstore")
	if !strings.Contains(e.texts[name], "one\ntwo`); n := next(\"\") //flowvet:ignore") {
		t.Errorf("the comment is not at the end of the line:\n%s", e.texts[name])
	}
}

func TestFindingsAboutCommentsCannotBeIgnored(t *testing.T) {
	const name = "app/stale/stale.go"
	e := start(t, nil)
	e.open(name)
	for _, d := range e.expect(name, "4:deadstore", "5:ignorecomment") {
		for _, action := range e.actions(name, d.Range.Start.Line+1) {
			if !action.IsPreferred {
				t.Errorf("%q has the action %q", d.Message, action.Title)
			}
		}
	}
}

func TestActionsAreOnlyForTheAnalyzedText(t *testing.T) {
	e := start(t, object{"capabilities": object{"workspace": object{"workspaceEdit": object{"documentChanges": true}}}})
	e.open(store)
	e.expect(store, "4:deadstore")
	if actions := slices.Concat(e.actions(store, 6), e.actions(store, 4, "source.organizeImports")); len(actions) > 0 {
		t.Errorf("got %+v for another line or kind", actions)
	}
	if got := e.actions(store, 4, kindQuickFix)[0].Edit.DocumentChanges[0].TextDocument; got != (documentID{e.uri(store), 1}) {
		t.Errorf("the edit is for %v", got)
	}
	// Whether or not the new text has been analyzed yet, line 4 has no finding.
	e.change(store, "\n"+e.texts[store])
	if actions := e.actions(store, 4); len(actions) > 0 {
		t.Errorf("got %+v for the old text", actions)
	}
}

func TestFixAll(t *testing.T) {
	const name, other = "app/again/again.go", "app/again/other.go"
	for _, ending := range []string{"\n", "\r\n"} {
		t.Run(ending, func(t *testing.T) {
			t.Parallel()
			in, out, _ := serve(t, Options{Debounce: time.Hour})
			e := connect(t, newWorkspace(t), in, out)
			e.initialize(nil)
			once := strings.ReplaceAll(e.read(name), "\n", ending)
			e.openAs(other, strings.Replace(once, "Area", "Other", 1))
			e.openAs(name, once)
			e.expect(name, "5:redundant")

			// The second function has not been analyzed when the editor asks.
			twice := once + strings.NewReplacer("package again"+ending, "", "Area", "Second").Replace(once)
			e.change(name, twice)
			for _, asked := range []string{"source", kindFixAll, kindFixAllFlowvet} {
				if actions := e.actions(name, 1, asked); len(actions) != 1 || actions[0].Kind != kindFixAllFlowvet {
					t.Errorf("for %s, got %+v", asked, actions)
				}
			}
			action := e.actions(name, 1, kindFixAll)[0]
			e.apply(name, action)
			if want := strings.ReplaceAll(twice, `é", width*height+margin`, `é", größe`); e.texts[name] != want || len(action.Edit.Changes) != 1 {
				t.Errorf("the edit %+v gives %q, want %q", action.Edit, e.texts[name], want)
			}
			if actions := e.actions(name, 1, kindFixAll); len(actions) > 0 {
				t.Errorf("with nothing left to fix, got %+v", actions)
			}
			e.change(name, twice+"func (")
			if actions := e.actions(name, 1, kindFixAll); len(actions) > 0 {
				t.Errorf("for broken code, got %+v", actions)
			}
		})
	}
}

func TestUnsafeFixIsOfferedButNeverMadeOnSaving(t *testing.T) {
	e := start(t, nil)
	e.openAs(store, "package app\n\nfunc Both(do func() error) error {\n\terr := do()\n\terr = do()\n\treturn err\n}\n")
	e.expect(store, "4:deadstore")
	if all := e.actions(store, 4, kindFixAll); len(all) > 0 {
		t.Errorf("fix all offers %+v", all)
	}
	action := e.actions(store, 4, kindQuickFix)[0]
	if action.Title != "Test err here" || action.IsPreferred {
		t.Fatalf("got %+v", action)
	}
	e.apply(store, action)
	e.expect(store)
}
