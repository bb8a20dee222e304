package suggest_test

import (
	"bytes"
	"flag"
	"go/ast"
	"go/format"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes"
	"github.com/flowvet/flowvet/passes/buildflow"
	"github.com/flowvet/flowvet/passes/internal/suggest/suggesttest"
)

var (
	testdata     = must.Get(filepath.Abs("../../../testdata/fixes"))
	fixingChecks = []string{"deadstore", "redundant", "loopinvariant"}
	update       = flag.Bool("update", false, "rewrite the golden files")

	// noFix marks a line that has a finding without a fix. It is taken out before
	// the analysis, because a comment would itself keep a line from being deleted.
	noFix = regexp.MustCompile(` +//nofix`)
)

// A subject is a file, and the fixes that all checks offer for it at both levels.
type subject struct {
	pkg   *packages.Package
	file  *ast.File
	text  []byte
	fixes [][]analysis.TextEdit

	marked  []int        // the lines with a noFix mark
	unfixed map[int]bool // the lines with findings, and whether none of them has a fix
}

// TestSubsets has each file twice, the second time with CRLF. All are overlays,
// so that Pass.ReadFile would not give their text.
func TestSubsets(t *testing.T) {
	for name, s := range loadSubjects(t) {
		t.Run(name, func(t *testing.T) {
			for _, subset := range s.subsets() {
				s.checkCompiles(t, s.apply(t, subset))
			}
			all := s.apply(t, s.fixes)
			if before, after := comments(t, s.text), comments(t, all); !slices.Equal(before, after) {
				t.Errorf("the comments were %q, and are %q", before, after)
			}
			for _, line := range s.marked {
				if !s.unfixed[line] {
					t.Errorf("line %d has no finding, or has a fix", line)
				}
			}
			if isFormatted(s.text) && !isFormatted(all) {
				t.Errorf("gofmt would change:\n%s", all)
			}
			s.checkGolden(t, name, all)
		})
	}
}

func isFormatted(text []byte) bool { return bytes.Equal(text, must.Get(format.Source(text))) }

// checkGolden wants a golden file for just those files that have fixes.
func (s *subject) checkGolden(t *testing.T, name string, fixed []byte) {
	path := filepath.Join(testdata, strings.Replace(name, "_crlf", "", 1)+".golden")
	got := must.Get(format.Source(fixed))
	if *update && len(s.fixes) > 0 {
		must.Get(0, os.WriteFile(path, got, 0o666))
	}
	want, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		want = s.text
	}
	if !bytes.Equal(got, must.Get(format.Source(want))) {
		t.Errorf("all fixes together give:\n%s", got)
	}
}

