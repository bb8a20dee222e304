package models

// A Trait is something that a model says yes to, or a set of such things.
type Trait uint64

// Any model can have these.
const (
	NoReturn Trait = 1 << iota // its callers count on it not to return
	Returns                    // whatever its name or its body suggest
	MayBeNil                   // its first result, with no error

	// The rest are only for the built-in tables, which spell them as in traitWords.

	Certain // no program can make it return
	Panics  // that is how it does not return
	// FatalChain returns a value whose last method in the statement does not return.
	FatalChain
	// ReplacesProcess returns only if it fails, and open files stay open in the new program.
	ReplacesProcess

	// KnownEffects says that a call does nothing but what the next seven say.
	KnownEffects
	Reads     // memory that its arguments refer to
	Allocates // a result that has an identity
	Compiles  // a result that can change, but equals the last one until it does
	Costly
	MayFail
	Prints // a text somewhere, or returns it
	// DoesAnything is for a body that shows less than its calls do.
	DoesAnything

	BorrowsFirst // its receiver or first argument, to read and write
	ReadsFirst   // borrows it only to read
	DerefsFirst
	CallsSecond // argument, and does not keep it
	// BuildsText is a method of a buffer that no other value can share.
	BuildsText
	// OnlyResult is called only for its result, although its body may have effects.
	OnlyResult
	// CompilesFirst compiles the pattern in its first argument, and drops it again.
	CompilesFirst
	// Linear takes time in proportion to its text, and does not count up to a number. Cheap takes little.
	Linear
	Cheap
	// Formats only prints the arguments for its final ...any.
	Formats
	// Waits lets another goroutine get on.
	Waits
	// Starts runs its last argument in a new goroutine.
	Starts
	// Mutex is a method of a lock that blocks if it is held.
	Mutex

	NeverNil
	NilOnFailure    // its first result is zero beside an error
	UsableOnFailure // its results are not
	ZeroIfFalse     // its first result is zero beside a false
	// TestsError asks whether its first argument is an error of one kind, and so is false of nil.
	TestsError
	// FillsIfTrue sets what its second argument points to if it returns true, and otherwise leaves it alone.
	FillsIfTrue
	// Validates fails only over a text or a number that it is given.
	Validates

	// StopsOnFailure returns false at the end and on a failure alike, and only the Err of its receiver tells which.
	StopsOnFailure
	// Replies writes a whole HTTP response, for a request that has failed.
	Replies
	// SplitsText returns a list whose length depends on the text that it is given.
	SplitsText
	// GivesGroups returns a list whose length a regular expression fixes, or a list of such.
	GivesGroups

	OpensNothing
	// Encodes returns a writer that holds back the end of its output until it is closed.
	Encodes
	// Adopts returns something that holds its first argument, and closes it when it is closed.
	Adopts
	// Releases gives up its receiver, and Borrows only uses it, or a function its arguments.
	Releases
	Borrows
	// ReleasedIfFalse and ReleasedOnFailure leave nothing to release when they give
	// that result. The second may also be a field that holds the error of opening.
	ReleasedIfFalse
	ReleasedOnFailure
	// GivesHandle returns a number by which other code can close its receiver.
	GivesHandle
	// GivesDelimiter returns the text with which a caller can end the output by itself.
	GivesDelimiter
	// OutlivesContext is an exception to the EndsWithContext of its result.
	OutlivesContext
	// InContext also returns a context that holds what it opens, and FromContext gets that back.
	InContext
	FromContext
	// MakesRequest takes the name of an HTTP method, and returns a request.
	MakesRequest

	// EndsWithContext and EndsWithTransaction are types that are released with the one that they are opened in.
	EndsWithContext
	EndsWithTransaction
	// LastsForTransaction is like the second, and does no harm until then.
	LastsForTransaction
	// View is a type through which a resource is used, and cannot be released.
	View
	// SharedByResults is a type whose methods return other ways to use the same resource.
	SharedByResults
	// CarriesContext is a type that a context can be had from.
	CarriesContext
	// Endless is a type whose channels nothing closes.
	Endless
	// WalkEntry is a type that a walk of files passes to its callback, and that is nil beside an error.
	WalkEntry

	// Unportable is a constant that depends on the build target.
	Unportable
	// ForTests is a package, or a type, that only tests use.
	ForTests
)

// One model settles each of these groups.
const (
	returnTraits = NoReturn | Returns | Certain | Panics
	effectTraits = KnownEffects | Reads | Allocates | Compiles | Costly | MayFail | Prints | DoesAnything
	resultTraits = MayBeNil | NeverNil | NilOnFailure | UsableOnFailure | ZeroIfFalse
)

// effectWords are those of the key "effects".
var effectWords = map[string]Trait{
	"reads": Reads, "allocates": Allocates, "compiles": Compiles, "costly": Costly, "may-fail": MayFail, "prints": Prints,
	"anything": DoesAnything,
}

// traitWords are those of the key "is".
var traitWords = map[string]Trait{
	"certain": Certain, "panics": Panics, "fatal-chain": FatalChain, "replaces-process": ReplacesProcess,

	"borrows-first": BorrowsFirst, "reads-first": ReadsFirst, "derefs-first": DerefsFirst, "calls-second": CallsSecond,
	"builds-text": BuildsText, "only-result": OnlyResult, "compiles-first": CompilesFirst, "linear": Linear, "cheap": Cheap, "formats": Formats,
	"waits": Waits, "starts": Starts, "mutex": Mutex,

	"never-nil": NeverNil, "nil-on-failure": NilOnFailure, "usable-on-failure": UsableOnFailure, "zero-if-false": ZeroIfFalse,
	"tests-error": TestsError, "fills-if-true": FillsIfTrue, "validates": Validates,
	"stops-on-failure": StopsOnFailure, "replies": Replies, "splits-text": SplitsText, "gives-groups": GivesGroups,

	"opens-nothing": OpensNothing, "encodes": Encodes, "adopts": Adopts, "releases": Releases, "borrows": Borrows,
	"released-if-false": ReleasedIfFalse, "released-on-failure": ReleasedOnFailure,
	"gives-handle": GivesHandle, "gives-delimiter": GivesDelimiter,
	"outlives-context": OutlivesContext, "in-context": InContext, "from-context": FromContext, "makes-request": MakesRequest,

	"ends-with-context": EndsWithContext, "ends-with-transaction": EndsWithTransaction, "lasts-for-transaction": LastsForTransaction,
	"view": View, "shared-by-results": SharedByResults, "carries-context": CarriesContext, "endless": Endless, "walk-entry": WalkEntry,
	"unportable": Unportable, "for-tests": ForTests,
}
