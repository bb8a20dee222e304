package check

import (
	"fmt"
	"go/ast"
	"slices"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/passes/internal/calls"
	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// reportStale reports the ignore comments that have silenced nothing.
func (p *Package) reportStale() {
	unused := p.filter.Unused()
	if len(unused) == 0 {
		return
	}
	varying := p.Calls.Callers(func(f *calls.Function) bool { return f.Constrained })
	for _, comment := range unused {
		if dependsOnTarget(comment, varying) {
			continue
		}
		d := stale(comment, p.check.Name)
		for _, c := range p.claims {
			if slices.ContainsFunc(c.Notes, func(n claim.Note) bool { return n.Role == claim.Exit && p.filter.Covers(comment, n.Range().Pos()) }) {
				d.Message = fmt.Sprintf("this comment is not where the finding is: move it to line %d", p.Pass.Fset.Position(c.Range().Pos()).Line)
			}
		}
		p.Pass.Report(d)
	}
}

func stale(comment *ast.Comment, check string) analysis.Diagnostic {
	return analysis.Diagnostic{Pos: comment.Pos(), End: comment.End(), Category: check, Message: claim.StaleComment}
}

// dependsOnTarget reports whether a comment is in shared code that calls what other targets declare in another way.
func dependsOnTarget(comment *ast.Comment, varying map[*calls.Function]bool) bool {
	for f := range varying {
		start := f.Syntax.Pos()
		if doc := f.Syntax.(*ast.FuncDecl).Doc; doc != nil {
			start = doc.Pos()
		}
		if !f.Constrained && start <= comment.Pos() && comment.Pos() < f.Syntax.End() {
			return true
		}
	}
	return false
}

// Filtered returns an analyzer that is named and described like another, and reports those of some diagnostics that no comment ignores.
func Filtered(like *analysis.Analyzer, requires []*analysis.Analyzer, diagnostics func(*analysis.Pass) []analysis.Diagnostic) *analysis.Analyzer {
	return &analysis.Analyzer{
		Name: like.Name, Doc: like.Doc, URL: like.URL, Requires: append(requires, comments),
		Run: func(pass *analysis.Pass) (any, error) {
			filter, failed := pass.ResultOf[comments].(*ignore.Set).For(ignore.Names{Check: like.Name, Linters: []string{like.Name}}), false
			for _, d := range diagnostics(pass) {
				if failed = failed || d.Category == claim.Failure; d.Category == claim.Failure || !filter.Ignores(d.Pos) {
					pass.Report(d)
				}
			}
			for _, comment := range filter.Unused() {
				if !failed {
					pass.Report(stale(comment, like.Name))
				}
			}
			return nil, nil
		},
	}
}
