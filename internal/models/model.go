// Package models holds what flowvet is told about code, as opposed to what it infers.
//
// A model comes from a //flowvet: comment on a declaration, from a project's settings,
// or from the built-in tables in the folder data. It goes before what a function's
// body shows, and that goes before any guess from its name. docs/models.md is the manual.
package models

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
)

// A Model says something about one function, field or type. The zero Model says nothing.
type Model struct {
	// Name is as in "example.com/shop/pool.Pool.Acquire". It is empty if there is no model.
	Name   string
	Kind   Kind
	Source Source

	Traits Trait
	// Methods holds those of which one must be called on a function's result, or on a value of a type.
	Methods []string
	// Owns names the parameters that the function takes over, and Owned has a bit for each, from the receiver on.
	Owns  []string
	Owned uint64
	// Length is how many elements a function needs in its first slice. Only the built-in tables have it.
	Length int64
	// Guard names the mutex under which a field or a package-level variable is used.
	Guard string
}

// A Kind is a sort of declaration.
type Kind uint8

const (
	Func  Kind = iota // or a method, also of an interface
	Field             // or a package-level variable
	Type
	Const
	Package
)

// In the built-in tables, these stand among the Methods of what is released in another way.
const (
	ByCall = "()"
	ByBody = "Body.Close"
)

// Is reports whether m has any of the traits.
func (m Model) Is(traits Trait) bool { return m.Traits&traits != 0 }

// over returns m, with what other says of the things that m is silent on.
func (m Model) over(other Model) Model {
	if m.Name == "" {
		return other
	}
	for _, group := range []Trait{returnTraits, effectTraits, resultTraits} {
		if m.Is(group) {
			other.Traits &^= group
		}
	}
	if m.Methods == nil {
		m.Methods = other.Methods
	}
	m.Traits, m.Owned = m.Traits|other.Traits, m.Owned|other.Owned
	m.Guard, m.Length = cmp.Or(m.Guard, other.Guard), cmp.Or(m.Length, other.Length)
	return m
}

// A Source says where a model is written. It is the zero Source for a built-in one.
type Source struct {
	// File is the path of the settings, or words such as "a comment" where there is none.
	File string
	Line int // 0 if it is not known
}

// String returns s as the start of an error.
func (s Source) String() string {
	if s.Line == 0 {
		return s.File
	}
	return fmt.Sprintf("%s:%d", s.File, s.Line)
}

// BuiltIn reports whether m is flowvet's own. Only such a model can prove something, or justify a fix.
func (m Model) BuiltIn() bool { return m.Source == Source{} }

// Cite returns a sentence that names m and what it says, for the evidence of a finding.
func (m Model) Cite(says string) string {
	name := m.Name[strings.LastIndex(m.Name, "/")+1:]
	if m.BuiltIn() {
		return fmt.Sprintf("The built-in model of %s says that %s.", name, says)
	}
	return fmt.Sprintf("The model of %s in %s says that %s.", name, Source{filepath.Base(m.Source.File), m.Source.Line}, says)
}
