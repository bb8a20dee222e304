package resources

import (
	"go/ast"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/passes/internal/callees"
)

// A summarizer works on one package.
type summarizer struct {
	*Result
	files []*ast.File

	seeksClose, searched bool
}

func (s *summarizer) summarize(decl *callees.Decl) *summary {
	sig := decl.Func.Signature()
	params := callees.Params(sig)
	closable := resultsWhere(sig, s.IsClosable)
	if closable == 0 && !slices.ContainsFunc(params, func(v *types.Var) bool { return s.shapeOf(v.Type()) != unrelated }) {
		return nil
	}
	var body *Body
	bodyOf := func() *Body {
		if body == nil {
			// The inspector reserves room by the extent of the file.
			file := &ast.File{Package: decl.Pos(), Name: decl.Name, Decls: []ast.Decl{decl.FuncDecl}}
			for c := range inspector.New([]*ast.File{file}).Root().Preorder((*ast.FuncDecl)(nil)) {
				body = s.Body(c, sig)
			}
		}
		return body
	}
	var found summary
	for i, v := range params {
		// Callers ask nothing about the receiver of a method on a stream, or on a standard resource.
		if shape := s.shapeOf(v.Type()); shape == unrelated || v == sig.Recv() && (shape == stream || isStandard(v.Type())) {
			continue
		}
		if p := s.treatment(bodyOf(), v); p.Treatment != keeps {
			found.Params = append(append(found.Params, make([]param, i-len(found.Params))...), p)
		}
	}
	if closable != 0 && !isExempt(decl.Func) {
		found.Opens = bodyOf().opened() & closable
	}
	if found.Opens == 0 && found.Params == nil {
		return nil
	}
	return &found
}

// treatment returns what a function does with its parameter v.
func (s *summarizer) treatment(b *Body, v *types.Var) param {
	t := b.newTrace(b.cursor)
	t.hold(v, t.gripOf(v.Type(), owns))
	p := param{Treatment: borrows}
	for _, use := range t.Uses {
		switch {
		case use.Fate == Returned && use.result < maxResults:
			p.Results |= 1 << use.result
			if use.grip == owns {
				p.Treatment = adopts
			}
		case use.Fate == Filled && p.Treatment != adopts:
			p.Treatment = fills
		case use.Fate == Lost && use.grip == wraps && (returnsError(b.sig) || referencesOf(b.sig) != 0):
			// It cannot be closed from there. By convention, only a result reads through it after the call.
			p.Results |= referencesOf(b.sig)
		case use.Fate != Adopted:
			return param{}
		}
	}
	adopted := slices.ContainsFunc(t.Uses, func(use Use) bool { return use.Fate == Adopted })
	switch {
	case adopted && p.Treatment != adopts:
		return param{}
	case p.Treatment == borrows && p.Results&resultsWhere(b.sig, s.hasClose) != 0 && s.looksForClose():
		p.Treatment = adopts
	}
	return p
}

// looksForClose reports whether the package asserts that something is an
// interface with a Close method. Its wrappers may then close what they wrap.
func (s *summarizer) looksForClose() bool {
	if !s.searched {
		s.searched = true
		for _, file := range s.files {
			for n := range ast.Preorder(file) {
				if assertion, ok := n.(*ast.TypeAssertExpr); ok && assertion.Type != nil {
					t := s.info.TypeOf(assertion.Type)
					s.seeksClose = s.seeksClose || types.IsInterface(t) && s.hasClose(t)
				}
			}
		}
	}
	return s.seeksClose
}

// opened returns the results in which the function returns nothing but what it
// has opened, or has started a goroutine for, and does not keep.
func (b *Body) opened() uint8 {
	var traces []*Trace
	var opened uint8
	consider := func(c inspector.Cursor, result int, needs Fate) {
		t := b.Trace(c, result)
		if !t.has(needs) || slices.ContainsFunc(t.Uses, retains) {
			return
		}
		for _, use := range t.Uses {
			if use.Fate == Returned && use.grip == owns && use.result < maxResults && !t.releasesBefore(use) {
				opened |= 1 << use.result
				traces = append(traces, t)
			}
		}
	}
	for c := range b.cursor.Preorder((*ast.CallExpr)(nil), (*ast.UnaryExpr)(nil)) {
		e := c.Node().(ast.Expr)
		if call, ok := e.(*ast.CallExpr); ok && b.signature(call) != nil {
			for result := range b.signature(call).Results().Len() {
				if b.Opens(call, result) >= Usual {
					consider(c, result, Returned)
				}
			}
		} else if b.allocates(e) && b.hasClose(b.info.TypeOf(e)) {
			consider(c, 0, Started)
		}
	}
	for c := range b.cursor.Preorder((*ast.ReturnStmt)(nil)) {
		results := c.Node().(*ast.ReturnStmt).Results
		if opened == 0 || b.functionOf(c) != b.cursor {
			continue
		}
		for i, e := range results {
			if b.info.Types[e].IsNil() || slices.ContainsFunc(traces, func(t *Trace) bool { return t.Carries(e) }) {
				continue
			}
			if opened &^= 1 << i; len(results) < b.sig.Results().Len() {
				return 0
			}
		}
	}
	return opened
}

func (t *Trace) has(fate Fate) bool {
	return slices.ContainsFunc(t.Uses, func(use Use) bool { return use.Fate == fate })
}

// retains reports whether a use leaves the closing to other code than the caller's.
func retains(use Use) bool {
	for range use.At.Enclosing((*ast.DeferStmt)(nil)) {
		if use.Fate == Released {
			return true
		}
	}
	return use.Fate == Kept || use.Fate == Filled || use.Fate == Lost && use.grip == owns
}

// releasesBefore reports whether a statement on the way to a return releases
// the resource, as where a response is returned with its body read and closed.
func (t *Trace) releasesBefore(exit Use) bool {
	return slices.ContainsFunc(t.Uses, func(use Use) bool {
		if use.Fate != Released || use.At.Node().Pos() > exit.At.Node().Pos() {
			return false
		}
		for c := range use.At.Enclosing() {
			if kind := c.ParentEdgeKind(); kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body {
				return c.Parent().Contains(exit.At)
			}
		}
		return false
	})
}
