package ignore

import (
	_ "embed"
	"fmt"
	"strings"
	"text/tabwriter"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/models"
)

const analyzerName = "ignorecomment"

//go:embed help.txt
var help string

// NewAnalyzer returns an analyzer that reports malformed //flowvet:ignore
// comments and models, given all the checks that there are.
func NewAnalyzer(checks []Names) *analysis.Analyzer {
	var known []string
	for _, check := range checks {
		known = append(known, check.Check)
	}
	return &analysis.Analyzer{
		Name:     analyzerName,
		Doc:      strings.NewReplacer("{checks}", strings.Join(known, " "), "{others}", otherTools(checks)).Replace(strings.TrimSpace(help)),
		URL:      "https://github.com/flowvet/flowvet/blob/main/docs/checks.md#" + analyzerName,
		Requires: []*analysis.Analyzer{models.Analyzer},
		Run: func(pass *analysis.Pass) (any, error) {
			reportMalformed(pass, known)
			reportModels(pass)
			return nil, nil
		},
	}
}

func reportMalformed(pass *analysis.Pass, checks []string) {
	for _, file := range pass.Files {
		if Generated(file) {
			continue
		}
		for _, group := range file.Comments {
			for _, c := range group.List {
				if message := problem(c.Text, checks); message != "" {
					pass.Report(analysis.Diagnostic{Pos: c.Pos(), End: c.End(), Category: analyzerName, Message: message})
				}
			}
		}
	}
}

// reportModels reports the models that have no effect. They are failures, since findings may be missing for it.
func reportModels(pass *analysis.Pass) {
	known := pass.ResultOf[models.Analyzer].(*models.Set)
	for _, comment := range known.Malformed {
		pass.Report(analysis.Diagnostic{Pos: comment.Pos, End: comment.End, Category: claim.Failure, Message: comment.Message})
	}
	for _, misfit := range known.Misfits {
		name := pass.Files[0].Name
		pass.Report(analysis.Diagnostic{Pos: name.Pos(), End: name.End(), Category: models.MisfitCategory, Message: misfit.Error()})
	}
}

// otherTools returns an indented table of the other tools' comments that silence each check.
func otherTools(checks []Names) string {
	var table strings.Builder
	w := tabwriter.NewWriter(&table, 0, 0, 3, ' ', 0)
	fmt.Fprint(w, "every check\t//nolint, //nolint:all, //nolint:flowvet")
	for _, check := range checks {
		if linters := check.linters(); len(linters) > 0 {
			fmt.Fprintf(w, "\n%s\t//nolint:%s", check.Check, strings.Join(linters, ", "))
		}
		if len(check.Codes) > 0 {
			fmt.Fprintf(w, "\n\t//lint:ignore %s", strings.Join(check.Codes, ", "))
		}
	}
	w.Flush()
	return "\t" + strings.ReplaceAll(table.String(), "\n", "\n\t")
}
