package lsp

import (
	"context"
	"maps"
	"slices"

	"github.com/aymanbagabas/go-udiff"
	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/patch"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/paths"
)

func asksForFixAll(kind string) bool {
	return kind == "source" || kind == kindFixAll || kind == kindFixAllFlowvet
}

// A fixAllRequest is the state of the editor when it asked for all the fixes in a file.
type fixAllRequest struct {
	path      string
	job       *job // the last one for the file, perhaps on older text
	documents map[string]*document
	client    capabilities
}

// newFixAllRequest returns nil if the editor wants no such action, or the file is not one to analyze.
func (s *server) newFixAllRequest(params codeActionParams) *fixAllRequest {
	path := paths.FromURI(params.TextDocument.URI)
	r := s.reports[path]
	if !slices.ContainsFunc(params.Context.Only, asksForFixAll) || s.documents[path] == nil || r == nil || r.job.driver == nil {
		return nil
	}
	return &fixAllRequest{path, r.job, maps.Clone(s.documents), s.client}
}

// actions does for one file what flowvet -fix does. It analyzes the text afresh,
// since an editor asks on saving, which often comes before a pause in typing.
func (r *fixAllRequest) actions(ctx context.Context) []codeAction {
	draft := patch.Draft{Unsaved: make(map[string][]byte)}
	for path, doc := range r.documents {
		if _, analyzed := r.job.request.Overlay[path]; analyzed || path == r.path {
			draft.Unsaved[path] = doc.content
		}
	}
	analyze := func(fixed map[string][]byte) (*driver.Result, error) {
		overlay := maps.Clone(draft.Unsaved)
		maps.Copy(overlay, fixed)
		result, err := r.job.driver.Run(ctx, driver.Request{Patterns: r.job.request.Patterns, Overlay: overlay})
		if err != nil {
			return nil, err
		}
		for _, p := range result.Packages {
			p.Findings = slices.DeleteFunc(p.Findings, func(f driver.Finding) bool { return f.File != r.path || !staysIn(r.path, f.Fix) })
		}
		return result, nil
	}
	found, err := analyze(nil)
	if err != nil {
		return nil // the next round tells the user
	}
	draft.Plan(found, analyze)
	fixed, changed := draft.Overlay()[r.path]
	if !changed {
		return nil
	}
	doc := r.documents[r.path]
	var edits []textEdit
	for _, e := range udiff.Lines(string(doc.content), string(fixed)) {
		edits = append(edits, textEdit{doc.span(e.Start, e.End), e.New})
	}
	// Only the narrow kind lets a user turn this off, and leave the fixes of other tools on.
	return []codeAction{{Title: "Fix all of flowvet's findings", Kind: kindFixAllFlowvet, Edit: r.client.edit(doc, edits)}}
}

// A codeActionHandler takes a request for code actions in its turn, but answers
// it aside, so that edits need not wait for the analyses behind "fix all".
type codeActionHandler struct {
	server *server
	next   jsonrpc2.Handler
}

func (h codeActionHandler) Handle(ctx context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) {
	if req.Method != codeActionMethod {
		h.next.Handle(ctx, conn, req)
		return
	}
	result, err := h.server.handle(ctx, conn, req)
	go jsonrpc2.HandlerWithError(func(ctx context.Context, _ *jsonrpc2.Conn, _ *jsonrpc2.Request) (any, error) {
		offer, ok := result.(actionOffer)
		if !ok {
			return nil, err
		}
		if offer.fixAll != nil && !req.Notif {
			return append(offer.quickFixes, offer.fixAll.actions(ctx)...), nil
		}
		return offer.quickFixes, nil
	}).SuppressErrClosed().Handle(ctx, conn, req)
}
