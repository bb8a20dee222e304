package settings

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/flowvet/flowvet/passes"
)

// Teams keep these files, so each must mean the same for as long as version 1 is read.
func TestVersion1(t *testing.T) {
	for text, want := range map[string]Settings{
		"":                           {},
		"# nothing yet\nversion = 1": {},
		"strict = true":              {Selection: passes.Selection{Strict: passes.Names()}},
		"suspect = ['leak']":         {Selection: passes.Selection{Suspect: []string{"leak"}}},
		"strict = false":             {},
		"checks = []\ntags = []":     {Selection: passes.Selection{Checks: []string{}}, Tags: []string{}},
		`checks = ["uninit", 'deadstore'] # why
strict = ["uninit"]
"tags" = ["integration", "go1.26"]
exclude = [
	"./legacy/**",
	"old/",
]`: {
			Selection: passes.Selection{Checks: []string{"uninit", "deadstore"}, Strict: []string{"uninit"}},
			Tags:      []string{"integration", "go1.26"}, Exclude: []string{"legacy/**", "old"},
		},
	} {
		for _, saved := range asSaved(text) {
			if got, err := Parse("", saved); err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%q gives %+v, %v; want %+v", saved, got, err, want)
			}
		}
	}
}

func asSaved(text string) []string {
	return []string{text, text + "\n", "\uFEFF" + strings.ReplaceAll(text+"\n", "\n", "\r\n")}
}

func TestWrongFileIsAnErrorWithItsLine(t *testing.T) {
	for text, want := range map[string]string{
		"\n\ncheks = []":                  `:3: unknown key "cheks"`,
		"Checks = []":                     `:1: unknown key "Checks"`,
		"tags = []\n[linters]\na = 1":     `:2: unknown key "linters"`,
		"\n[tool.flowvet]\nstrict = true": `:2: unknown key "tool"`,
		"\nrun.tests = false":             `:2: unknown key "run"`,
		"[model]\nfunc = 'a.B'":           `:1: each model must start with the line [[model]]`,
		"[[model]]\nfunc = 'a.B'\nmaynil = true\n[[model]]\nfunc = 'a.C'\nopens = 'Close'": `:6: opens must be a list`,
		"[[model]]\nfunc = 'a.B'\nopen = []\n[[model]]\nfunc = 'a.C'\nopen = []":           `:3: unknown key "open" in a model`,
		"\n[[model]]\nfunc = 'a.B'":                                                `:2: the model of a.B says nothing`,
		"[[model]]\nnoreturn = true":                                               `:1: a model needs func or field`,
		"[[model]]\nfunc = '(*a.T).B'\nnoreturn = true":                            `:2: func must be one name`,
		"[[model]]\nfunc = 'a.B'\nnoreturn = 'yes'":                                `:3: noreturn must be true or false`,
		"[[model]]\nfunc = 'a.B'\nguardedby = 'mu'":                                `:3: guardedby goes with field, not with func`,
		"model = [\n{func = 'a.B', maynil = true},\n{func = 'a.C', owns = []},\n]": `:3: owns must be a list`,
		"\n[[rules]]":            `:2: unknown key "rules"`,
		"\nzzz = 1\naaa = 2":     `:2: unknown key "zzz"`,
		"\nchecks = 'uninit'":    ":2: checks must be a list",
		"\nchecks.uninit = true": ":2: checks must be a list",
		"\nchecks = [1]":         ":2: checks must be a list",
		"checks = [\n# 'unint'\n'uninit',\n'unint',\n]": `:4: unknown check "unint"`,
		"\nstrict = 'true'":                             ":2: strict must be true, false or a list",
		"\nstrict = ['nosuch']":                         `:2: unknown check "nosuch"`,
		"\ntags = ['a,b']":                              `:2: "a,b" is not a build tag`,
		"\ntags = ['']":                                 `:2: "" is not a build tag`,
		"\nexclude = ['[a']":                            `:2: the pattern "[a" has a bracket`,
		"\nexclude = ['old\\x']":                        `:2: the pattern "old\\x" must use /`,
		"\nexclude = [\"old\\new\"]":                    `:2: the pattern "old\new" must use /`,
		"\nexclude = ['old/...']":                       "must use **",
		"\nexclude = ['/old']":                          "must name something below",
		"\nexclude = ['C:/old']":                        "must name something below",
		"\nexclude = ['../old']":                        "must name something below",
		"\nexclude = ['']":                              "must name something below",
		"\nexclude = ['!old']":                          "nothing can be included again",
		"later = 1\nversion = 2":                        ":2: version 2 of this file needs a newer flowvet",
		"version = '1'":                                 ":1: version must be the number 1",
		"tags = []\ntags = []":                          ":2: not valid TOML",
		"\nchecks: [uninit]":                            ":2: not valid TOML",
		"\nchecks = [uninit]":                           ":2: not valid TOML",
		"\n# caf\xe9":                                   ":2: this line is not UTF-8",
		"t\x00a\x00":                                    ": the file seems to be in UTF-16",
	} {
		for _, saved := range asSaved(text) {
			if _, err := Parse("f", saved); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%q gives the error %v, want %s", saved, err, want)
			}
		}
	}
}

func TestExcludes(t *testing.T) {
	top := t.TempDir()
	s := Settings{Path: filepath.Join(top, "my app", FileName), Exclude: []string{"legacy/**", "old", "**/*_gen.go", "*.pb.go", "cmd/{a,b}/main.go"}}
	for name, want := range map[string]bool{
		"legacy": true, "legacy/a/b.go": true, "legacy2/a.go": false, "sub/legacy/a.go": false,
		"old/a/b.go": true, "old.go": false, "Old/a.go": false,
		"a_gen.go": true, "x/y/a_gen.go": true, "../a_gen.go": false,
		"a.pb.go": true, "x/a.pb.go": false,
		"cmd/b/main.go": true, "cmd/c/main.go": false, ".": false,
	} {
		if got := s.Excludes(filepath.Join(top, "my app", name)); got != want {
			t.Errorf("Excludes(%s) = %t", name, got)
		}
	}
}

func TestFileThatCannotBeReadIsAnError(t *testing.T) {
	dir := t.TempDir()
	if err := os.Symlink("nowhere", filepath.Join(dir, FileName)); err != nil {
		t.Fatal(err)
	}
	_, err := Find(filepath.Join(dir, "below"))
	if wrong, ok := errors.AsType[*Error](err); !ok || !strings.HasPrefix(wrong.Message, "cannot be read") {
		t.Errorf("got %v", err)
	}
}
