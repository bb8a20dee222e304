package suggest

import (
	"go/token"
	"go/types"
	"go/version"
	"slices"
	"strings"

	"golang.org/x/tools/go/ast/inspector"
)

// A speller writes types as the source can at one statement.
type speller struct {
	*function
	at   inspector.Cursor
	used []token.Pos // the declarations of the types and imports that it has named
}

// spell returns the text of t, or "" if some name in it is hidden, unexported,
// not imported, or newer than the file's Go version.
func (s *speller) spell(t types.Type) string {
	if !s.canSpell(t) {
		return ""
	}
	return types.TypeString(t, func(pkg *types.Package) string {
		if name := s.importOf(pkg); name != nil {
			s.used = append(s.used, name.Pos())
			return name.Name()
		}
		return ""
	})
}

func (s *speller) canSpell(t types.Type) bool {
	switch t := t.(type) {
	case *types.Basic:
		if t.Kind() == types.UnsafePointer {
			return s.canName(types.Unsafe.Scope().Lookup(t.Name()))
		}
		return s.canName(types.Universe.Lookup(t.Name()))
	case *types.TypeParam:
		return s.canName(t.Obj())
	case interface { // named types and aliases
		Obj() *types.TypeName
		TypeArgs() *types.TypeList
	}:
		return s.canName(t.Obj()) && (t.TypeArgs().Len() == 0 || s.hasGenerics()) && s.canSpellAll(slices.Collect(t.TypeArgs().Types()))
	case *types.Map:
		return s.canSpell(t.Key()) && s.canSpell(t.Elem())
	case interface{ Elem() types.Type }:
		return s.canSpell(t.Elem())
	case *types.Signature:
		return s.canSpell(t.Params()) && s.canSpell(t.Results())
	case *types.Tuple:
		for v := range t.Variables() {
			if !s.canSpell(v.Type()) {
				return false
			}
		}
		return true
	case *types.Struct:
		return t.NumFields() == 0 // any other is too long to repeat
	case *types.Interface:
		return t.NumMethods()+t.NumEmbeddeds() == 0 &&
			(!strings.HasPrefix(t.String(), "any") || s.canName(types.Universe.Lookup("any")))
	}
	return false
}

func (s *speller) canSpellAll(list []types.Type) bool {
	return !slices.ContainsFunc(list, func(t types.Type) bool { return !s.canSpell(t) })
}

func (s *speller) canName(object types.Object) bool {
	switch {
	case object == nil:
		return false
	case object.Pkg() == nil:
		found := s.meaning(object.Name())
		return found != nil && found.Pkg() == nil && (object.Name() != "any" || s.hasGenerics())
	case object.Pkg() == s.pkg:
		s.used = append(s.used, object.Pos())
		return s.meaning(object.Name()) == object
	}
	return object.Exported() && s.importOf(object.Pkg()) != nil
}

func (s *speller) importOf(pkg *types.Package) *types.PkgName {
	for _, spec := range s.file.Imports {
		name := s.Info.PkgNameOf(spec)
		if name != nil && name.Imported() == pkg && s.meaning(name.Name()) == name {
			return name
		}
	}
	return nil
}

func (s *speller) meaning(name string) types.Object { return s.lookup(s.at, name, s.at.Node().Pos()) }

// hasGenerics reports whether the file may use type arguments and any.
func (s *speller) hasGenerics() bool {
	language := s.Info.FileVersions[s.file]
	return !version.IsValid(language) || version.Compare(language, "go1.18") >= 0
}
