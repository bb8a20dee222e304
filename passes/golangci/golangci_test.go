package golangci

import (
	"go/ast"
	"path/filepath"
	"strings"
	"testing"

	"github.com/golangci/plugin-module-register/register"
	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/analysistest"

	"github.com/flowvet/flowvet/passes"
)

type yaml = map[string]any

// build does what golangci-lint does with the plugin.
func build(t *testing.T, settings any) ([]*analysis.Analyzer, error) {
	t.Helper()
	construct, err := register.GetPlugin("flowvet")
	if err != nil {
		t.Fatal(err)
	}
	p, err := construct(settings)
	if err != nil {
		return nil, err
	}
	return p.BuildAnalyzers()
}

func TestSettingsChooseChecksAndLevels(t *testing.T) {
	for _, test := range []struct {
		settings any
		want     string // a star marks a strict check
	}{
		{nil, strings.Join(passes.Names(), " ") + " ignorecomment"},
		{yaml{"checks": []any{"uninit", "hoist"}, "strict": []any{"hoist"}}, "uninit hoist* ignorecomment"},
		{yaml{"checks": []any{"uninit", "hoist"}, "strict": true}, "uninit* hoist* ignorecomment"},
		{yaml{"checks": []any{"uninit"}, "strict": false}, "uninit ignorecomment"},
		{yaml{"checks": []any{"uninit"}, "strict": nil}, "uninit ignorecomment"},
	} {
		analyzers, err := build(t, test.settings)
		if err == nil {
			err = analysis.Validate(analyzers)
		}
		if err != nil {
			t.Fatalf("%v: %v", test.settings, err)
		}
		var names []string
		for _, a := range analyzers {
			name := a.Name
			if strict := a.Flags.Lookup("strict"); strict != nil && strict.Value.String() == "true" {
				name += "*"
			}
			names = append(names, name)
		}
		if got := strings.Join(names, " "); got != test.want {
			t.Errorf("%v selects %s, want %s", test.settings, got, test.want)
		}
	}
}

func TestWrongSettingIsNamed(t *testing.T) {
	for _, test := range []struct {
		settings any
		want     string
	}{
		{yaml{"cheks": []any{"uninit"}}, `"cheks"`},
		{yaml{"checks": []any{"unint"}}, `"unint"`},
		{yaml{"strict": []any{"hoisted"}}, `"hoisted"`},
		{yaml{"checks": "uninit"}, `"checks" must be a list`},
		{yaml{"checks": []any{1}}, `"checks" must be a list`},
		{yaml{"strict": yaml{"uninit": true}}, `"strict" must be a list`},
		{[]any{"uninit"}, "the settings are checks, suspect, strict, custom and models"},
		{yaml{"models": []any{"a.B"}}, "must be a list of models"},
		{yaml{"models": []any{yaml{"func": "a.B", "noreturn": true}, yaml{"func": "a.C"}}}, "entry 2 of the plugin's models: the model of a.C says nothing"},
	} {
		if _, err := build(t, test.settings); err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%v: got error %v, want one with %s", test.settings, err, test.want)
		}
	}
}

func TestFindingsAsTheHostNeedsThem(t *testing.T) {
	analyzers, err := build(t, yaml{"checks": []any{"deadstore"}})
	if err != nil {
		t.Fatal(err)
	}
	dir, err := filepath.Abs("../../testdata/golangci")
	if err != nil {
		t.Fatal(err)
	}
	for _, result := range analysistest.Run(t, dir, analyzers[0], "nolint") {
		for _, d := range result.Diagnostics {
			if len(d.Related) > 0 {
				t.Errorf("%q has related positions", d.Message)
			}
		}
	}
}

func TestHostApplies(t *testing.T) {
	for text, want := range map[string]bool{
		"//nolint":                           true,
		"// nolint // why":                   true,
		"//nolint:all":                       true,
		"//nolint:errcheck, FlowVet // why":  true,
		"//nolint:errcheck // not flowvet":   false,
		"//nolint:flowvet but with no slash": false,
		"//nolintlint":                       false,
		"/* nolint */":                       false,
		"//flowvet:ignore deadstore why":     false,
	} {
		if got := hostApplies(&ast.Comment{Text: text}); got != want {
			t.Errorf("hostApplies(%q) = %t", text, got)
		}
	}
}
