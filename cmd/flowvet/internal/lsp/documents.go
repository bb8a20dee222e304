package lsp

import (
	"path/filepath"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

// A document is one state of an open Go file. Each event makes a new one, which
// tells the worker that the editor expects diagnostics again.
type document struct {
	documentID // its URI is spelled as the editor does
	*text
}

func (s *server) didOpen(params documentParams) {
	opened := params.TextDocument
	if path := paths.FromURI(opened.URI); filepath.Ext(path) == ".go" {
		s.documents[path] = &document{documentID{opened.URI, opened.Version}, newText([]byte(opened.Text))}
		s.touched = path
		s.schedule(0)
	}
}

func (s *server) didChange(params documentParams) {
	path := paths.FromURI(params.TextDocument.URI)
	if s.documents[path] == nil {
		return
	}
	doc := *s.documents[path]
	doc.Version = params.TextDocument.Version
	for _, change := range params.ContentChanges {
		doc.text = doc.apply(change)
	}
	s.documents[path], s.touched = &doc, path
	s.schedule(s.opts.Debounce)
}

// didSave starts a round for any file, since it may be go.mod, go.work or flowvet.toml.
func (s *server) didSave(params documentParams) {
	if path := paths.FromURI(params.TextDocument.URI); s.documents[path] != nil {
		s.documents[path], s.touched = new(*s.documents[path]), path
	}
	s.schedule(0)
}

func (s *server) didClose(params documentParams) {
	delete(s.documents, paths.FromURI(params.TextDocument.URI))
	s.schedule(0)
}