func TestGoVersion(t *testing.T) {
	const source = `package p

import "context"

func f(ctx context.Context, c bool) {
	given := ctx.Value(0)
	println(given)
	v := given
	if c {
		v = 1
		println(v)
	}
}
`
	for version, want := range map[string]int{"1.17": 0, "1.18": 1} {
		dir := t.TempDir()
		must.Get(0, os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module p\n\ngo "+version+"\n"), 0o666))
		must.Get(0, os.WriteFile(filepath.Join(dir, "p.go"), []byte(source), 0o666))
		pkg := must.Get(packages.Load(&packages.Config{Mode: packages.LoadAllSyntax | packages.NeedModule, Dir: dir}, "."))[0]
		s := &subject{pkg: pkg, file: pkg.Syntax[0], unfixed: make(map[int]bool)}
		analyze(t, []*packages.Package{pkg}, map[string]*subject{"p.go": s})
		if len(s.unfixed) != 1 || len(s.fixes) != want {
			t.Errorf("go %s: %d findings have %d fixes that write any, want 1 with %d", version, len(s.unfixed), len(s.fixes), want)
		}
	}
}

// subsets returns each fix alone, each pair in one function, and some at random.
func (s *subject) subsets() (subsets [][][]analysis.TextEdit) {
	for i, a := range s.fixes {
		for _, b := range s.fixes[i:] {
			if s.declarationAt(a[0].Pos) == s.declarationAt(b[0].Pos) {
				subsets = append(subsets, [][]analysis.TextEdit{a, b})
			}
		}
	}
	random := rand.New(rand.NewPCG(1, 2))
	for range 20 {
		subsets = append(subsets, slices.DeleteFunc(slices.Clone(s.fixes), func([]analysis.TextEdit) bool { return random.IntN(3) == 0 }))
	}
	return append(subsets, s.fixes)
}

func (s *subject) declarationAt(pos token.Pos) int {
	return slices.IndexFunc(s.file.Decls, func(d ast.Decl) bool { return pos < d.End() })
}

func (s *subject) apply(t *testing.T, fixes [][]analysis.TextEdit) []byte {
	fixed, err := suggesttest.Apply(s.pkg.Fset.File(s.file.Package), s.text, slices.Concat(fixes...))
	if err != nil {
		t.Fatal(err)
	}
	return fixed
}

func (s *subject) checkCompiles(t *testing.T, fixed []byte) {
	file, err := parser.ParseFile(s.pkg.Fset, "fixed.go", fixed, parser.SkipObjectResolution)
	if err == nil {
		files := slices.Clone(s.pkg.Syntax)
		files[slices.Index(files, s.file)] = file
		_, err = (&types.Config{Importer: s}).Check(s.pkg.PkgPath, s.pkg.Fset, files, nil)
	}
	if err != nil {
		t.Fatalf("%v in:\n%s", err, fixed)
	}
}

func (s *subject) Import(path string) (*types.Package, error) { return s.pkg.Imports[path].Types, nil }

func comments(t *testing.T, text []byte) (all []string) {
	file, err := parser.ParseFile(token.NewFileSet(), "", text, parser.ParseComments)
	if err != nil {
		t.Fatal(err)
	}
	for _, group := range file.Comments {
		for _, c := range group.List {
			all = append(all, c.Text)
		}
	}
	slices.Sort(all)
	return all
}

func loadSubjects(t *testing.T) map[string]*subject {
	overlay := make(map[string][]byte)
	marked := make(map[string][]int)
	var patterns []string
	for _, dir := range append([]string{"together"}, fixingChecks...) {
		patterns = append(patterns, "./"+dir, "./"+dir+"_crlf")
		for _, path := range must.Get(filepath.Glob(filepath.Join(testdata, dir, "*"))) {
			if name, extension, _ := strings.Cut(filepath.Base(path), "."); extension == "go" || extension == "txt" {
				text := bytes.ReplaceAll(must.Get(os.ReadFile(path)), []byte("\r"), nil)
				marked[name], text = markedLines(text), noFix.ReplaceAll(text, nil)
				overlay[filepath.Join(testdata, dir, name+".go")] = text
				overlay[filepath.Join(testdata, dir+"_crlf", name+".go")] = bytes.ReplaceAll(text, []byte("\n"), []byte("\r\n"))
			}
		}
	}
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: testdata, Overlay: overlay}, patterns...)
	if err != nil || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the test data does not load: ", err)
	}
	subjects := make(map[string]*subject)
	for _, pkg := range pkgs {
		for _, file := range pkg.Syntax {
			lines := pkg.Fset.File(file.Package)
			name := filepath.ToSlash(must.Get(filepath.Rel(testdata, lines.Name())))
			subjects[name] = &subject{
				pkg: pkg, file: file, text: overlay[lines.Name()],
				marked: marked[strings.TrimSuffix(filepath.Base(name), ".go")], unfixed: make(map[int]bool),
			}
		}
	}
	if len(subjects) != len(overlay) {
		t.Fatalf("loaded %d of %d files", len(subjects), len(overlay))
	}
	analyze(t, pkgs, subjects)
	return subjects
}

func markedLines(text []byte) (lines []int) {
	for i, line := range bytes.Split(text, []byte("\n")) {
		if noFix.Match(line) {
			lines = append(lines, i+1)
		}
	}
	return lines
}

// analyze gives each subject its findings and its distinct fixes, of both levels.
func analyze(t *testing.T, pkgs []*packages.Package, subjects map[string]*subject) {
	fset := pkgs[0].Fset
	byFile := make(map[*token.File]*subject)
	for _, s := range subjects {
		byFile[fset.File(s.file.Package)] = s
	}
	for _, action := range must.Get(checker.Analyze(bothLevels(), pkgs, nil)).Roots {
		if action.Err != nil {
			t.Fatal(action.Err)
		}
		for _, d := range action.Diagnostics {
			s, line := byFile[fset.File(d.Pos)], fset.PositionFor(d.Pos, false).Line
			s.fixes = appendDistinct(t, s.fixes, d)
			unfixed, seen := s.unfixed[line]
			s.unfixed[line] = (unfixed || !seen) && len(d.SuggestedFixes) == 0
		}
	}
}

func bothLevels() []*analysis.Analyzer {
	return slices.Concat(must.Get(passes.Select(fixingChecks, nil)), must.Get(passes.Select(fixingChecks, fixingChecks)))
}

// appendDistinct appends the fix of d, if it has one that is new.
func appendDistinct(t *testing.T, fixes [][]analysis.TextEdit, d analysis.Diagnostic) [][]analysis.TextEdit {
	if d.Category == buildflow.Failure {
		t.Error(d.Message)
	}
	for _, fix := range d.SuggestedFixes {
		if !slices.ContainsFunc(fixes, func(edits []analysis.TextEdit) bool { return reflect.DeepEqual(edits, fix.TextEdits) }) {
			fixes = append(fixes, fix.TextEdits)
		}
	}
	return fixes
}
