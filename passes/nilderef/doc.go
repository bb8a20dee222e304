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
// a channel operation. The value may be a variable or a path such as p.cfg.tls,
// and the use may be in a closure that the function calls or defers, or in a callee
// of the package, on the path that the call selects. It is reported where:
//
//   - it is nil on every path, as in p == nil && p.ok, or is the literal nil;
//   - a test finds it nil, and the use is in the same condition or statement, or
//     comes after a branch for nil that does not leave;
//   - a branch or a callee assigns it nil, and goes on to the use;
//   - it is a field that a literal or a constructor leaves nil, or a private map that
//     nothing in the package makes, although it makes such structs;
//   - a comma-ok assertion, lookup or receive fails;
//   - the call that gave it returns an error or false, which is tested too late
//     or does not stop the function. The entry that filepath.Walk and WalkDir pass
//     beside an error counts too;
//   - the callee says "return nil, nil", or can end a search with nothing, and the
//     arguments do not rule that out; or its model says //flowvet:maynil, as for pem.Decode;
//   - errors.As finds no match for it.
//
// The body of a callee or a closure shows which results are nil beside an error. For
// an interface's method or a function value, that is only the convention, so the message
// says "may". It covers only the first result, and not one that is a function or of type any.
// If the interface has just one implementation in its own package, that one's "return nil, nil"
// counts, and so does a result that it always gives beside an error.
//
// Each finding has a path that the known values do not refute. A path ends at a call
// that may fill in the field or the package-level variable, at one that seems not
// to return, and at a helper that gets the value or its error and may stop.
package nilderef
