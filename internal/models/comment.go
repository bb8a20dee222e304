package models

import (
	"errors"
	"fmt"
	"go/ast"
	"go/types"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/tools/go/analysis"
)

const prefix = "//flowvet:"

// checklocks starts gVisor's comment for a guarded field.
const checklocks = "+checklocks:"

// inComment has no line, so that moving code leaves facts valid.
var inComment = Source{File: "a comment"}

// IsDirective reports whether a comment is meant as a model.
func IsDirective(comment string) bool {
	_, _, ok := splitDirective(comment)
	return ok
}

// splitDirective returns the key and the words of a directive. A reason may follow them after //.
func splitDirective(comment string) (key string, words []string, ok bool) {
	rest, ok := strings.CutPrefix(comment, prefix)
	if !ok {
		return "", nil, false
	}
	rest, _, _ = strings.Cut(rest, "//")
	words = strings.FieldsFunc(rest, func(c rune) bool { return c == ',' || unicode.IsSpace(c) })
	if len(words) == 0 || !strings.HasPrefix(rest, words[0]) {
		return "", nil, false
	}
	_, ok = directives[words[0]]
	return words[0], words[1:], ok
}

func parseDirective(comment string) (Model, error) {
	key, words, _ := splitDirective(comment)
	var value any
	form := ""
	switch key {
	case "noreturn", "maynil":
		if form, value = "[false]", true; len(words) > 0 {
			value = map[string]any{"true": true, "false": false}[strings.Join(words, " ")]
		}
	case "guardedby":
		form, value = "MUTEX", strings.Join(words, " ")
	default:
		list := make([]any, len(words))
		for i, word := range words {
			list[i] = word
		}
		form, value = map[string]string{"opens": "METHOD...", "owns": "PARAMETER..."}[key], list
	}
	m := Model{Kind: directives[key], Source: inComment}
	if m.set(key, value) != nil {
		return m, fmt.Errorf("write it as %s, and put any reason after a second //", strconv.Quote(prefix+key+" "+form))
	}
	return m, nil
}

// A subject is a declaration that a comment stands on.
type subject struct {
	names []*ast.Ident
	owner types.Type // of a field
}

func (s *Set) addComments(pass *analysis.Pass, file *ast.File) {
	var subjects map[*ast.CommentGroup]subject
	for _, group := range file.Comments {
		for _, c := range group.List {
			guard, isForeign := strings.CutPrefix(strings.TrimLeft(c.Text, "/ "), checklocks)
			if !IsDirective(c.Text) && !isForeign {
				continue
			}
			if subjects == nil {
				subjects = findSubjects(pass.TypesInfo, file)
			}
			if isForeign {
				_ = s.addComment(pass.TypesInfo, prefix+"guardedby "+guard, subjects[group]) // what it does not fit is for the other tool
			} else if err := s.addComment(pass.TypesInfo, c.Text, subjects[group]); err != nil {
				s.Malformed = append(s.Malformed, Malformed{c.Pos(), c.End(), "this model is malformed: " + err.Error()})
			}
		}
	}
}

func (s *Set) addComment(info *types.Info, comment string, on subject) error {
	m, err := parseDirective(comment)
	if err != nil {
		return err
	}
	misplaced := errors.New("it must be in the doc comment of a function, a method or an interface's method")
	if m.Kind == Field {
		misplaced = errors.New("it must be above or beside a field or a package-level variable")
	}
	err = misplaced
	for _, name := range on.names {
		fn, isFunc := info.Defs[name].(*types.Func)
		v, isVar := info.Defs[name].(*types.Var)
		switch {
		case isFunc && m.Kind == Func && receiverName(fn) != "interface":
			err = s.addFunc(fn, m)
		case isVar && m.Kind == Field && (v.IsField() || v.Kind() == types.PackageVar):
			err = s.addField(on.owner, v, m)
		}
		if err != nil {
			break
		}
	}
	return err
}

// findSubjects maps the comments above and beside each declaration to it.
func findSubjects(info *types.Info, file *ast.File) map[*ast.CommentGroup]subject {
	subjects := make(map[*ast.CommentGroup]subject)
	structs := make(map[*ast.StructType]types.Type) // those that have a name
	addFields := func(list *ast.FieldList, owner types.Type) {
		for _, field := range list.List {
			subjects[field.Doc], subjects[field.Comment] = subject{field.Names, owner}, subject{field.Names, owner}
		}
	}
	for n := range ast.Preorder(file) {
		switch n := n.(type) {
		case *ast.FuncDecl:
			subjects[n.Doc] = subject{names: []*ast.Ident{n.Name}}
		case *ast.GenDecl:
			if len(n.Specs) == 1 {
				if spec, ok := n.Specs[0].(*ast.ValueSpec); ok {
					subjects[n.Doc] = subject{names: spec.Names}
				}
			}
		case *ast.ValueSpec:
			subjects[n.Doc], subjects[n.Comment] = subject{names: n.Names}, subject{names: n.Names}
		case *ast.TypeSpec:
			if fields, ok := n.Type.(*ast.StructType); ok && info.Defs[n.Name] != nil {
				structs[fields] = info.Defs[n.Name].Type()
			}
		case *ast.InterfaceType:
			addFields(n.Methods, nil)
		case *ast.StructType:
			if structs[n] == nil {
				structs[n] = info.TypeOf(n)
			}
			addFields(n.Fields, structs[n])
		}
	}
	return subjects
}
