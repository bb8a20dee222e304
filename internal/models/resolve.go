package models

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/internal/typesx"
)

// majorVersion starts what is left of "gopkg.in/yaml.v3.Marshal" after the path of another package, gopkg.in/yaml.
var majorVersion = regexp.MustCompile(`^v\d+\.`)

// addSetting adds a model from the settings, whose name starts with the path of the pass's package.
func (s *Set) addSetting(pass *analysis.Pass, m Model) error {
	name := strings.TrimPrefix(m.Name, pass.Pkg.Path()+".")
	first, member, isMember := strings.Cut(name, ".")
	obj := pass.Pkg.Scope().Lookup(first)
	var owner types.Type
	if t, isType := obj.(*types.TypeName); isType && isMember {
		var index []int
		obj, index, _ = types.LookupFieldOrMethod(t.Type(), true, pass.Pkg, member)
		for owner = t.Type(); len(index) > 1; index = index[1:] {
			owner = typesx.Field(owner, index[0]).Type()
		}
	} else if isMember {
		obj = nil
	}
	switch obj := obj.(type) {
	case nil:
		if majorVersion.MatchString(name) || isInOtherBuild(pass, name[strings.LastIndex(name, ".")+1:]) {
			return nil
		}
		return fmt.Errorf("the model of %s names nothing: package %s has no %s", m.Name, pass.Pkg.Path(), name)
	case *types.Func:
		if obj.Pkg() != pass.Pkg {
			return fmt.Errorf("%s comes from an embedded type of another package: name it as %s", m.Name, strings.NewReplacer("(", "", "*", "", ")", "").Replace(obj.FullName()))
		} else if m.Kind == Func {
			return s.addFunc(obj, m)
		}
	case *types.Var:
		if m.Kind == Field {
			return s.addField(owner, obj, m)
		}
	}
	return fmt.Errorf("%s is not a %s", m.Name, map[Kind]string{Func: "function or a method", Field: "field or a variable"}[m.Kind])
}

// isInOtherBuild reports whether a file that this build leaves out declares a function or a field of that name.
func isInOtherBuild(pass *analysis.Pass, name string) bool {
	return pass.ReadFile != nil && slices.ContainsFunc(pass.IgnoredFiles, func(path string) bool {
		text, _ := pass.ReadFile(path) // a file that cannot be read or parsed declares nothing
		file, _ := parser.ParseFile(token.NewFileSet(), path, text, parser.SkipObjectResolution)
		isNamed := func(id *ast.Ident) bool { return id.Name == name }
		for n := range ast.Preorder(file) {
			switch n := n.(type) {
			case *ast.FuncDecl:
				if isNamed(n.Name) {
					return true
				}
			case *ast.Field:
				if slices.ContainsFunc(n.Names, isNamed) {
					return true
				}
			}
		}
		return false
	})
}

// addFunc adds a model of fn, if it fits the signature.
func (s *Set) addFunc(fn *types.Func, m Model) error {
	m.Name = qualify(fn.Pkg(), receiverName(fn), fn.Name())
	sig := fn.Signature()
	if m.Is(MayBeNil|NeverNil) && (sig.Results().Len() == 0 || !typesx.CanBeNil(sig.Results().At(0).Type())) {
		return fmt.Errorf("maynil is about the first result, and %s has none that can be nil", fn.Name())
	}
	for _, name := range m.Owns {
		i := slices.IndexFunc(typesx.Params(sig), func(v *types.Var) bool { return v.Name() == name })
		if i < 0 {
			return fmt.Errorf("%s has no parameter named %s", fn.Name(), name)
		}
		m.Owned |= 1 << i
	}
	for _, name := range m.Methods {
		if !slices.ContainsFunc(slices.Collect(sig.Results().Variables()), func(v *types.Var) bool { return methodOf(v.Type(), fn.Pkg(), name) != nil }) {
			return fmt.Errorf("no result of %s has a method named %s", fn.Name(), name)
		}
	}
	s.add(m)
	for result := range sig.Results().Variables() {
		s.addResource(result.Type(), fn.Pkg(), m)
	}
	return nil
}

func methodOf(t types.Type, from *types.Package, name string) *types.Func {
	found, _, _ := types.LookupFieldOrMethod(t, true, from, name)
	method, _ := found.(*types.Func)
	return method
}

// addResource adds what follows for t from the model of a function that may open one, so that
// helpers which take or return it are understood too. The Close of other people's types is no news.
func (s *Set) addResource(t types.Type, from *types.Package, opener Model) {
	var methods []string
	for _, name := range opener.Methods {
		if method := methodOf(t, from, name); method != nil && method.Pkg() != nil {
			methods = append(methods, name)
			s.add(Model{Name: qualify(method.Pkg(), receiverName(method), name), Source: opener.Source, Traits: Releases})
		}
	}
	if named := typesx.Named(t); methods != nil && named != nil && (named.Obj().Pkg() == from || !slices.Contains(methods, "Close")) {
		s.add(Model{Name: typesx.Name(t), Kind: Type, Source: opener.Source, Methods: methods})
	}
}

// addField adds a model of a field of owner or, if that is nil, of a package-level variable.
func (s *Set) addField(owner types.Type, v *types.Var, m Model) error {
	guard := GuardOf(owner, v.Pkg(), m.Guard)
	switch {
	case guard == nil:
		return fmt.Errorf("%s is neither a field beside %s nor a variable of its package", m.Guard, v.Name())
	case typesx.Method(guard[len(guard)-1].Type(), "Lock") == nil:
		return fmt.Errorf("%s cannot guard %s, since it has no Lock method", m.Guard, v.Name())
	}
	if s.fields == nil {
		s.fields = make(map[*types.Var]Model)
	}
	if m.Name = v.Name(); owner == nil {
		m.Name = qualify(v.Pkg(), "", v.Name())
		s.add(m)
	} else if named := typesx.Named(owner); named != nil && named.Obj().Parent() == v.Pkg().Scope() {
		m.Name = qualify(v.Pkg(), named.Obj().Name(), v.Name())
		s.add(m)
	}
	s.fields[v.Origin()] = s.fields[v.Origin()].over(m)
	return nil
}

// GuardOf returns what the name of a guard selects, from a field of owner or else a variable of pkg
// on, and with the embedded fields between. It returns nil if there is no such thing. owner may be nil.
func GuardOf(owner types.Type, pkg *types.Package, name string) (path []*types.Var) {
	t := owner
	for i, part := range strings.Split(name, ".") {
		var found types.Object
		var index []int
		if t != nil {
			found, index, _ = types.LookupFieldOrMethod(t, true, pkg, part)
		}
		if found == nil && i == 0 {
			found = pkg.Scope().Lookup(part)
		}
		v, ok := found.(*types.Var)
		if !ok {
			return nil
		}
		for ; len(index) > 1; index = index[1:] {
			path = append(path, typesx.Field(t, index[0]))
			t = path[len(path)-1].Type()
		}
		path, t = append(path, v), v.Type()
	}
	return path
}
