// Package errflow defines an Analyzer that reports a failure that is passed on
// with an error known to be nil.
//
// # Analyzer errflow
//
// errflow: report a failure that is passed on with an error known to be nil
//
// When Sync fails, this returns err, which the first test showed to be nil:
//
//	_, err := f.Write(data)
//	if err != nil {
//		return err
//	}
//	if syncErr := f.Sync(); syncErr != nil {
//		return err // reported
//	}
//
// Mend it by using the error that the branch is for:
//
//	return syncErr
//
// The check reports an error variable that is nil on every path, where it is:
//
//   - returned, wrapped, logged or passed to panic in the branch for another
//     error, or returned from there by a bare return;
//   - wrapped or logged in the branch for any other failure, such as
//     "if !ok", long after its own test;
//   - returned or wrapped just behind "if err == nil", while the function
//     carries on after a failure without looking at it: the test is inverted;
//   - an argument of a deferred call, which takes it at once, and so misses all
//     that is assigned to it later;
//   - tested by a deferred closure, after a return that fails without setting it;
//   - compared with a particular error, such as io.EOF.
//
// It follows the nil through helpers that return nil for nil, as errors.Wrap does.
//
// It also reports two failures that go unheard: a loop over rows.Next() whose function
// never asks rows.Err(), and a handler that answers again after http.Error.
package errflow
