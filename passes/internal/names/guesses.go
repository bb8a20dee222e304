package names

// The guesses. "flowvet help models" lists them.
var (
	Fatal = define("a function that does not return", Guess{
		whole: "die, dief, skip, skipf, skip now, skip test",
		first: "fatal, fatalf, fatalln, panic, panicf, panicln, exit, exitf, abort, abortf, bail, bailout, throw, throwf, raise, " +
			"raisef, usage",
		last: "os exit",
	})
	FatalMethod = define("an interface's method that does not return, as those of testing.T do not", Guess{
		whole: "fail now, fatal, fatalf, fatalln, skip, skipf, skip now",
	})
	FatalField = define("a field with a function that does not return, so that a helper which ends in it does not either", Guess{
		whole: "panic, exit, os exit, fatal, fatalf, throw, panic func, exit func, fatal func, panic fn, exit fn, fatal fn",
	})

	Assertion = define("a function that may refuse its argument", Guess{
		anywhere: "assert, assertf, require, must, check, checkf, ensure, expect, verify, validate, not nil",
	})
	Crash = define("a function that is meant to panic, or to run one that does", Guess{
		anywhere: "panic, panics, panicsf, panicked, panicking, crash, crashes, crasher, crashing, segv, sigsegv, sigpanic",
	})
	Log = define("a function that writes a message, and then returns", Guess{
		first: "log, logf, print, printf, println, fprint, fprintf, fprintln, trace, tracef, debug, debugf, info, infof, warn, " +
			"warnf, warnln, warning, warningf, error, errorf, errorln, msg, msgf, record",
	})
	Benchmark = define("a function that does work only to time it", Guess{
		first: "bench, benchmark",
	})
	Sink = define("a variable that keeps a benchmark's work from being optimized away", Guess{
		whole: "sink",
	})
	Sentinel = define("a constant that bounds an enumeration, or stands for none of its members", Guess{
		anywhere: "invalid, unknown, unspecified",
		first:    "num, max",
		last:     "none, max, count, last, end",
	})
	Release = define("a function that gives up what another has acquired", Guess{
		anywhere: "unlock, runlock, release, close, end, done, finish, stop, shutdown, quit, commit, rollback, abort, cancel, free, " +
			"put, destroy, discard, cleanup, kill, terminate, disconnect",
	})
	Ending = define("a method that every path must call on a value, given that the main path does", Guess{
		whole: "close, end, finish, release, stop, destroy, free, commit",
	})

	Locking = define("a function that is meant to leave a mutex locked", Guess{
		anywhere: "lock, rlock, acquire, freeze, pause, block, seal",
	})

	Length = define("a method that gives the same size until its receiver is used in another way", Guess{
		whole: "len, length, size",
	})

	Lookup = define("a function whose result exists already", Guess{
		first: "get, lookup, find, current",
	})

	Waiting = define("a function that returns when other goroutines have got somewhere", Guess{
		first: "wait, await",
	})

	Lifecycle = define("a method that sets an object up or tears it down, while nothing else uses it", Guess{
		first: "new, make, init, initialize, setup, set up, configure, open, start, load, restore, unmarshal, " +
			"reset, close, stop, shutdown, destroy, cleanup, teardown",
	})

	HoldsLock = define("a function whose caller holds the lock", Guess{
		anywhere: "locked, nolock, no lock, unlocked, unsafe, without lock",
	})

	Maker = define("a function whose result nothing else has yet", Guess{
		first: "new, make, create, clone, copy, build, alloc, open, dial",
	})

	Claiming = define("a method of an atomic value whose result can give one goroutine a turn", Guess{
		first: "compare and swap, swap, add, load or store",
	})

	Opening = define("a function whose result is new, and its caller's to close", Guess{
		first: "open, dial, listen, accept, create, connect, begin, query, prepare",
	})
	Statement = define("a type of prepared statement, which its transaction closes", Guess{
		last: "stmt",
	})

	Advance = define("a method of a cursor that closes it when it returns false", Guess{
		whole: "next",
	})

	Constructor = define("a function that makes a new value", Guess{
		first: "new",
	})
	Search = define("a function that returns the position of something in a text or a list", Guess{
		first: "index, last index",
	})
	Keeping = define("a function that holds on to its argument", Guess{
		first: "start, set, add, register, attach, use, reset, init",
	})
	Request = define("a function that sends an HTTP request, given that it returns a response", Guess{
		whole: "do, get, post, post form, round trip",
	})
	ErrorTest = define("a function that says whether an error is of one kind, and so is false of nil", Guess{
		first: "is, as",
	})
	Wrapping = define("a function that adds words to an error, and has no use for a nil one", Guess{
		anywhere: "wrap, wrapf, annotate, annotatef, with message",
	})
	Probe = define("a function whose error often says only that something does not exist", Guess{
		whole: "stat, lstat",
	})
	AnyError = define("a variable for whichever error comes next, not for that of one operation", Guess{
		whole: "e, er, err, error, rerr, ret err, res err, return err, result, result err, final err, last err, outer err",
	})
	Switch = define("a variable that its author sets by editing the source", Guess{
		anywhere: "debug, debugging, verbose, trace, tracing, dump, logging",
		first:    "enable, enabled, disable, disabled",
		prefix:   "do, use, set, show, print",
	})
)
