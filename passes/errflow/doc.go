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
//   - tested by a deferred closure, after a return that fails without setting it.
//
// It follows the nil through helpers that return nil for nil, as errors.Wrap does.
// It is silent where the nil is the point: in a statement that uses the other
// error too, and after an explicit err = nil.
//
// These are often deliberate, and only -strict reports them:
//
//   - returning nil from the branch of an error that is never looked at;
//   - a bare return from a branch that handles the failure, or after another
//     result has got a value;
//   - a deferred closure that misses the failure of a last call on what it cleans
//     up, as in return tx.Commit(), or whose variable is named for one operation;
//   - returning a nil error variable from a branch that is not for an error, or
//     after a second attempt in the branch has succeeded;
//   - passing one, in such a branch, to a helper for which a cause is optional;
//   - in a test, printing a nil error when something else is wrong.
package errflow
