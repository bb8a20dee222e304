package models

import (
	"cmp"
	"encoding/json"
	"fmt"
	"go/types"
	"maps"
	"reflect"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/must"
)

// A List holds the models of a project's settings.
type List []Model

// For returns those that may be about the package with the given import path.
func (l List) For(path string) (found List) {
	for _, m := range l {
		if rest, ok := strings.CutPrefix(m.Name, path+"."); ok && !strings.Contains(rest, "/") {
			found = append(found, m)
		}
	}
	return found
}

// String and Set make a List a flag.Value.
func (l *List) String() string { return string(must.Get(json.Marshal(l))) }

func (l *List) Set(text string) error {
	*l = nil
	return json.Unmarshal([]byte(text), l)
}

// Settings has the project's [List] as its result. A driver that serves several projects
// at once supplies that result itself. Any other host calls [Configure].
var Settings = func() *analysis.Analyzer {
	list := new(List)
	a := &analysis.Analyzer{
		Name:       "flowvetsettings",
		Doc:        "supply the models in flowvet's settings",
		ResultType: reflect.TypeFor[List](),
		Run:        func(*analysis.Pass) (any, error) { return *list, nil },
	}
	a.Flags.Var(list, "models", "the models, as JSON")
	return a
}()

// Configure sets the result of [Settings] for the whole process.
func Configure(list List) error { return Settings.Flags.Set("models", list.String()) }

// Analyzer gathers the models of a package and of all below it. Its result is a *[Set].
var Analyzer = &analysis.Analyzer{
	Name:       "flowvetmodels",
	Doc:        "gather what comments and settings tell flowvet about functions and fields",
	Requires:   []*analysis.Analyzer{Settings},
	ResultType: reflect.TypeFor[*Set](),
	FactTypes:  []analysis.Fact{new(gathered)},
	Run:        run,
}

// A gathered is a Set as a fact. It includes the imports', since go vet offers only those of direct ones.
type gathered struct {
	Models  []Model
	Misfits []Misfit
}

func (*gathered) AFact() {}

func (g *gathered) String() string { return fmt.Sprint(len(g.Models), " models") }

func run(pass *analysis.Pass) (any, error) {
	s := new(Set)
	for _, m := range pass.ResultOf[Settings].(List).For(pass.Pkg.Path()) {
		if err := s.addSetting(pass, m); err != nil {
			s.Misfits = append(s.Misfits, Misfit{m.Source, err.Error()})
		}
	}
	for _, file := range pass.Files {
		s.addComments(pass, file)
	}
	byPath := func(a, b *types.Package) int { return strings.Compare(a.Path(), b.Path()) }
	for _, imported := range slices.SortedFunc(slices.Values(pass.Pkg.Imports()), byPath) {
		if below := new(gathered); pass.ImportPackageFact(imported, below) {
			for _, m := range below.Models {
				s.add(m)
			}
			s.Misfits = append(s.Misfits, below.Misfits...)
		}
	}
	slices.SortFunc(s.Misfits, func(a, b Misfit) int { return cmp.Compare(a.Error(), b.Error()) })
	if s.Misfits = slices.Compact(s.Misfits); s.byName != nil || s.Misfits != nil {
		byName := func(a, b Model) int { return strings.Compare(a.Name, b.Name) }
		pass.ExportPackageFact(&gathered{slices.SortedFunc(maps.Values(s.byName), byName), s.Misfits})
	}
	return s, nil
}
