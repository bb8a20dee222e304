package driver

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
	"testing"
)

func TestEmptiedTablesKeepTheirTypes(t *testing.T) {
	many := func(element string) string { return strings.Repeat(element+", ", minTableSize) }
	for _, c := range []struct {
		literal, typ string
		emptied      bool
	}{
		{"[]int{" + many("-1") + "}", "[]int", true},
		{"[...]string{" + many(`"a"`) + "}", "[1000]string", true},
		{"[][2]int{" + many("{1, 2}") + "}", "[][2]int", true},
		{"&struct{ a []int }{[]int{" + many("1") + "}}", "*struct{a []int}", true},
		{"map[int]string{1: `" + many("a") + "`}", "map[int]string", true},
		{"[...]int{5: 1, " + many("1") + "}", "[1006]int", false},
		{"[]func(){" + many("f") + "}", "[]func()", false},
		{"func() []int { return []int{" + many("1") + "} }", "func() []int", false},
		{"[]int{1, 2}", "[]int", false},
	} {
		fset := token.NewFileSet()
		file, err := parser.ParseFile(fset, "p.go", "package p\nfunc f() {}\nvar table = "+c.literal, 0)
		if err != nil {
			t.Fatal(err)
		}
		before := countNodes(file)
		emptyTables(file)
		pkg, err := new(types.Config).Check("p", fset, []*ast.File{file}, nil)
		if err != nil {
			t.Fatal(err)
		}
		if typ, emptied := pkg.Scope().Lookup("table").Type().String(), countNodes(file) < before; typ != c.typ || emptied != c.emptied {
			t.Errorf("%.30s: got a %s, emptied %t; want a %s, emptied %t", c.literal, typ, emptied, c.typ, c.emptied)
		}
	}
}

func countNodes(root ast.Node) (count int) {
	for range ast.Preorder(root) {
		count++
	}
	return count
}
