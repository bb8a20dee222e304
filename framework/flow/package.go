package flow

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// Source is a package that has passed type checking.
type Source struct {
	Fset  *token.FileSet
	Types *types.Package
	Files []*ast.File

	// Info needs Types, Defs, Uses, Implicits, Instances, Selections, Scopes and FileVersions.
	Info *types.Info

	// Knowledge may be nil. Then a call can do anything, and every named
	// constant may depend on the build target.
	Knowledge Knowledge

	// Skip, if not nil, picks declarations whose bodies are of no interest,
	// which saves building them.
	Skip func(*ast.File, *ast.FuncDecl) bool
	// SkipInitializers does the same for the values of package-level variables,
	// and for the function literals in them.
	SkipInitializers bool

	// SkipFile, if not nil, does the same for all the code of a file, with the
	// initializers of its variables.
	SkipFile func(*ast.File) bool
}

// A Package holds the SSA of a package's functions. It is not safe for concurrent use.
type Package struct {
	source     Source
	syntax     *syntaxIndex
	functions  []*ssa.Function
	usesUnsafe bool
	roles      map[*ssa.Function]closureRole
	sharing    map[ssa.Value]sharing
	inspected  map[ssa.Value]bool // the answers of holdsOnlyInspected
	varying    varyingIndex

	definitions map[*ssa.Alloc]ssa.Value // the answers of onlyStored
	stopping    map[*ssa.Function]bool   // and those of neverReturns
	stores      map[Location]*[]Location // shared by the steps that store there

	widths        WidthKnowledge      // or nil
	varyingWidths map[*types.Var]bool // the locals whose inferred type varies, for their closures too

	// These are reused, to spare their tables.
	statements statementFinder
	lowering   lowering
	exprs      exprFinder
}

// NewPackage builds the SSA of src. It fails if go/ssa does.
func NewPackage(src Source) (p *Package, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			p, err = nil, fmt.Errorf("building the SSA of %s: %v", src.Types.Path(), cause)
		}
	}()
	if src.Knowledge == nil {
		src.Knowledge = noKnowledge{}
	}
	files, wanted, info := withoutSkippedBodies(src)
	syntax := newSyntaxIndex(wanted)
	// Only the function literals of an initializer matter, and data can be huge.
	info.InitOrder = slices.DeleteFunc(slices.Clone(info.InitOrder), func(init *types.Initializer) bool {
		return !syntax.hasFunction(init.Rhs)
	})
	prog := ssa.NewProgram(src.Fset, ssa.NaiveForm|ssa.BareInits)
	for _, imported := range neededImports(src, files) {
		prog.CreatePackage(imported, nil, nil, true)
	}
	built := prog.CreatePackage(src.Types, files, info, false)
	built.Build()

	p = &Package{
		source:     src,
		syntax:     syntax,
		usesUnsafe: slices.Contains(src.Types.Imports(), types.Unsafe),
		roles:      make(map[*ssa.Function]closureRole),
		sharing:    make(map[ssa.Value]sharing),
		inspected:  make(map[ssa.Value]bool),

		definitions: make(map[*ssa.Alloc]ssa.Value),
		stopping:    make(map[*ssa.Function]bool),
		stores:      make(map[Location]*[]Location),

		varyingWidths: make(map[*types.Var]bool),
	}
	p.widths, _ = src.Knowledge.(WidthKnowledge)
	p.addLiterals(built.Func("init"))
	for _, file := range files {
		for _, decl := range file.Decls {
			if decl, ok := decl.(*ast.FuncDecl); ok && decl.Body != nil {
				fn := prog.FuncValue(src.Info.Defs[decl.Name].(*types.Func))
				p.functions = append(p.functions, fn)
				p.addLiterals(fn)
			}
		}
	}
	return p, nil
}

// Functions returns the declared functions and the function literals, each
// literal after the function that holds it. Literals that are part of another
// function's graph are left out.
func (p *Package) Functions() []*ssa.Function { return p.functions }

// A Size says how large the graph of a function will be, roughly.
type Size struct{ Blocks, Steps, Vars int }

// Size measures fn, with the literals that are part of its graph, without building it.
func (p *Package) Size(fn *ssa.Function) (size Size) {
	size.Blocks, size.Vars = len(fn.Blocks), len(fn.FreeVars)
	for _, b := range fn.Blocks {
		size.Steps += len(b.Instrs)
		for _, instr := range b.Instrs {
			if alloc, ok := instr.(*ssa.Alloc); ok && !slices.Contains(temporaries, alloc.Comment) {
				size.Vars++
			}
		}
	}
	for _, literal := range fn.AnonFuncs {
		if p.roles[literal] == inlined {
			inner := p.Size(literal)
			size = Size{size.Blocks + inner.Blocks, size.Steps + inner.Steps, size.Vars + inner.Vars - len(literal.FreeVars)}
		}
	}
	return size
}

// temporaries are go/ssa's names for the storage of values that are no variables.
var temporaries = []string{"complit", "slicelit", "varargs", "makeslice", "new"}

func (p *Package) addLiterals(fn *ssa.Function) {
	for _, literal := range fn.AnonFuncs {
		p.roles[literal] = p.roleOf(literal)
		if p.roles[literal] != inlined {
			p.functions = append(p.functions, literal)
		}
		p.addLiterals(literal)
	}
}

// noKnowledge is the Knowledge that claims nothing.
type noKnowledge struct{}

func (noKnowledge) Summary(*types.Func) Summary { return Summary{} }

func (noKnowledge) Portable(e ast.Expr) bool {
	for n := range ast.Preorder(e) {
		if _, named := n.(*ast.Ident); named {
			return false
		}
	}
	return true
}
