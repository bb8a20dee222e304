package suggest

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/tools/go/ast/inspector"
)

// A namer hands out names that hide nothing and that nothing hides.
type namer struct {
	*function
	// meanings has each name that the function mentions or was given. The
	// object is nil unless the name has just one meaning.
	meanings map[string]types.Object
	suffixes map[string]int
}

func (f *function) newNamer() *namer {
	n := &namer{f, make(map[string]types.Object), make(map[string]int)}
	for c := range f.Cursor.Preorder((*ast.Ident)(nil)) {
		id := c.Node().(*ast.Ident)
		object := f.Info.ObjectOf(id)
		if other, seen := n.meanings[id.Name]; seen && other != object {
			object = nil
		}
		n.meanings[id.Name] = object
	}
	return n
}

// isFreeFor reports whether v can be declared before the loop under its own name.
func (n *namer) isFreeFor(v *types.Var, loop inspector.Cursor) bool {
	return n.meanings[v.Name()] == v && n.lookup(loop.Parent(), v.Name(), loop.Node().Pos()) == nil
}

// fresh returns a new name for the value of e, to be declared before the loop.
func (n *namer) fresh(e ast.Expr, loop inspector.Cursor) string {
	base := n.describe(e)
	for {
		name := base
		if n.suffixes[base]++; n.suffixes[base] > 1 {
			if unicode.IsDigit(rune(base[len(base)-1])) {
				name += "_"
			}
			name += strconv.Itoa(n.suffixes[base])
		}
		if _, taken := n.meanings[name]; !taken && n.lookup(loop.Parent(), name, loop.Node().Pos()) == nil {
			n.meanings[name] = nil
			return name
		}
	}
}

const (
	maxWords      = 4
	maxNameLength = 24
)

// describe reads a short expression aloud, as in "widthTimes2", and names a
// longer one for its last operation.
func (n *namer) describe(e ast.Expr) string {
	if isRegexp(n.Info.TypeOf(e)) {
		return "re"
	}
	for _, words := range [][]string{n.words(e), {n.noun(e)}} {
		if len(words) > maxWords || slices.Contains(words, "") {
			continue
		}
		if name := camelCase(words); token.IsIdentifier(name) && len(name) <= maxNameLength {
			return name
		}
	}
	return "invariant"
}

// words has an empty word for what cannot be said.
func (n *namer) words(e ast.Expr) []string {
	switch e := ast.Unparen(e).(type) {
	case *ast.Ident:
		return []string{e.Name}
	case *ast.BasicLit:
		if e.Kind == token.INT {
			return []string{e.Value}
		}
	case *ast.SelectorExpr:
		return n.words(e.Sel)
	case *ast.UnaryExpr:
		return append([]string{prefixes[e.Op]}, n.words(e.X)...)
	case *ast.BinaryExpr:
		x, y := e.X, e.Y
		if _, startsWithDigit := x.(*ast.BasicLit); startsWithDigit && e.Op == token.MUL {
			x, y = y, x
		}
		return slices.Concat(n.words(x), []string{operators[e.Op].verb}, n.words(y))
	case *ast.CallExpr:
		var words []string
		if !n.Info.Types[e.Fun].IsType() {
			words = append(words, n.noun(e))
		}
		for _, arg := range e.Args {
			words = append(words, n.words(arg)...)
		}
		return words
	}
	return []string{""}
}

func (n *namer) noun(e ast.Expr) string {
	switch e := ast.Unparen(e).(type) {
	case *ast.BinaryExpr:
		if isBasic(n.Info.TypeOf(e), types.IsString) {
			return "joined"
		}
		return operators[e.Op].noun
	case *ast.CallExpr:
		if n.Info.Types[e.Fun].IsType() {
			return n.noun(e.Args[0])
		}
		name := n.words(e.Fun)[0]
		if rest, ok := strings.CutPrefix(name, "To"); ok && token.IsExported(rest) {
			return rest
		}
		return name
	}
	return ""
}

var prefixes = map[token.Token]string{token.SUB: "minus", token.NOT: "not", token.XOR: "not"}

var operators = map[token.Token]struct{ verb, noun string }{
	token.ADD: {"plus", "sum"}, token.SUB: {"minus", "difference"},
	token.MUL: {"times", "product"}, token.QUO: {"over", "quotient"}, token.REM: {"mod", "remainder"},
	token.AND: {"and", "masked"}, token.AND_NOT: {"without", "masked"},
	token.OR: {"or", "combined"}, token.XOR: {"xor", "toggled"},
	token.SHL: {"shl", "shifted"}, token.SHR: {"shr", "shifted"},
	token.EQL: {"is", "isEqual"}, token.NEQ: {"isNot", "differs"},
	token.LSS: {"below", "isBelow"}, token.LEQ: {"atMost", "isAtMost"},
	token.GTR: {"above", "isAbove"}, token.GEQ: {"atLeast", "isAtLeast"},
}

func camelCase(words []string) string {
	var name []rune
	for i, word := range words {
		letters := []rune(word)
		switch {
		case i > 0:
			letters[0] = unicode.ToUpper(letters[0])
		case word == strings.ToUpper(word):
			letters = []rune(strings.ToLower(word))
		default:
			letters[0] = unicode.ToLower(letters[0])
		}
		name = append(name, letters...)
	}
	return string(name)
}
