package fingerprint

import (
	"cmp"
	"go/ast"
	"go/parser"
	"go/scanner"
	"go/token"
	"slices"
	"sort"
	"strings"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A File is Go source without its layout.
type File struct {
	pkg          string
	tokens       []sourceToken
	comments     []sourceToken
	declarations []declaration

	// These describe each line that has code.
	lines   []string
	numbers []int
}

type sourceToken struct {
	offset, line int
	text         string
}

// A declaration is a function, or a var or const specification, at the top level.
type declaration struct {
	name       string
	start, end token.Position
	nameOffset int
}

// Parse reads as much of text as is Go.
func Parse(text []byte) *File {
	f := new(File)
	f.readDeclarations(text)
	f.readTokens(text)
	for start, end := 0, 0; start < len(f.tokens); start = end {
		var words []string
		for ; end < len(f.tokens) && f.tokens[end].line == f.tokens[start].line; end++ {
			words = append(words, f.tokens[end].text)
		}
		f.lines, f.numbers = append(f.lines, strings.Join(words, " ")), append(f.numbers, f.tokens[start].line)
	}
	return f
}

func (f *File) readDeclarations(text []byte) {
	fset := token.NewFileSet()
	syntax, _ := parser.ParseFile(fset, "", string(text), parser.SkipObjectResolution) // it is partial on an error
	f.pkg = syntax.Name.Name
	add := func(prefix string, name *ast.Ident, node ast.Node) {
		at := func(pos token.Pos) token.Position { return fset.PositionFor(pos, false) }
		f.declarations = append(f.declarations, declaration{prefix + name.Name, at(node.Pos()), at(node.End()), at(name.Pos()).Offset})
	}
	for _, decl := range syntax.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			add(receiverPrefix(decl), decl.Name, decl)
		case *ast.GenDecl:
			for _, spec := range decl.Specs {
				if spec, ok := spec.(*ast.ValueSpec); ok {
					add("", spec.Names[0], spec)
				}
			}
		}
	}
}

// receiverPrefix returns "T." for a method of T, *T or T[E].
func receiverPrefix(decl *ast.FuncDecl) string {
	if decl.Recv.NumFields() > 0 {
		for node := range ast.Preorder(decl.Recv.List[0].Type) {
			if name, ok := node.(*ast.Ident); ok {
				return name.Name + "."
			}
		}
	}
	return ""
}

// readTokens leaves out semicolons, which layout decides, and the names of the declarations.
func (f *File) readTokens(text []byte) {
	file := token.NewFileSet().AddFile("", -1, len(text))
	var s scanner.Scanner
	s.Init(file, text, nil, scanner.ScanComments)
	for pos, kind, literal := s.Scan(); kind != token.EOF; pos, kind, literal = s.Scan() {
		at := file.PositionFor(pos, false)
		t := sourceToken{at.Offset, at.Line, cmp.Or(literal, kind.String())}
		switch d, declared := f.declarationAt(t.offset); {
		case kind == token.COMMENT:
			f.comments = append(f.comments, t)
		case kind != token.SEMICOLON && !(declared && d.nameOffset == t.offset):
			f.tokens = append(f.tokens, t)
		}
	}
}

func (f *File) declarationAt(offset int) (declaration, bool) {
	i := sort.Search(len(f.declarations), func(i int) bool { return f.declarations[i].end.Offset > offset })
	if i == len(f.declarations) || f.declarations[i].start.Offset > offset {
		return declaration{}, false
	}
	return f.declarations[i], true
}

func (f *File) site(finding *driver.Finding) Site {
	at := finding.Start
	d, declared := f.declarationAt(at.Offset)
	site := Site{Finding: finding, Source: f, Identity: Identity{Check: finding.Check, Package: f.pkg, Function: d.name}}
	line, hasCode := slices.BinarySearch(f.numbers, at.Line)
	next := line
	if hasCode {
		site.Identity.Code = f.lines[line]
		site.Token = tokensBefore(f.tokens, at.Offset) - tokensBefore(f.tokens, at.Offset-(at.Column-1))
		next++
	}
	if i := tokensBefore(f.comments, at.Offset+1) - 1; i >= 0 && at.Offset < f.comments[i].offset+len(f.comments[i].text) {
		site.Identity.Code = commentCode(f.comments[i])
	}
	if declared {
		first, _ := slices.BinarySearch(f.numbers, d.start.Line)
		end, _ := slices.BinarySearch(f.numbers, d.end.Line+1)
		site.Before, site.After = f.lines[min(first, line):line], f.lines[next:max(next, end)]
	}
	return site
}

func tokensBefore(tokens []sourceToken, offset int) int {
	return sort.Search(len(tokens), func(i int) bool { return tokens[i].offset >= offset })
}

// Declares returns how many declarations have the name. Only init and _ can have
// several. The name "" stands for the file itself.
func (f *File) Declares(name string) (count int) {
	if name == "" && f.pkg != "" {
		return 1
	}
	for _, d := range f.declarations {
		if d.name == name {
			count++
		}
	}
	return count
}

// HasAny reports whether a line or a comment of the file is among codes.
func (f *File) HasAny(codes map[string]bool) bool {
	return slices.ContainsFunc(f.lines, func(line string) bool { return codes[line] }) ||
		slices.ContainsFunc(f.comments, func(c sourceToken) bool { return codes[commentCode(c)] })
}

func commentCode(comment sourceToken) string { return strings.Join(strings.Fields(comment.text), " ") }
