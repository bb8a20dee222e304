package driver

import (
	"go/ast"
	"go/token"
	"slices"
	"strconv"
)

// minTableSize is how many bytes a literal must have for it to be worth emptying.
const minTableSize = 1000

// emptyTables removes the elements of the large arrays, slices and maps of plain data that
// package-level variables start with. They say nothing about any function, and are a tenth of the work.
func emptyTables(file *ast.File) {
	for _, decl := range file.Decls {
		if decl, ok := decl.(*ast.GenDecl); ok && decl.Tok == token.VAR {
			ast.Inspect(decl, func(n ast.Node) bool {
				if literal, ok := n.(*ast.CompositeLit); ok {
					emptyIfTable(literal)
				}
				_, isCode := n.(*ast.FuncLit)
				return n != nil && !isCode && n.End()-n.Pos() >= minTableSize
			})
		}
	}
}

func emptyIfTable(literal *ast.CompositeLit) {
	if literal.End()-literal.Pos() < minTableSize || !isPlainData(literal.Elts...) {
		return
	}
	switch t := literal.Type.(type) {
	case *ast.MapType:
	case *ast.ArrayType:
		if dots, counted := t.Len.(*ast.Ellipsis); counted {
			if slices.ContainsFunc(literal.Elts, func(e ast.Expr) bool { _, keyed := e.(*ast.KeyValueExpr); return keyed }) {
				return
			}
			t.Len = &ast.BasicLit{ValuePos: dots.Pos(), Kind: token.INT, Value: strconv.Itoa(len(literal.Elts))}
		}
	default:
		return
	}
	literal.Elts = nil
}

// isPlainData reports whether the expressions only spell out values. Having
// no names, they use no import and mention no function.
func isPlainData(list ...ast.Expr) bool {
	return !slices.ContainsFunc(list, func(e ast.Expr) bool {
		switch e := e.(type) {
		case *ast.BasicLit:
			return false
		case *ast.UnaryExpr:
			return !isPlainData(e.X)
		case *ast.KeyValueExpr:
			return !isPlainData(e.Key, e.Value)
		case *ast.CompositeLit:
			return e.Type != nil || !isPlainData(e.Elts...)
		}
		return true
	})
}
