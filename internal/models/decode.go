package models

import (
	"errors"
	"fmt"
	"go/token"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A KeyError says what is wrong with one key of a model. Key is empty if it is about the whole model.
type KeyError struct {
	Key string
	error
}

// Decode reads one entry of a project's list of models, as TOML, YAML or JSON gives it.
// Its error is a [*KeyError].
func Decode(entry map[string]any, source Source) (Model, error) {
	m := Model{Source: source}
	keys := slices.Sorted(maps.Keys(entry))
	for _, key := range keys {
		if err := m.set(key, entry[key]); err != nil {
			return Model{}, &KeyError{key, err}
		}
	}
	switch {
	case m.Name == "":
		return Model{}, &KeyError{"", errors.New(`a model needs func or field, as in func = "example.com/shop/pool.Pool.Acquire"`)}
	case len(keys) == 1:
		return Model{}, &KeyError{"", fmt.Errorf("the model of %s says nothing: add noreturn, opens, owns, maynil or guardedby", m.Name)}
	}
	for _, key := range keys {
		if kind, says := directives[key]; says && kind != m.Kind {
			return Model{}, &KeyError{key, fmt.Errorf("%s goes with %s, not with %s", key, kindKeys[kind], kindKeys[m.Kind])}
		}
	}
	return m, nil
}

// directives holds what a project can say, and of what.
var directives = map[string]Kind{"noreturn": Func, "opens": Func, "owns": Func, "maynil": Func, "guardedby": Field}

var kindKeys = []string{Func: "func", Field: "field", Type: "type", Const: "const", Package: "package"}

func (m *Model) set(key string, value any) (err error) {
	switch key {
	case "func":
		err = m.setName(Func, value)
	case "field":
		err = m.setName(Field, value)
	case "noreturn":
		err = m.setFlag(key, value, NoReturn, Returns)
	case "maynil":
		err = m.setFlag(key, value, MayBeNil, NeverNil)
	case "opens":
		m.Methods, err = identifiers(value, `opens must be a list of methods, such as ["Close"]`)
	case "owns":
		m.Owns, err = identifiers(value, `owns must be a list of parameters, such as ["conn"]`)
	case "guardedby":
		if m.Guard, _ = value.(string); !isSelection(m.Guard) {
			err = errors.New(`guardedby must be the name of a mutex, such as "mu"`)
		}
	default:
		err = fmt.Errorf("unknown key %q in a model: the keys are func, field, noreturn, opens, owns, maynil and guardedby", key)
	}
	return err
}

var qualifiedName = regexp.MustCompile(`^[\w~][\w.~/+-]*\.[\pL_][\pL\pN_]*(\.[\pL_][\pL\pN_]*)?$`)

func (m *Model) setName(kind Kind, value any) error {
	name, _ := value.(string)
	switch {
	case m.Name != "":
		return errors.New("a model has func or field, not both")
	case !qualifiedName.MatchString(name):
		return fmt.Errorf("%s must be one name after its package's import path, as in %q, with no star or parentheses",
			kindKeys[kind], map[Kind]string{Func: "example.com/shop/pool.Pool.Acquire", Field: "example.com/shop/pool.Pool.idle"}[kind])
	}
	m.Name, m.Kind = name, kind
	return nil
}

func (m *Model) setFlag(key string, value any, ifTrue, ifFalse Trait) error {
	switch value {
	case true:
		m.Traits |= ifTrue
	case false:
		m.Traits |= ifFalse
	default:
		return fmt.Errorf("%s must be true or false", key)
	}
	return nil
}

// identifiers returns a list of one or more, or else the error otherwise.
func identifiers(value any, otherwise string) ([]string, error) {
	list, ok := stringList(value)
	if !ok || len(list) == 0 || slices.ContainsFunc(list, isNoIdentifier) {
		return nil, errors.New(otherwise)
	}
	return list, nil
}

func stringList(value any) (list []string, ok bool) {
	elements, ok := value.([]any)
	for _, element := range elements {
		text, isString := element.(string)
		list, ok = append(list, text), ok && isString
	}
	return list, ok
}

func isNoIdentifier(name string) bool { return !token.IsIdentifier(name) }

// isSelection reports whether text is as in "mu" or "hub.mu".
func isSelection(text string) bool {
	return !slices.ContainsFunc(strings.Split(text, "."), isNoIdentifier)
}
