package suggest

import (
	"go/ast"
	"go/types"
	"strconv"
	"unicode"
	"unicode/utf8"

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

// fresh returns a new name for the value of e, to be declared before the
// loop, or "" if it has no good one.
func (n *namer) fresh(e ast.Expr, loop inspector.Cursor) string {
	base := n.describe(e)
	if base == "" {
		return ""
	}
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

// adjectives describe the results of functions that rewrite their one argument.
var adjectives = map[string]string{
	"ToLower": "lower", "ToUpper": "upper", "Clean": "clean",
	"Quote": "quoted", "QuoteMeta": "quoted", "EscapeString": "escaped", "UnescapeString": "unescaped",
}

// describe names the result of a call as a person would, as in "lowerName", or returns "".
func (n *namer) describe(e ast.Expr) string {
	if isRegexp(n.Info.TypeOf(e)) {
		return "re"
	}
	call, ok := e.(*ast.CallExpr)
	if !ok || len(call.Args) != 1 {
		return ""
	}
	adjective, noun := adjectives[lastName(call.Fun)], lastName(call.Args[0])
	if adjective == "" || noun == "" {
		return ""
	}
	initial, size := utf8.DecodeRuneInString(noun)
	return adjective + string(unicode.ToUpper(initial)) + noun[size:]
}

// lastName returns the name in x or p.x, or "".
func lastName(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.Ident:
		return e.Name
	case *ast.SelectorExpr:
		return e.Sel.Name
	}
	return ""
}
