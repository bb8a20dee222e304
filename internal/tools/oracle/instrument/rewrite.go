package instrument

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/edge"
	"golang.org/x/tools/go/ast/inspector"

	"github.com/flowvet/flowvet/internal/tools/oracle/inprocess"
)

// A Rewriter prints a file's declarations with additions. Additions belong to
// nodes, not to offsets, so that they nest and survive being printed twice.
type Rewriter struct {
	*inprocess.File
	Claims []Claim // probes name a claim by its index here

	root   inspector.Cursor
	prefix string // starts each package-level name, so that programs can share a package
	cells  int

	wrappers map[ast.Node][]func(string) string // innermost first
	openings map[token.Pos]string               // statements to put after a brace or colon
	stores   map[ast.Node]*stores
}

// New returns a rewriter that so far only renames and limits the number of steps.
func New(f *inprocess.File, prefix string) *Rewriter {
	root, _ := inspector.New([]*ast.File{f.Syntax}).Root().FirstChild()
	r := &Rewriter{
		File: f, root: root, prefix: prefix,
		wrappers: map[ast.Node][]func(string) string{},
		openings: map[token.Pos]string{},
		stores:   map[ast.Node]*stores{},
	}
	r.limitSteps()
	return r
}

// limitSteps makes every cycle of control use up fuel.
func (r *Rewriter) limitSteps() {
	for c := range r.root.Preorder() {
		switch n := c.Node().(type) {
		case *ast.FuncDecl, *ast.ForStmt, *ast.RangeStmt:
			r.open(n, "probe.Step()")
		case *ast.FuncLit:
			// A goroutine that a panic abandons may start during a later run, and must leave its fuel alone.
			if c.Parent().ParentEdgeKind() != edge.GoStmt_Call {
				r.open(n, "probe.Step()")
			}
		case *ast.BranchStmt:
			if n.Tok == token.GOTO {
				r.before(n, "probe.Step()")
			}
		}
	}
}

// around puts n last among the arguments of a call, which format opens.
func (r *Rewriter) around(n ast.Node, format string, args ...any) {
	call := fmt.Sprintf(format, args...)
	r.wrap(n, func(text string) string { return call + text + ")" })
}

// aroundPlace is like around for a call that takes and returns n's address.
func (r *Rewriter) aroundPlace(n ast.Node, format string, args ...any) {
	call := fmt.Sprintf(format, args...)
	wrapper := func(text string) string { return "(*" + call + "&" + text + "))" }
	r.wrappers[n] = slices.Insert(r.wrappers[n], 0, wrapper) // other wrappers leave no address to take
}

func (r *Rewriter) before(n ast.Node, stmt string) {
	r.wrap(n, func(text string) string { return stmt + "; " + text })
}

func (r *Rewriter) after(n ast.Node, stmt string) {
	r.wrap(n, func(text string) string { return text + "; " + stmt })
}

func (r *Rewriter) wrap(n ast.Node, wrapper func(string) string) {
	r.wrappers[n] = append(r.wrappers[n], wrapper)
}

// open adds a statement at the start of n's body, after those added earlier.
func (r *Rewriter) open(n ast.Node, stmt string) {
	r.openings[opening(n)] += stmt + "; "
}

func opening(n ast.Node) token.Pos {
	switch n := n.(type) {
	case *ast.FuncDecl:
		return n.Body.Lbrace
	case *ast.FuncLit:
		return n.Body.Lbrace
	case *ast.ForStmt:
		return n.Body.Lbrace
	case *ast.RangeStmt:
		return n.Body.Lbrace
	case *ast.CaseClause:
		return n.Colon
	case *ast.CommClause:
		return n.Colon
	}
	return n.(*ast.BlockStmt).Lbrace
}

// local declares a variable in the innermost function around all the nodes.
func (r *Rewriter) local(typ string, first inspector.Cursor, others ...inspector.Cursor) string {
	r.cells++
	name := fmt.Sprint("probe", r.cells)
	r.open(commonFunc(first, others...).Node(), fmt.Sprintf("var %s probe.%s; _ = &%[1]s", name, typ))
	return name
}

// commonFunc returns the innermost function around all the nodes, which must be in one declaration.
func commonFunc(first inspector.Cursor, others ...inspector.Cursor) inspector.Cursor {
	fn := enclosingFunc(first)
	for slices.ContainsFunc(others, func(c inspector.Cursor) bool { return !fn.Contains(c) }) {
		fn = enclosingFunc(fn.Parent())
	}
	return fn
}

// typeOf spells the type of a variable that could hold e.
func (r *Rewriter) typeOf(e ast.Expr) string { return r.spell(r.Info.TypeOf(e)) }

func (r *Rewriter) spell(t types.Type) string {
	text := types.TypeString(types.Default(t), func(pkg *types.Package) string {
		if pkg == r.Types {
			return r.prefix
		}
		return pkg.Name()
	})
	return strings.ReplaceAll(text, r.prefix+".", r.prefix)
}

// Rewritten returns the file as a part of package main.
func (r *Rewriter) Rewritten() []byte {
	out := fmt.Appendf(nil, "package main\n\nimport %q\n", ProbePath)
	for _, decl := range r.Syntax.Decls {
		out = fmt.Appendf(out, "\n%s\n", r.print(decl))
	}
	return out
}

func (r *Rewriter) print(n ast.Node) string {
	var text string
	if s := r.stores[n]; s != nil {
		text = r.printStores(n, s)
	} else {
		text = r.printPlain(n)
	}
	for _, wrapper := range r.wrappers[n] {
		text = wrapper(text)
	}
	return text
}

func (r *Rewriter) printPlain(n ast.Node) string {
	if id, ok := n.(*ast.Ident); ok {
		if r.isRenamed(r.Info.ObjectOf(id)) {
			return r.prefix + id.Name
		}
		return id.Name
	}
	var out strings.Builder
	pos := n.Pos()
	copyUntil := func(end token.Pos) {
		for ; pos < end; pos++ {
			c := r.Source[r.Token.Offset(pos)]
			out.WriteByte(c)
			if c == '{' || c == ':' {
				out.WriteString(r.openings[pos])
			}
		}
	}
	eachChild(n, func(child ast.Node) {
		copyUntil(child.Pos())
		out.WriteString(r.print(child))
		pos = child.End()
	})
	copyUntil(n.End())
	return out.String()
}

// isRenamed holds for package-level objects, and for the fields that embed them.
func (r *Rewriter) isRenamed(obj types.Object) bool {
	if field, ok := obj.(*types.Var); ok && field.Embedded() {
		return field.Pkg() == r.Types && r.Types.Scope().Lookup(field.Name()) != nil
	}
	return obj != nil && obj.Parent() == r.Types.Scope()
}

// eachChild visits the children of n in order. None overlaps another.
func eachChild(n ast.Node, visit func(ast.Node)) {
	ast.Inspect(n, func(child ast.Node) bool {
		switch child.(type) {
		case nil, *ast.CommentGroup:
			return false
		case *ast.FuncType: // a declaration's spans its receiver and name
			return true
		}
		if child != n {
			visit(child)
		}
		return child == n
	})
}
