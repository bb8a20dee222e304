package lsp

import (
	"bytes"
	"go/scanner"
	"go/token"
	"math"
	"slices"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/checks"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

const codeActionMethod = "textDocument/codeAction"

// An actionOffer is the part of an answer that is known at once, and what is needed for the rest.
type actionOffer struct {
	quickFixes []codeAction
	fixAll     *fixAllRequest // may be nil
}

func (s *server) codeActions(params codeActionParams) actionOffer {
	return actionOffer{s.quickFixes(params), s.newFixAllRequest(params)}
}

// quickFixes offers the fixes for the findings on the lines of a range, and
// then to ignore them.
func (s *server) quickFixes(params codeActionParams) []codeAction {
	fixes, ignores := []codeAction{}, []codeAction{}
	if only := params.Context.Only; len(only) > 0 && !slices.Contains(only, kindQuickFix) && !slices.Contains(only, "") {
		return fixes
	}
	lines := span{position{params.Range.Start.Line, 0}, position{params.Range.End.Line, math.MaxInt}}
	r, findings := s.findingsAt(params.TextDocument.URI, lines)
	for _, f := range findings {
		if edits := fixEdits(r.doc.text, f.File, f.Fix); edits != nil {
			fix := s.quickFix(f.Fix.Message, r.doc, f, edits)
			fix.IsPreferred = true
			fixes = append(fixes, fix)
		}
		for _, fix := range f.UnsafeFixes { // never preferred, since editors apply those unasked
			if edits := fixEdits(r.doc.text, f.File, fix); edits != nil {
				fixes = append(fixes, s.quickFix(fix.Message, r.doc, f, edits))
			}
		}
		if edit, ok := ignoreEdit(r.doc.text, f); ok {
			ignore := s.quickFix("Ignore this finding ("+f.Check+")", r.doc, f, []textEdit{edit})
			// One comment silences all of a check's findings on its line.
			if !slices.ContainsFunc(ignores, ignore.duplicates) {
				ignores = append(ignores, ignore)
			}
		}
	}
	return append(fixes, ignores...)
}

func (a codeAction) duplicates(other codeAction) bool {
	return a.Title == other.Title && a.Diagnostics[0].Range.Start.Line == other.Diagnostics[0].Range.Start.Line
}

func (s *server) quickFix(title string, doc *document, f finding, edits []textEdit) codeAction {
	return codeAction{Title: title, Kind: kindQuickFix, Diagnostics: []diagnostic{f.diagnostic}, Edit: s.client.edit(doc, edits)}
}

func (c capabilities) edit(doc *document, edits []textEdit) workspaceEdit {
	if c.Workspace.WorkspaceEdit.DocumentChanges {
		// The version lets the editor refuse the edits if the text has moved on.
		return workspaceEdit{DocumentChanges: []documentEdit{{doc.documentID, edits}}}
	}
	return workspaceEdit{Changes: map[string][]textEdit{doc.URI: edits}}
}

func staysIn(path string, fix *driver.Fix) bool {
	return fix != nil && !slices.ContainsFunc(fix.Edits, func(e driver.Edit) bool { return e.File != path })
}

// fixEdits returns the edits of a fix, which may be nil, if it stays within one file.
func fixEdits(t *text, path string, fix *driver.Fix) []textEdit {
	if !staysIn(path, fix) {
		return nil
	}
	var edits []textEdit
	for _, e := range fix.Edits {
		edits = append(edits, t.replacement(e.Start.Offset, e.End.Offset, e.NewText))
	}
	return edits
}

// ignoreEdit returns the edit that adds a //flowvet:ignore comment for f: above
// its line, or at the end if the line starts inside a raw string or a comment.
func ignoreEdit(t *text, f finding) (textEdit, bool) {
	aboutComment := bytes.HasPrefix(t.content[min(f.Start.Offset, len(t.content)):], []byte("//"))
	if aboutComment || f.Failure() || !slices.Contains(checks.Names(), f.Check) {
		return textEdit{}, false
	}
	comment := "//flowvet:ignore " + f.Check + " TODO: say why"
	number := f.diagnostic.Range.Start.Line
	line, start := t.line(number), t.starts[number]
	if !insideLiteral(t, start) {
		code := bytes.TrimLeft(line, " \t")
		indent := string(line[:len(line)-len(code)])
		if bytes.HasPrefix(code, []byte("}")) {
			indent += "\t" // the comment is inside the block that ends here
		}
		return t.replacement(start, start, indent+comment+"\n"), true
	}
	end := start + len(line)
	return t.replacement(end, end, " "+comment), !insideLiteral(t, end)
}

// insideLiteral reports whether text put at offset would be part of a comment or a string.
func insideLiteral(t *text, offset int) bool {
	// Scanning up to the offset leaves such a token unfinished, so that it takes in the probe.
	const probe = " ."
	source := slices.Concat(t.content[:offset], []byte(probe))
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(source)), source, nil, scanner.ScanComments)
	last := token.EOF
	for _, tok, _ := s.Scan(); tok != token.EOF; _, tok, _ = s.Scan() {
		if tok != token.SEMICOLON {
			last = tok
		}
	}
	return last == token.COMMENT || last == token.STRING
}
