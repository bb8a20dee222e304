//go:build integration

package lsp

import "testing"

func TestUnsavedCgoFile(t *testing.T) {
	const name = "app/native/native.go"
	e := start(t, nil)
	e.openAs(name, "// Moved down.\n"+e.read(name))
	if d := e.expect(name, "8:deadstore")[0]; d.Range.Start != (position{7, 1}) {
		t.Errorf("the finding starts at %v", d.Range.Start)
	}
	e.replace(name, "n = ", "n += ")
	e.expect(name)
}
