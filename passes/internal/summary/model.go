package summary

import (
	"go/types"
	"slices"

	"github.com/flowvet/flowvet/framework/flow"
	"github.com/flowvet/flowvet/internal/models"
	"github.com/flowvet/flowvet/internal/typesx"
	"github.com/flowvet/flowvet/passes/internal/names"
)

// summarized holds the traits that bear on a funcFact.
const summarized = models.NoReturn | models.Returns | models.KnownEffects |
	models.BorrowsFirst | models.ReadsFirst | models.DerefsFirst | models.CallsSecond

// An override is what a model says of a function's summary. The zero override says nothing.
type override models.Trait

func overrideFor(known *models.Set, fn *types.Func) override {
	traits := known.Func(fn).Traits
	if traits&(models.NoReturn|models.Returns) == 0 && isFatalMethod(fn) {
		traits |= models.NoReturn
	}
	if traits&summarized == 0 {
		return 0
	}
	return override(traits)
}

func (o override) is(traits models.Trait) bool { return models.Trait(o)&traits != 0 }

var modelledEffects = map[models.Trait]effects{
	models.Reads: loads, models.Allocates: allocates, models.Compiles: compiles, models.Costly: costly, models.MayFail: mayFail,
	models.Prints: anything&^unseen | prints, models.DoesAnything: anything,
}

func (o override) effects() (all effects) {
	for trait, e := range modelledEffects {
		if o.is(trait) {
			all |= e
		}
	}
	return all
}

// apply returns fact with the override's claims added.
func (o override) apply(fact *funcFact) *funcFact {
	if o == 0 {
		return fact
	}
	amended := *fact
	amended.NeverRecovers = fact.NeverRecovers || o.is(models.Certain|summarized&^(models.NoReturn|models.Returns))
	switch {
	case o.is(models.NoReturn):
		amended.Return, amended.Effects, amended.Stores = max(fact.Return, assumedNotToReturn), anything|mayExit, nil
		if o.is(models.Certain) {
			amended.Return = returnsNever
		}
		if o.is(models.Panics) {
			amended.Effects = anything
		}
	case o.is(models.KnownEffects):
		amended.Effects, amended.Stores = o.effects(), nil
	case o.is(models.Returns):
		amended.Return, amended.Effects = mayReturn, fact.Effects&^(mayExit|mayThrow)
	}

	params := slices.Concat(fact.Params, make([]flow.Param, 2))
	if o.is(models.BorrowsFirst) && !params[0].Borrowed {
		params[0].Borrowed, params[0].Reads, params[0].Writes = true, flow.AllFields, flow.AllFields
	}
	if o.is(models.ReadsFirst) {
		params[0].Borrowed, params[0].Reads, params[0].Writes = true, flow.AllFields, 0
	}
	if o.is(models.DerefsFirst) {
		params[0].Dereferenced = true
	}
	if o.is(models.CallsSecond) {
		params[1].Borrowed = true
	}
	amended.Params = trimParams(params)
	return &amended
}

// isFatalMethod reports whether fn is an interface's method that looks like
// those of testing.T that do not return. The interfaces of assertion
// libraries and loggers have such methods.
func isFatalMethod(fn *types.Func) bool {
	sig := fn.Signature()
	if sig.Recv() == nil || !fn.Exported() || sig.Results().Len() > 0 || !typesx.IsInterface(sig.Recv().Type()) {
		return false
	}
	return names.FatalMethod.Matches(fn.Name()) && (fn.Name() != "Skip" || sig.Variadic()) // not a decoder's Skip
}
