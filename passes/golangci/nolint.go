package golangci

import (
	"go/ast"
	"maps"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/passes/internal/ignore"
)

// leaveNolintToHost makes a report the findings that golangci-lint will itself
// drop for a //nolint comment. If the host never saw them, its nolintlint would
// call the comment unused, and delete it under --fix.
func leaveNolintToHost(a *analysis.Analyzer) {
	i := slices.IndexFunc(a.Requires, func(r *analysis.Analyzer) bool { return r.ResultType == otherComments.ResultType })
	if i < 0 {
		return
	}
	allComments := a.Requires[i]
	a.Requires = slices.Clone(a.Requires)
	a.Requires[i] = otherComments
	adaptPass(a, func(pass *analysis.Pass) {
		pass.ResultOf = maps.Clone(pass.ResultOf)
		pass.ResultOf[allComments] = pass.ResultOf[otherComments]
	})
}

var otherComments = &analysis.Analyzer{
	Name:       "flowvetotherignores",
	Doc:        "find the comments that silence flowvet's checks, but for those that golangci-lint applies",
	ResultType: reflect.TypeFor[*ignore.Set](),
	Run: func(pass *analysis.Pass) (any, error) {
		files := make([]*ast.File, len(pass.Files))
		for i, file := range pass.Files {
			files[i] = withoutHostComments(file)
		}
		return ignore.Scan(pass.Fset, files), nil
	},
}

// withoutHostComments returns a copy of file in which the comments that the host
// applies are empty. They keep their place, which sets the scope of their neighbours.
func withoutHostComments(file *ast.File) *ast.File {
	copied := *file
	copied.Comments = slices.Clone(file.Comments)
	for i, group := range file.Comments {
		if !slices.ContainsFunc(group.List, hostApplies) {
			continue
		}
		list := slices.Clone(group.List)
		for j, comment := range list {
			if hostApplies(comment) {
				list[j] = &ast.Comment{Slash: comment.Slash, Text: "//"}
			}
		}
		copied.Comments[i] = &ast.CommentGroup{List: list}
	}
	return &copied
}

// hostApplies reports whether golangci-lint silences this linter for comment.
func hostApplies(comment *ast.Comment) bool {
	rest, ok := strings.CutPrefix(strings.TrimLeft(comment.Text, "/ "), "nolint")
	if !ok {
		return false
	}
	list, ok := strings.CutPrefix(rest, ":")
	if !ok {
		return rest == "" || rest[0] == ' '
	}
	list, _, _ = strings.Cut(list, "//")
	for name := range strings.SplitSeq(list, ",") {
		if name = strings.ToLower(strings.TrimSpace(name)); name == linterName || name == "all" {
			return true
		}
	}
	return false
}
