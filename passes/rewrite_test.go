package passes_test

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/analysis"
	"golang.org/x/tools/go/analysis/checker"
	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"
	"golang.org/x/tools/go/packages"

	"github.com/flowvet/flowvet/internal/claim"
	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/passes"
)

// A rewrite changes how a file is written, but not what it does, nor the line that anything is on.
type rewrite func(*sourceFile)

var rewrites = map[string]rewrite{
	"comments": addComments,
	"var":      declareWithVar,
	"switch":   switchForIf,
	"log":      addLogLines,
	"names":    renameFunctions,
}

func TestHarmlessRewritesChangeNoFinding(t *testing.T) {
	root := must.Get(filepath.Abs("../testdata/checks"))
	originals := loadFixtures(t, root, nil, "./...")
	want := defaultFindings(t, originals, root)
	if len(want) < 300 {
		t.Fatalf("the fixtures have only %d findings", len(want))
	}

	overlay := make(map[string][]byte)
	for name, apply := range rewrites {
		edits := 0
		for _, pkg := range originals {
			for _, syntax := range pkg.Syntax {
				f := newSourceFile(pkg, syntax, root, want)
				apply(f)
				overlay[filepath.Join(root, "rewritten", name, f.path)] = f.edited()
				edits += len(f.edits)
			}
		}
		if edits < 500 {
			t.Errorf("%s made only %d edits", name, edits)
		}
	}
	got := defaultFindings(t, loadFixtures(t, root, overlay, "./rewritten/..."), filepath.Join(root, "rewritten"))

	for name := range rewrites {
		for _, at := range slices.SortedFunc(maps.Keys(want), site.compare) {
			rewritten := site{filepath.Join(name, at.path), at.line, at.check}
			if _, found := got[rewritten]; !found {
				t.Errorf("%v is lost: %s", rewritten, want[at])
			}
			delete(got, rewritten)
		}
	}
	for _, at := range slices.SortedFunc(maps.Keys(got), site.compare) {
		t.Errorf("%v is new: %s", at, got[at])
	}
}

func addComments(f *sourceFile) {
	for c := range f.Preorder((*ast.BlockStmt)(nil)) {
		for _, statement := range c.Node().(*ast.BlockStmt).List {
			f.insert(statement.Pos(), "/* step */ ")
		}
	}
}

func declareWithVar(f *sourceFile) {
	for c := range f.Preorder((*ast.AssignStmt)(nil)) {
		assignment := c.Node().(*ast.AssignStmt)
		reuses := func(e ast.Expr) bool { return f.info.Uses[e.(*ast.Ident)] != nil }
		if assignment.Tok == token.DEFINE && isListed(c) && !slices.ContainsFunc(assignment.Lhs, reuses) {
			f.insert(assignment.Pos(), "var ")
			f.replace(assignment.TokPos, assignment.TokPos+1, "")
		}
	}
}

func switchForIf(f *sourceFile) {
	for c := range f.Preorder((*ast.IfStmt)(nil)) {
		statement := c.Node().(*ast.IfStmt)
		if statement.Else != nil || !isListed(c) || hasBreak(c) || !types.Identical(types.Default(f.info.TypeOf(statement.Cond)), types.Typ[types.Bool]) {
			continue
		}
		f.replace(statement.If, statement.If+2, "switch")
		f.insert(statement.Cond.Pos(), "{ case ")
		f.replace(statement.Body.Lbrace, statement.Body.Lbrace+1, ":")
	}
}

// addLogLines logs before each statement of a function that has a finding. A
// log line in another would make its callers' second call of it worth making.
// It stops at a defer statement: were a later one to panic, that would see other values.
func addLogLines(f *sourceFile) {
	for c := range f.Preorder((*ast.FuncDecl)(nil)) {
		if decl := c.Node().(*ast.FuncDecl); decl.Body != nil && len(f.checksIn(decl)) > 0 {
			line := `trace.Print("step"); `
			if checks := f.checksIn(decl); checks["redundant"] || checks["constcond"] {
				line = `println("step"); ` // these prove that memory is unchanged, and a logger's writer may change it
			}
			for _, statement := range decl.Body.List {
				f.insert(statement.Pos(), line)
				if _, defers := statement.(*ast.DeferStmt); defers {
					break
				}
			}
		}
	}
	if file := f.Node().(*ast.File); len(f.edits) > 0 {
		f.insert(file.Name.End(), `; import trace "log"`)
		f.insert(file.FileEnd, "\nvar _ = trace.Print\n")
	}
}

// renameFunctions takes the meaning from the names of the private functions that have a body.
func renameFunctions(f *sourceFile) {
	for c := range f.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		fn, ok := f.info.ObjectOf(id).(*types.Func)
		if ok && f.inView[fn.Origin()] && !fn.Exported() && !slices.Contains([]string{"init", "main", "_"}, fn.Name()) {
			f.replace(id.Pos(), id.End(), fmt.Sprint("f", int(fn.Origin().Pos())))
		}
	}
}

