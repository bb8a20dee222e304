// Package names holds all that the checks guess from a name. A guess is an
// assumption: it may silence a finding, but never prove one.
package names

import (
	"go/ast"
	"slices"
	"strings"
	"unicode"
)

// The guesses.
var (
	// Fatal is a function that does not return.
	Fatal = Guess{
		whole: "die, dief, skip, skipf, skip now, skip test",
		first: "fatal, fatalf, fatalln, panic, panicf, panicln, exit, exitf, abort, abortf, bail, bailout, throw, throwf, raise, raisef, usage",
		last:  "os exit",
	}
	// Skip is a function that ends a test which is not to run, given that it never returns.
	Skip = Guess{first: "skip, skipf"}
	// Assertion is a function that may refuse its argument.
	Assertion = Guess{anywhere: "assert, assertf, require, must, check, checkf, ensure, expect, verify, validate, not nil"}
	// Crash is a function that is meant to panic, or to run one that does.
	Crash = Guess{anywhere: "panic, panics, panicsf, panicked, panicking, crash, crashes, crasher, crashing, segv, sigsegv, sigpanic"}
	// Log is a function that writes a message, and then returns.
	Log = Guess{first: "log, logf, print, printf, println, fprint, fprintf, fprintln, trace, tracef, debug, debugf, info, infof, " +
		"warn, warnf, warnln, warning, warningf, error, errorf, errorln, msg, msgf"}
	// Benchmark is a function that does work only to time it.
	Benchmark = Guess{first: "bench, benchmark"}
	// Sink is a variable that keeps a benchmark's work from being optimized away.
	Sink = Guess{whole: "sink"}
	// Sentinel is a constant that bounds an enumeration, or stands for none of its members.
	Sentinel = Guess{anywhere: "invalid, unknown, unspecified", first: "num, max", last: "none, max, count, last, end"}
	// Release is a function that gives up what another has acquired.
	Release = Guess{anywhere: "unlock, runlock, release, close, end, done, finish, stop, shutdown, quit, commit, rollback, abort, cancel, free, put, destroy, discard, cleanup, kill, terminate, disconnect"}
	// Opening is a function whose result is new, and its caller's to close.
	Opening = Guess{first: "open, dial, listen, accept, create, connect, begin, query, prepare"}
	// Constructor is a function that makes a new value.
	Constructor = Guess{first: "new"}
	// Search is a function that returns the position of something in a text or a list.
	Search = Guess{first: "index, last index"}
	// Groups is a function that returns the groups of a regular expression, given that it returns a list.
	Groups = Guess{anywhere: "match, submatch"}
	// Keeping is a function that holds on to its argument.
	Keeping = Guess{first: "start, set, add, register, attach, use, reset, init"}
	// Request is a function that sends an HTTP request, given that it returns a response.
	Request = Guess{whole: "do, get, post, post form, round trip"}
	// ErrorTest is a function that says whether an error is of one kind, and so is false of nil.
	ErrorTest = Guess{first: "is, as"}
	// Wrapping is a function that adds words to an error, and has no use for a nil one.
	Wrapping = Guess{anywhere: "wrap, wrapf, annotate, annotatef, with message"}
	// Probe is a function whose error often says only that something does not exist.
	Probe = Guess{whole: "stat, lstat"}
	// AnyError is a variable for whichever error comes next, not for that of one operation.
	AnyError = Guess{whole: "e, er, err, error, rerr, ret err, res err, return err, result, result err, final err, last err, outer err"}
	// Switch is a variable that its author sets by editing the source.
	Switch = Guess{
		anywhere: "debug, debugging, verbose, trace, tracing, dump, logging",
		first:    "enable, enabled, disable, disabled",
		prefix:   "do, use, set, show, print",
	}
)

// A Guess recognizes names by their whole words. Each field lists lower-case
// words or phrases, with a comma and a space between them.
type Guess struct {
	whole    string // the name has no other words
	first    string
	prefix   string // like first, but more must follow
	last     string
	anywhere string
}

// Matches reports whether name, which may be qualified, suggests what g stands for.
func (g Guess) Matches(name string) bool {
	spaced := " " + strings.Join(Words(name), " ") + " "
	has := func(phrases string, in func(name, phrase string) bool) bool {
		return phrases != "" && slices.ContainsFunc(strings.Split(phrases, ", "), func(phrase string) bool { return in(spaced, " "+phrase+" ") })
	}
	return has(g.whole, func(name, phrase string) bool { return name == phrase }) ||
		has(g.prefix, func(name, phrase string) bool { return name != phrase && strings.HasPrefix(name, phrase) }) ||
		has(g.first, strings.HasPrefix) || has(g.last, strings.HasSuffix) || has(g.anywhere, strings.Contains)
}

// Words splits a name into lower-case words, at each change of case and at
// all that is not a letter: "parseHTTPHeader_v2" has parse, http, header and v.
func Words(name string) (words []string) {
	for field := range strings.FieldsFuncSeq(name, func(r rune) bool { return !unicode.IsLetter(r) }) {
		letters, start := []rune(field), 0
		for i := 1; i <= len(letters); i++ {
			if i == len(letters) || startsWord(letters, i) {
				words, start = append(words, strings.ToLower(string(letters[start:i]))), i
			}
		}
	}
	return words
}

func startsWord(letters []rune, i int) bool {
	endsAcronym := i+1 < len(letters) && unicode.IsLower(letters[i+1])
	return unicode.IsUpper(letters[i]) && (!unicode.IsUpper(letters[i-1]) || endsAcronym)
}

// Called returns the last name in what a call expression calls, be that a function,
// a method or a variable. It returns "" if there is none, or if n is no call.
func Called(n ast.Node) string {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return ""
	}
	switch fun := ast.Unparen(call.Fun).(type) {
	case *ast.Ident:
		return fun.Name
	case *ast.SelectorExpr:
		return fun.Sel.Name
	}
	return ""
}
