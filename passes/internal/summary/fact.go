package summary

import (
	"fmt"
	"go/types"
	"slices"
	"strings"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/typesx"
)

// effects is a set of things that a call may do.
type effects uint16

const (
	mutates   effects = 1 << iota // changes older memory, does I/O or synchronizes
	varies                        // depends on the order of a map
	loads                         // reads older memory
	allocates                     // makes something that has an identity
	costly                        // loops over its input, or the like
	mayFail                       // panics, blocks or runs for ever
	mayExit                       // is known to reach os.Exit or runtime.Goexit
	compiles                      // makes an object that can change, but equals the last one until it does
	unseen                        // may change more than its Stores: by unknown code, or another goroutine
	prints                        // may do so only in the methods by which values format themselves
	mayThrow                      // says panic, or calls unknown code: see effectsOfCall

	// anything is what is assumed of code that cannot be seen.
	anything = mutates | varies | loads | allocates | mayFail | unseen
)

func (e effects) purity() flow.Purity {
	switch {
	case e&mutates != 0:
		return flow.Impure
	case e&(varies|allocates) != 0:
		return flow.Harmless
	case e&loads != 0:
		return flow.Repeatable
	}
	return flow.SelfContained
}

// A returnKind says how sure it is that a call does not return.
type returnKind uint8

const (
	mayReturn returnKind = iota
	assumedNotToReturn
	returnsNever
)

// A funcFact is a summary with the detail that summarizing a caller needs.
type funcFact struct {
	Effects       effects
	Return        returnKind
	NeverRecovers bool
	Stores        []flow.Location // if it mutates, and nothing is unseen

	// Slices and functions can be borrowed too, since they can carry a
	// borrowed pointer.
	Params []flow.Param
}

// unknownFunc claims nothing.
var unknownFunc = &funcFact{Effects: anything | mayThrow}

func (*funcFact) AFact() {}

func (f *funcFact) claimsNothing() bool {
	return (f.Effects|allocates)&(unknownFunc.Effects|mayExit) == unknownFunc.Effects &&
		f.Return == mayReturn && !f.NeverRecovers && len(f.Params) == 0
}

func (f *funcFact) param(i int) flow.Param { return flow.Summary{Params: f.Params}.Param(i) }

// summary returns the public form of the fact about a function of type sig.
func (f *funcFact) summary(sig *types.Signature) flow.Summary {
	params := slices.Clone(f.Params)
	for i, v := range typesx.Params(sig) {
		if i < len(params) && !typesx.IsPointer(v.Type()) {
			params[i] = flow.Param{Dereferenced: params[i].Dereferenced}
		}
	}
	e := f.Effects
	if f.Return != mayReturn {
		e |= anything // there is no result to reuse
	}
	return flow.Summary{
		NeverReturns:    f.Return == returnsNever,
		AssumedNoReturn: f.Return == assumedNotToReturn,
		NeverRecovers:   f.NeverRecovers,
		AlwaysReturns:   e&mayFail == 0,
		Costly:          e&(costly|mutates) == costly,
		Purity:          e.purity(),
		FreshResult:     e&compiles != 0,
		Stores:          f.Stores,
		StoreBound:      e.storeBound(),
		Params:          trimParams(params),
	}
}

// trimParams drops the final parameters of which nothing is known.
func trimParams(params []flow.Param) []flow.Param {
	for i, p := range slices.Backward(params) {
		if p != (flow.Param{}) {
			return params[:i+1]
		}
	}
	return nil
}

func (f *funcFact) String() string {
	var words []string
	for i, name := range []string{"mutates", "varies", "loads", "allocates", "costly", "mayFail", "mayExit", "compiles", "unseen", "prints", "mayThrow"} {
		if f.Effects&(1<<i) != 0 {
			words = append(words, name)
		}
	}
	return fmt.Sprintf("effects=[%s] returns=%s neverRecovers=%t stores=%v params=%v",
		strings.Join(words, " "), []string{"maybe", "assumed not", "never"}[f.Return], f.NeverRecovers, f.Stores, f.Params)
}

// An unportableFact marks a constant whose value, a type whose size, or a field,
// variable or function whose numeric type depends on the build target.
type unportableFact struct{}

func (*unportableFact) AFact() {}

func (*unportableFact) String() string { return "unportable" }