func isListed(statement inspector.Cursor) bool {
	kind := statement.ParentEdgeKind()
	return kind == edge.BlockStmt_List || kind == edge.CaseClause_Body || kind == edge.CommClause_Body
}

func hasBreak(statement inspector.Cursor) bool {
	for c := range statement.Preorder((*ast.BranchStmt)(nil)) {
		if c.Node().(*ast.BranchStmt).Tok == token.BREAK {
			return true
		}
	}
	return false
}

// A site is where a check has a finding.
type site struct {
	path  string
	line  int
	check string
}

func (s site) String() string { return fmt.Sprintf("%s:%d (%s)", s.path, s.line, s.check) }

func (s site) compare(other site) int {
	return cmp.Or(cmp.Compare(s.path, other.path), cmp.Compare(s.line, other.line), cmp.Compare(s.check, other.check))
}

func loadFixtures(t *testing.T, root string, overlay map[string][]byte, pattern string) []*packages.Package {
	t.Helper()
	pkgs, err := packages.Load(&packages.Config{Mode: packages.LoadAllSyntax, Dir: root, Overlay: overlay}, pattern)
	if err != nil || len(pkgs) == 0 || packages.PrintErrors(pkgs) > 0 {
		t.Fatal("the fixtures do not load: ", err)
	}
	return pkgs
}

// defaultFindings returns the messages by site, with paths from root.
func defaultFindings(t *testing.T, pkgs []*packages.Package, root string) map[site]string {
	t.Helper()
	return findingsOf(t, passes.Analyzers(), pkgs, root)
}

// findingsOf returns each message, after "suspect: " if it is one.
func findingsOf(t *testing.T, analyzers []*analysis.Analyzer, pkgs []*packages.Package, root string) map[site]string {
	t.Helper()
	findings := make(map[site]string)
	for _, action := range must.Get(checker.Analyze(analyzers, pkgs, nil)).Roots {
		if action.Err != nil {
			t.Fatalf("%s: %v", action, action.Err)
		}
		claims, _ := action.Result.([]*claim.Claim)
		for _, c := range claims {
			if err := c.Validate(); err != nil {
				t.Errorf("%s: %v", c.Message(), err)
			}
		}
		for _, d := range action.Diagnostics {
			if len(d.Related) > 0 && d.Related[0].Message == claim.SuspectNote {
				d.Message = "suspect: " + d.Message
			}
			at := action.Package.Fset.PositionFor(d.Pos, false)
			findings[site{strings.TrimPrefix(at.Filename, root+string(filepath.Separator)), at.Line, action.Analyzer.Name}] = d.Message
		}
	}
	return findings
}

// A sourceFile collects the edits to a fixture.
type sourceFile struct {
	inspector.Cursor
	path     string // from the root of the fixtures
	tokens   *token.File
	info     *types.Info
	inView   map[types.Object]bool // the functions of its package that have a body
	findings map[site]string
	edits    []edit
}

type edit struct {
	start, end int
	text       string
}

func newSourceFile(pkg *packages.Package, syntax *ast.File, root string, findings map[site]string) *sourceFile {
	file, _ := inspector.New([]*ast.File{syntax}).Root().FirstChild()
	tokens := pkg.Fset.File(syntax.Pos())
	inView := make(map[types.Object]bool)
	for _, other := range pkg.Syntax {
		for _, decl := range other.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Recv == nil && decl.Body != nil {
				inView[pkg.TypesInfo.Defs[decl.Name]] = true
			}
		}
	}
	return &sourceFile{Cursor: file, path: must.Get(filepath.Rel(root, tokens.Name())), tokens: tokens, info: pkg.TypesInfo, inView: inView, findings: findings}
}

func (f *sourceFile) insert(at token.Pos, text string) { f.replace(at, at, text) }

func (f *sourceFile) replace(start, end token.Pos, text string) {
	f.edits = append(f.edits, edit{f.tokens.Offset(start), f.tokens.Offset(end), text})
}

// checksIn returns the checks that have a finding in n.
func (f *sourceFile) checksIn(n ast.Node) map[string]bool {
	first, last := f.tokens.PositionFor(n.Pos(), false).Line, f.tokens.PositionFor(n.End(), false).Line
	checks := make(map[string]bool)
	for at := range f.findings {
		if at.path == f.path && first <= at.line && at.line <= last {
			checks[at.check] = true
		}
	}
	return checks
}

func (f *sourceFile) edited() []byte {
	text := must.Get(os.ReadFile(f.tokens.Name()))
	slices.SortStableFunc(f.edits, func(a, b edit) int { return a.start - b.start })
	for _, e := range slices.Backward(f.edits) {
		text = slices.Replace(text, e.start, e.end, []byte(e.text)...)
	}
	return text
}
