package models

import (
	"go/token"
	"go/types"

	"github.com/flowvet/flowvet/internal/typesx"
)

// A Set holds the models that one package can have a use for: the built-in ones, and
// a project's for that package and all below it. A nil Set has only the first.
// It is safe for concurrent use.
type Set struct {
	byName map[string]Model
	// fields holds those of this package that a comment models. Their structs may have no name.
	fields map[*types.Var]Model

	// Malformed holds what is wrong with the package's comments.
	Malformed []Malformed
	// Misfits holds the models of the settings that do not fit this package, or one below it.
	Misfits []Misfit
}

// A Malformed is a comment that is meant as a model, and is none.
type Malformed struct {
	Pos, End token.Pos
	Message  string
}

// A Misfit is a model that names nothing in its package, or says what cannot be so.
type Misfit struct {
	Source  Source
	Message string
}

// MisfitCategory is that of the diagnostic for a Misfit, whose message is its Error.
const MisfitCategory = "model"

func (m Misfit) Error() string { return m.Source.String() + ": " + m.Message }

func (s *Set) lookup(kind Kind, pkg *types.Package, owner, name string) Model {
	known := builtIn(kind, pkg, owner, name)
	if s == nil || len(s.byName) == 0 || pkg == nil {
		return known
	}
	return s.byName[qualify(pkg, owner, name)].over(known)
}

// Func returns the model of a function or a method. fn may be nil.
func (s *Set) Func(fn *types.Func) Model {
	if fn == nil {
		return Model{}
	}
	return s.lookup(Func, fn.Pkg(), receiverName(fn), fn.Name())
}

// HasOwn reports whether there are any models beside the built-in ones.
func (s *Set) HasOwn() bool { return s != nil && len(s.byName)+len(s.fields) > 0 }

// Type returns the model of the named type that t is or points to.
func (s *Set) Type(t types.Type) Model {
	named := typesx.Named(t)
	if named == nil {
		return Model{}
	}
	return s.lookup(Type, named.Obj().Pkg(), "", named.Obj().Name())
}

// Field returns the model of a field of the struct that owner is or points to. For a package-level variable, owner is nil.
func (s *Set) Field(owner types.Type, v *types.Var) Model {
	if s == nil {
		return Model{}
	} else if m, ok := s.fields[v.Origin()]; ok {
		return m
	} else if owner == nil {
		return s.lookup(Field, v.Pkg(), "", v.Name())
	} else if named := typesx.Named(owner); named != nil {
		return s.lookup(Field, named.Obj().Pkg(), named.Obj().Name(), v.Name())
	}
	return Model{}
}

// add puts m below what s already says of its subject.
func (s *Set) add(m Model) {
	if s.byName == nil {
		s.byName = make(map[string]Model)
	}
	s.byName[m.Name] = s.byName[m.Name].over(m)
}
