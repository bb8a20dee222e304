package models

import (
	"embed"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"slices"
	"strings"
	"sync"

	"github.com/BurntSushi/toml"

	"github.com/flowvet/flowvet/internal/must"
	"github.com/flowvet/flowvet/internal/typesx"
)

//go:embed data/*.toml
var data embed.FS

// An Entry is one [[model]] of the built-in tables. It is about each of Names in each of Packages.
type Entry struct {
	Model
	// Packages holds import paths. One that ends in a star stands for all that start like it.
	Packages []string
	// Names holds patterns such as "Fatal*" and "Logger.Print*", or none if it is about the packages themselves.
	Names []string
}

// Entries returns the built-in tables. Of two entries that settle the same thing, the first counts.
var Entries = sync.OnceValue(func() (entries []*Entry) {
	for _, path := range must.Get(fs.Glob(data, "data/*.toml")) {
		var file struct{ Model []map[string]any }
		if _, err := toml.DecodeFS(data, path, &file); err != nil {
			panic(err)
		}
		for _, keys := range file.Model {
			entries = append(entries, must.Get(decodeEntry(keys)))
		}
	}
	return entries
})

// decodeEntry reads a project's keys, and those that only the built-in tables have.
func decodeEntry(keys map[string]any) (e *Entry, err error) {
	e = &Entry{Model: Model{Kind: Package}}
	for key, value := range keys {
		text, _ := value.(string)
		list, _ := stringList(value)
		switch kind := slices.Index(kindKeys, key); {
		case key == "package":
			e.Packages = strings.Fields(text)
		case kind >= 0:
			e.Kind, e.Names = Kind(kind), strings.Fields(text)
		case key == "opens" || key == "release":
			e.Methods = list
		case key == "effects":
			e.Traits |= KnownEffects
			err = e.addTraits(list, effectWords)
		case key == "length":
			e.Length, _ = value.(int64)
		case key == "is":
			err = e.addTraits(list, traitWords)
		default:
			err = e.set(key, value)
		}
		if err != nil {
			return nil, fmt.Errorf("the built-in model %v: %w", keys, err)
		}
	}
	return e, nil
}

func (e *Entry) addTraits(words []string, known map[string]Trait) error {
	for _, word := range words {
		if known[word] == 0 {
			return fmt.Errorf("unknown word %q", word)
		}
		e.Traits |= known[word]
	}
	return nil
}

// byPackage holds the entries for each import path that has been asked about.
var byPackage sync.Map

func entriesFor(path string) []*Entry {
	if found, ok := byPackage.Load(path); ok {
		return found.([]*Entry)
	}
	var found []*Entry
	for _, e := range Entries() {
		if slices.ContainsFunc(e.Packages, func(pattern string) bool {
			prefix, wild := strings.CutSuffix(pattern, "*")
			return pattern == path || wild && strings.HasPrefix(path, prefix)
		}) {
			found = append(found, e)
		}
	}
	byPackage.Store(path, found)
	return found
}

// builtIn returns what the tables say of a name, which is declared in a type unless owner is empty.
func builtIn(kind Kind, pkg *types.Package, owner, name string) (m Model) {
	if pkg == nil {
		return m
	}
	for _, e := range entriesFor(pkg.Path()) {
		if e.Kind == kind && slices.ContainsFunc(e.Names, func(pattern string) bool { return Matches(pattern, owner, name) }) {
			found := e.Model
			found.Name = qualify(pkg, owner, name)
			m = m.over(found)
		}
	}
	return m
}

// Matches reports whether a pattern of an [Entry] stands for a name, which is declared in a type unless owner is empty.
func Matches(pattern, owner, name string) bool {
	ownerPattern, namePattern, hasOwner := strings.Cut(pattern, ".")
	if !hasOwner {
		ownerPattern, namePattern = "", pattern
	}
	return matchesPart(namePattern, name) && matchesPart(ownerPattern, owner)
}

// matchesPart reports whether name is pattern or, if that ends in a star, is exported and starts like it.
func matchesPart(pattern, name string) bool {
	if prefix, ok := strings.CutSuffix(pattern, "*"); ok {
		return strings.HasPrefix(name, prefix) && token.IsExported(name)
	}
	return pattern == name
}

// Is reports whether the built-in tables give fn any of the traits. fn may be nil.
func Is(fn *types.Func, traits Trait) bool {
	return fn != nil && builtIn(Func, fn.Pkg(), receiverName(fn), fn.Name()).Is(traits)
}

// TypeIs is like [Is], for the named type that t is or points to.
func TypeIs(t types.Type, traits Trait) bool {
	named := typesx.Named(t)
	return named != nil && builtIn(Type, named.Obj().Pkg(), "", named.Obj().Name()).Is(traits)
}

// FieldIs is like [Is], for a field of the struct that t is or points to.
func FieldIs(t types.Type, field *types.Var, traits Trait) bool {
	named := typesx.Named(t)
	return named != nil && field != nil && builtIn(Field, named.Obj().Pkg(), named.Obj().Name(), field.Name()).Is(traits)
}

// ConstIs is like [Is], for a constant or another name at the level of a package.
func ConstIs(obj types.Object, traits Trait) bool {
	return builtIn(Const, obj.Pkg(), "", obj.Name()).Is(traits)
}

// PackageIs is like [Is], for an import path.
func PackageIs(path string, traits Trait) bool {
	return slices.ContainsFunc(entriesFor(path), func(e *Entry) bool { return e.Kind == Package && e.Is(traits) })
}

// receiverName returns the name of a method's type, and "" for a function.
func receiverName(fn *types.Func) string {
	recv := fn.Signature().Recv()
	if recv == nil {
		return ""
	} else if named := typesx.Named(recv.Type()); named != nil {
		return named.Obj().Name()
	}
	return "interface"
}

func qualify(pkg *types.Package, owner, name string) string {
	if owner == "" {
		return pkg.Path() + "." + name
	}
	return pkg.Path() + "." + owner + "." + name
}
