// Package nilderef defines an Analyzer that reports uses of a value that a test,
// a failed comma-ok or a call's error shows to be nil.
//
// # Analyzer nilderef
//
// nilderef: report uses of a nil value that panic or block
//
// The branch for an error does not leave, so the last line panics:
//
//	resp, err := http.Get(url)
//	if err != nil {
//		log.Print(err)
//	}
//	defer resp.Body.Close() // reported
//
// Mend it by leaving in that branch, or by moving the use behind the test.
//
// A use is any that uninit lists: a dereference, a call, an argument that the
// callee certainly dereferences, a write to a map, an index, a type assertion or
// a channel operation. The value may be a variable or a path such as p.cfg.tls.
// It is reported where:
//
//   - it is nil on every path, as in p == nil && p.ok, or is the literal nil;
//   - a test finds it nil, and the use is in the same condition or statement, or
//     comes after a branch for nil that does not leave;
//   - a comma-ok assertion, lookup or receive fails;
//   - the call that gave it returns an error or false, which is tested too late
//     or does not stop the function. The entry that filepath.Walk and WalkDir pass
//     beside an error counts too;
//   - the callee says "return nil, nil", or can end a search with nothing, and the
//     arguments do not rule that out.
//
// A callee's body shows which results are nil beside an error. For an interface's
// method or a function value, that is only the convention, so the message says "may".
// It covers only the first result, and not one that is a function or of type any.
//
// Each finding has a path that the known values do not refute. These are silent
// at both levels, because the path may well be impossible:
//
//   - one through a call that may fill in a field or a package-level variable;
//   - one through a call that is named as if it did not return, or a helper that
//     gets the value or an error and may stop;
//   - one that a branch guards, whose condition is computed from the value, comes
//     from the same call, or is set where the value is found nil;
//   - one for a particular error, as io.EOF, unless every failure gives nil;
//   - a test that comes after a use, which is constcond's to report;
//   - a variable that uninit reports, since its declaration is at fault, and a nil
//     error that errflow reports;
//   - code that expects a panic, or causes one on purpose with *(*int)(nil) = 0.
//
// With -strict, these are reported too:
//
//   - a use after "if p != nil { ... }", where it is mostly the test that is
//     needless, or after a loop that ends at nil;
//   - a use that another condition guards, unless the branch for nil ends in a
//     call, as when it logs;
//   - a result whose error or ok is dropped;
//   - the result of a call that can only reject a constant URL, pattern or
//     compression level, or of looking up a key that the function has stored;
//   - the result of a local closure that returns no nil beside an error;
//   - a result that can be nil with a nil error, if most of the package's calls,
//     and more than two, do not test it;
//   - a result that some failures leave usable, as go/parser's do, once the
//     function has seen the error and chosen to go on, or if most calls do not test it;
//   - in a test, any use that fails on some paths only, since a panic fails the test.
package nilderef
