package report

import (
	"context"
	_ "embed"
	"html/template"
	"io"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
	//go:embed page.js
	pageJS string
)

// writeHTML prints a page that holds r as data. Its script makes only text
// nodes of that, so source code cannot become markup.
func (r *Report) writeHTML(ctx context.Context, w io.Writer) error {
	type pageFunction struct {
		*Function
		Analyses []pageAnalysis `json:"analyses"`
	}
	var functions []pageFunction
	var drawings []*drawing
	for _, f := range r.Functions {
		d, err := draw(ctx, f)
		if err != nil {
			return err
		}
		shown := pageFunction{Function: f}
		for _, a := range f.Analyses {
			shown.Analyses = append(shown.Analyses, f.forPage(a))
		}
		functions, drawings = append(functions, shown), append(drawings, d)
	}
	page, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return err
	}
	return page.Execute(w, map[string]any{
		"Title":  r.Functions[0].Name,
		"Style":  template.CSS(pageCSS),
		"Script": template.JS(pageJS),
		"Data": map[string]any{
			"report":   map[string]any{"line": r.Line, "analysis": r.Analysis, "functions": functions},
			"drawings": drawings, "rowHeight": rowHeight, "padding": boxPadding,
		},
	})
}
