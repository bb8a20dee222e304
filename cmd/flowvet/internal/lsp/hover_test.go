package lsp

import (
	"strings"
	"testing"
)

func (e *editor) hover(name string, at position) (h *hover) {
	e.call(hoverMethod, object{"textDocument": object{"uri": e.uri(name)}, "position": at}, &h)
	return h
}

func (e *editor) expectHover(name string, d diagnostic, parts ...string) {
	e.t.Helper()
	h := e.hover(name, d.Range.Start)
	if h == nil || h.Range != d.Range {
		e.t.Fatalf("the hover over %+v is %+v", d.Range, h)
	}
	for _, part := range append(parts, d.Message) {
		if !strings.Contains(h.Contents.Value, part) {
			e.t.Errorf("want %q in:\n%s", part, h.Contents.Value)
		}
	}
}

func TestHoverGivesTheEvidenceInUnsavedText(t *testing.T) {
	e := start(t, nil)
	e.open(store)
	e.expectHover(store, e.expect(store, "4:deadstore")[0], "Overwritten on line 5:", "5 | n = next()    n is overwritten")

	e.replace(store, "\tn = next()", "\tprintln()\n\tn = next() + 1")
	e.expectHover(store, e.expect(store, "4:deadstore")[0], "Overwritten on line 6:", "6 | n = next() + 1")
}

func TestHoverCountsColumnsInUTF16(t *testing.T) {
	const name = "app/wide/wide.go"
	e := start(t, nil)
	e.open(name)
	e.expectHover(name, e.expect(name, "4:deadstore")[0], "größe is overwritten")
}

func TestNoHoverWithoutEvidence(t *testing.T) {
	const stale = "app/stale/stale.go"
	e := start(t, nil)
	e.open(stale)
	aboutComment := e.next(stale)[0].Range.Start
	e.open(store)
	e.expect(store, "4:deadstore")
	for what, h := range map[string]*hover{
		"code without a finding":    e.hover(store, position{5, 2}),
		"a finding about a comment": e.hover(stale, aboutComment),
		"a file that is not open":   e.hover("app/table.go", position{4, 1}),
	} {
		if h != nil {
			t.Errorf("%s has the hover %+v", what, h)
		}
	}
}
