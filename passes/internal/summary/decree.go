package summary

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
)

// traits is a set of claims that the table makes about a function.
type traits uint8

const (
	stops       traits = 1 << iota // it never returns
	modelled                       // its effects are those given, whatever its body says
	borrows                        // it borrows its first argument, to read and write
	needsFirst                     // it dereferences its first argument
	callsSecond                    // it may call its second argument, and does not keep it
)

// A decree is what the table says of a function. The zero decree says nothing.
type decree struct {
	traits  traits
	effects effects
}

// A rule applies a decree to some functions of a package.
type rule struct {
	decree
	names string // patterns for "Func" and "Type.Method", separated by spaces
}

func decreeFor(fn *types.Func) decree {
	if fn.Pkg() == nil {
		return decree{}
	}
	rules := table[fn.Pkg().Path()]
	if rules == nil {
		return decree{}
	}
	receiver := receiverName(fn)
	for _, r := range rules {
		for pattern := range strings.FieldsSeq(r.names) {
			if matchesFunc(pattern, receiver, fn.Name()) {
				return r.decree
			}
		}
	}
	return decree{}
}

func matchesFunc(pattern, receiver, name string) bool {
	receiverPattern, namePattern, isMethod := strings.Cut(pattern, ".")
	if !isMethod {
		receiverPattern, namePattern = "", pattern
	}
	return matches(namePattern, name) && matches(receiverPattern, receiver)
}

// matches reports whether name is pattern or, if that ends in a star, is
// exported and starts like it.
func matches(pattern, name string) bool {
	if prefix, ok := strings.CutSuffix(pattern, "*"); ok {
		return strings.HasPrefix(name, prefix) && token.IsExported(name)
	}
	return pattern == name
}

// receiverName returns the name of a method's type, and "" for a function.
func receiverName(fn *types.Func) string {
	recv := fn.Signature().Recv()
	if recv == nil {
		return ""
	}
	t := types.Unalias(recv.Type())
	if pointer, ok := t.(*types.Pointer); ok {
		t = types.Unalias(pointer.Elem())
	}
	if named, ok := t.(*types.Named); ok {
		return named.Obj().Name()
	}
	return "interface"
}

// amend returns fact with the decree's claims added.
func (d decree) amend(fact *funcFact) *funcFact {
	if d.traits == 0 {
		return fact
	}
	amended := funcFact{Effects: fact.Effects, NeverReturns: d.traits&stops != 0, NeverRecovers: true}
	if d.traits&(modelled|stops) != 0 {
		amended.Effects = d.effects
	}
	params := slices.Concat(fact.Params, make([]flow.Param, 2))
	if d.traits&borrows != 0 && !params[0].Borrowed {
		params[0].Borrowed, params[0].Reads, params[0].Writes = true, flow.AllFields, flow.AllFields
	}
	if d.traits&needsFirst != 0 {
		params[0].Dereferenced = true
	}
	if d.traits&callsSecond != 0 {
		params[1].Borrowed = true
	}
	amended.Params = trimParams(params)
	return &amended
}

func isBuilderMethod(fn *types.Func) bool {
	return fn.Exported() && fn.Pkg() != nil && fn.Pkg().Path() == "strings" && receiverName(fn) == "Builder"
}

// mayStopTest reports whether fn, which may be nil, is an interface's method
// named like those of testing.T that do not return. Assertion libraries declare
// such interfaces.
func mayStopTest(fn *types.Func) bool {
	if fn == nil {
		return false
	}
	switch fn.Name() {
	case "FailNow", "Fatal", "Fatalf", "Fatalln", "Skip", "Skipf", "SkipNow":
		recv := fn.Signature().Recv()
		return recv != nil && isInterface(recv.Type())
	}
	return false
}

func decreedUnportable(obj types.Object) bool {
	for pattern := range strings.FieldsSeq(unportableConstants[obj.Pkg().Path()]) {
		if matches(pattern, obj.Name()) {
			return true
		}
	}
	return false
}

// isStandard reports whether a package is in the standard library. It goes by
// the path, since not every driver tells of modules.
func isStandard(pkgPath string) bool {
	root, _, _ := strings.Cut(pkgPath, "/")
	return slices.Contains(strings.Fields(standardRoots), root)
}
