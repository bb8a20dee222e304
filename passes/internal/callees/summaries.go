package callees

import (
	"go/types"
	"slices"

	"golang.org/x/tools/go/analysis"
)

// Summaries holds a summary for each function of which something is known.
type Summaries[F any] map[*types.Func]*F

// Of returns the summary of fn, or nil.
func (s Summaries[F]) Of(fn *types.Func) *F {
	if fn == nil {
		return nil
	}
	return s[fn.Origin()]
}

// Summarize fills known with the summaries of the functions that the package
// mentions or declares, and exports those that importers can call. Within a
// cycle of calls, infer finds no summary for the functions that come later.
//
// If infer panics, nothing is known of that function. An error would stop the
// analysis of every importer, whereas claiming nothing is always right.
func Summarize[F any, Fact interface {
	*F
	analysis.Fact
}](pass *analysis.Pass, known Summaries[F], infer func(*Decl) *F) {
	decls := pass.ResultOf[Analyzer].([]*Decl)
	rank := make(map[*types.Func]int, len(decls))
	for i, decl := range decls {
		rank[decl.Func] = i
	}
	visited, imported := make([]bool, len(decls)), make(map[*types.Func]bool)
	var visit func(i int)
	visit = func(i int) {
		if visited[i] {
			return
		}
		visited[i] = true
		var local []int
		for _, fn := range decls[i].Mentions {
			if j, ok := rank[fn]; ok && !visited[j] {
				local = append(local, j)
			} else if !ok && fn.Pkg() != nil && fn.Pkg() != pass.Pkg && !imported[fn] {
				imported[fn] = true
				if summary := new(F); pass.ImportObjectFact(fn, Fact(summary)) {
					known[fn] = summary
				}
			}
		}
		slices.Sort(local)
		for _, j := range local {
			visit(j)
		}
		defer func() { _ = recover() }()
		if summary := infer(decls[i]); summary != nil {
			known[decls[i].Func] = summary
		}
	}
	for i, decl := range decls {
		if visit(i); known[decl.Func] != nil && decl.Func.Exported() {
			pass.ExportObjectFact(decl.Func, Fact(known[decl.Func]))
		}
	}
}
