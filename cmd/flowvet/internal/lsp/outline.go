package lsp

import (
	"bytes"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// An outline is a file's text cut at each keyword that starts a line with a declaration,
// as gofmt lays them out. Unlike a syntax tree, it can be had of a file with errors.
type outline []declaration

// A declaration has the text from its keyword up to the next one's.
type declaration struct {
	key  string // the same for two versions of it
	text []byte

	// These are for a function. Its body is text[open:close], and close is 0 if that is not known.
	name        string
	open, close int
	mentions    []string
}

var declarationHead = regexp.MustCompile(`^(?:func (?:\([^)\n]*\) *)?(\w+)|\w+ \w*)`)

func outlineOf(content []byte) (o outline) {
	var s scanner.Scanner
	file := token.NewFileSet().AddFile("", -1, len(content))
	s.Init(file, content, nil, 0)
	var d declaration
	start, depth, seen := 0, 0, make(map[string]int)
	finish := func(end int) {
		d.text = content[start:end]
		if head := declarationHead.FindSubmatch(d.text); head != nil && start > 0 {
			d.key, d.name = string(head[0]), string(head[1])
		}
		seen[d.key]++
		d.key += fmt.Sprint("#", seen[d.key])
		o, d, start, depth = append(o, d), declaration{}, end, 0
	}
	previous := token.ILLEGAL
	for pos, tok, word := s.Scan(); tok != token.EOF; pos, tok, word = s.Scan() {
		switch at := file.Offset(pos); tok {
		case token.FUNC, token.TYPE, token.VAR, token.CONST, token.IMPORT:
			if at > 0 && content[at-1] == '\n' {
				finish(at)
			}
		case token.LBRACE, token.LPAREN, token.LBRACK:
			if tok == token.LBRACE && depth == 0 && d.open == 0 && previous != token.STRUCT && previous != token.INTERFACE {
				d.open = at - start
			}
			depth++
		case token.RBRACE, token.RPAREN, token.RBRACK:
			if depth--; depth == 0 && d.open > 0 && d.close == 0 {
				d.close = at + 1 - start
			}
		case token.IDENT:
			if d.open > 0 {
				d.mentions = append(d.mentions, word)
			}
		}
		previous = tok
	}
	finish(len(content))
	return o
}

func (o outline) content() []byte {
	var all bytes.Buffer
	for _, d := range o {
		all.Write(d.text)
	}
	return all.Bytes()
}

// find returns the declaration with a key, or a zero one.
func (o outline) find(key string) declaration {
	if i := slices.IndexFunc(o, func(d declaration) bool { return d.key == key }); i >= 0 {
		return o[i]
	}
	return declaration{}
}

// indexAt returns the index of the declaration that has a line, counted from 1.
func (o outline) indexAt(line int) int {
	for i, d := range o {
		if line -= bytes.Count(d.text, []byte("\n")); line <= 0 {
			return i
		}
	}
	return len(o) - 1
}

func (d declaration) hasBody() bool { return d.name != "" && d.open > 0 }

// withoutBody keeps the lines, and the comments that follow the body, which are the next declaration's.
func (d declaration) withoutBody() declaration {
	end := d.close
	if end == 0 {
		end = len(d.text)
	}
	filler := strings.Repeat("\n", bytes.Count(d.text[d.open:end], []byte("\n")))
	if strings.HasPrefix(d.key, "func init#") {
		filler = "{" + filler + "}" // the language wants a body for it
	}
	return declaration{key: d.key, name: d.name, text: slices.Concat(d.text[:d.open], []byte(filler), d.text[end:])}
}

func (d declaration) removed() declaration {
	return declaration{key: d.key, text: bytes.Repeat([]byte("\n"), bytes.Count(d.text, []byte("\n")))}
}

func parses(content []byte) bool {
	_, err := parser.ParseFile(token.NewFileSet(), "", content, parser.SkipObjectResolution)
	return err == nil
}

func (d declaration) parses() bool {
	if strings.HasPrefix(d.key, "#") { // the package clause
		return parses(d.text)
	}
	return parses(slices.Concat([]byte("package p\n"), d.text))
}
