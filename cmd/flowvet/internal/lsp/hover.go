package lsp

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/explain"
)

const hoverMethod = "textDocument/hover"

type hoverParams struct {
	TextDocument documentID `json:"textDocument"`
	Position     position   `json:"position"`
}

type hover struct {
	Contents codeBlock `json:"contents"`
	Range    span      `json:"range"`
}

// A codeBlock is the protocol's MarkedString, which every client shows as it is
// and in a font of fixed width.
type codeBlock struct {
	Language string `json:"language"`
	Value    string `json:"value"`
}

// A hovered is what was under the pointer when the request came.
type hovered struct {
	report   *report
	findings []finding
	// bare says that the editor's hover has the message of each diagnostic already.
	bare bool
}

// showsDiagnosticsInHover matches the names of VS Code and its builds.
var showsDiagnosticsInHover = regexp.MustCompile(`(?i)\bcode\b|codium|cursor`)

func (s *server) hover(params hoverParams) hovered {
	r, findings := s.findingsAt(params.TextDocument.URI, span{params.Position, params.Position})
	return hovered{r, findings, showsDiagnosticsInHover.MatchString(s.clientName)}
}

// A hoverHandler takes a hover in its turn like any message, but answers it
// aside: evidence needs the package's syntax again, and edits must not wait for that.
type hoverHandler struct {
	server *server

	mu       sync.Mutex
	report   *report  // the last one that was hovered over
	evidence []string // for each of its findings
}

func (h *hoverHandler) Handle(ctx context.Context, conn *jsonrpc2.Conn, req *jsonrpc2.Request) {
	if req.Method != hoverMethod {
		jsonrpc2.HandlerWithError(h.server.handle).SuppressErrClosed().Handle(ctx, conn, req)
		return
	}
	result, err := h.server.handle(ctx, conn, req)
	go jsonrpc2.HandlerWithError(func(ctx context.Context, _ *jsonrpc2.Conn, _ *jsonrpc2.Request) (any, error) {
		if at, ok := result.(hovered); ok && len(at.findings) > 0 && !req.Notif {
			return h.answer(ctx, at)
		}
		return nil, err
	}).SuppressErrClosed().Handle(ctx, conn, req)
}

// answer returns nil if none of the findings has evidence.
func (h *hoverHandler) answer(ctx context.Context, at hovered) (*hover, error) {
	evidence, err := h.evidenceFor(ctx, at.report)
	if err != nil {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeInternalError, Message: err.Error()}
	}
	var texts []string
	for i, f := range at.report.findings {
		isHovered := func(other finding) bool { return other.Check == f.Check && other.Location == f.Location }
		if evidence[i] != "" && slices.ContainsFunc(at.findings, isHovered) {
			text := evidence[i]
			if !at.bare {
				text = fmt.Sprintf("%s (%s)\n\n%s", f.Message, f.Check, text)
			}
			texts = append(texts, text)
		}
	}
	if texts == nil {
		return nil, nil
	}
	return &hover{codeBlock{"text", strings.TrimSpace(strings.Join(texts, "\n"))}, at.findings[0].diagnostic.Range}, nil
}

// evidenceFor explains all of a file's findings at once, so as not to keep its package in memory.
func (h *hoverHandler) evidenceFor(ctx context.Context, r *report) ([]string, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.report != r {
		var findings []driver.Finding
		for _, f := range r.findings {
			f.Location = f.analyzed
			findings = append(findings, f.Finding)
		}
		evidence, err := explain.Evidence(ctx, r.job.driver, r.job.request, findings)
		if err != nil {
			return nil, err
		}
		h.report, h.evidence = r, evidence
	}
	return h.evidence, nil
}
