package summary

import (
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/analysis"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// traits is a set of claims that the table makes about a function.
type traits uint8

const (
	neverReturns    traits = 1 << iota // it exits or panics
	assumedNoReturn                    // its callers count on that, but a program can make it return
	fixedEffects                       // its effects are those given, whatever its body says
	borrowsFirst                       // it borrows its first argument, to read and write
	readsFirst                         // it borrows its first argument, only to read
	derefsFirst                        // it dereferences its first argument
	callsSecond                        // it may call its second argument, and does not keep it
)

// An override is what the table says of a function. The zero override says nothing.
type override struct {
	traits  traits
	effects effects
}

// A rule applies an override to some functions of a package.
type rule struct {
	override
	names string // patterns for "Func" and "Type.Method", separated by spaces
}

func overrideFor(fn *types.Func) override {
	if fn.Pkg() == nil {
		return override{}
	}
	if isFatalMethod(fn) {
		return assumedToExit
	}
	rules := table[fn.Pkg().Path()]
	if rules == nil {
		return override{}
	}
	receiver := receiverName(fn)
	for _, r := range rules {
		for pattern := range strings.FieldsSeq(r.names) {
			if matchesFunc(pattern, receiver, fn.Name()) {
				return r.override
			}
		}
	}
	return override{}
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

// apply returns fact with the override's claims added.
func (o override) apply(fact *funcFact) *funcFact {
	if o.traits == 0 {
		return fact
	}
	amended := *fact
	amended.NeverRecovers = fact.NeverRecovers || o.traits&assumedNoReturn == 0
	if o.traits&neverReturns != 0 {
		amended.Return = returnsNever
	} else if o.traits&assumedNoReturn != 0 {
		amended.Return = max(fact.Return, assumedNotToReturn)
	}
	if o.traits&(fixedEffects|neverReturns|assumedNoReturn) != 0 {
		amended.Effects, amended.Stores = o.effects, nil
	}
	params := slices.Concat(fact.Params, make([]flow.Param, 2))
	if o.traits&borrowsFirst != 0 && !params[0].Borrowed {
		params[0].Borrowed, params[0].Reads, params[0].Writes = true, flow.AllFields, flow.AllFields
	}
	if o.traits&readsFirst != 0 {
		params[0].Borrowed, params[0].Reads, params[0].Writes = true, flow.AllFields, 0
	}
	if o.traits&derefsFirst != 0 {
		params[0].Dereferenced = true
	}
	if o.traits&callsSecond != 0 {
		params[1].Borrowed = true
	}
	amended.Params = trimParams(params)
	return &amended
}

func isBuilderMethod(fn *types.Func) bool {
	return fn.Exported() && fn.Pkg() != nil && fn.Pkg().Path() == "strings" && receiverName(fn) == "Builder"
}

// isFatalMethod reports whether fn is an interface's method that looks like
// those of testing.T that do not return. testing.TB has such methods, and so do
// the interfaces of assertion libraries and loggers.
func isFatalMethod(fn *types.Func) bool {
	sig := fn.Signature()
	if sig.Recv() == nil || sig.Results().Len() > 0 || !typesx.IsInterface(sig.Recv().Type()) {
		return false
	}
	switch fn.Name() {
	case "FailNow", "Fatal", "Fatalf", "Fatalln", "Skipf", "SkipNow":
		return true
	}
	return fn.Name() == "Skip" && sig.Variadic() // not a decoder's
}

func listedUnportable(obj types.Object) bool {
	for pattern := range strings.FieldsSeq(unportableConstants[obj.Pkg().Path()]) {
		if matches(pattern, obj.Name()) {
			return true
		}
	}
	return false
}

// isStandard reports whether a package is in the standard library. Any module
// may be named like one of its folders. Without a module, only the path can tell.
func isStandard(pkgPath string, module *analysis.Module) bool {
	if module != nil && module.Path != "" {
		return module.Path == "std"
	}
	root, _, _ := strings.Cut(pkgPath, "/")
	return slices.Contains(strings.Fields(standardRoots), root)
}
