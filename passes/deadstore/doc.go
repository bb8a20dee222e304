// Package deadstore defines an Analyzer that reports values that are assigned
// or returned, and never read.
//
// # Analyzer deadstore
//
// deadstore: report values that are assigned and never read
//
// The first error here is lost, because the next line overwrites it:
//
//	lo, err := strconv.Atoi(from) // reported
//	hi, err := strconv.Atoi(to)
//	return hi - lo, err
//
// Mend it by using the value, or by deleting a store that has no purpose:
//
//	lo, err := strconv.Atoi(from)
//	if err != nil {
//		return 0, err
//	}
//
// The end of the message says what became of the value, and so what to mend:
//
//   - "line 9 overwrites it": use the value before that line, or see whether one
//     of the two lines was meant for another variable. Errors that overwrite one
//     another in turn are one finding, which lists the other lines.
//   - "x is a copy": the write changes a range variable, a value receiver or a
//     struct parameter, and not the original. Write to items[i], or use a pointer.
//   - "declares a new x, which shadows": the write was probably meant for the
//     outer x. Change that := to =, or rename the inner variable.
//   - "the continue on line 9 skips its use": the jump leaves before the code that
//     reads the value. Either the jump or the store is wrong.
//   - "x is not a named result": a deferred closure runs after return has set
//     the results, and can change only those that have names.
//   - "x is only updated", or "only appended to": a counter or a list is kept up
//     to date, and nothing looks at it.
//   - "the argument x is never read": the function overwrites what its caller passed.
//
// A call that does nothing but return a value is reported if it stands alone:
//
//	strings.TrimSpace(name)      // reported: write name = strings.TrimSpace(name)
//	r.WithContext(ctx)           // reported: write r = r.WithContext(ctx)
//	fmt.Errorf("no key %q", key) // reported: the return is missing
//
// If the call is there for its panic, write _ = before it.
//
// The check follows local variables, parameters, receivers and named results,
// and their fields and elements. It says nothing where other code might read
// the value:
//
//   - once the variable's address, or a closure that uses it, is stored or passed
//     to a function that may keep it;
//   - in a named result that a recovered panic can return;
//   - behind a pointer, even one from new(T) or &T{} that goes nowhere.
//
// These are dead too, but a matter of style, and only -strict reports them:
//
//   - a zero value that is spelled out, as in n := 0, and an err = nil that
//     was not meant for another variable;
//   - a local that is set to zero just before a return, or before another such reset;
//   - an empty value that the same block goes on to replace, such as []T{}, &T{},
//     make(...), NewT() or -1, and the true of ok := true;
//   - the value in a declaration that inner blocks replace, unless it is a number
//     or comes from a call;
//   - a name in place of _ beside an error, an ok or another result of an action, as
//     in n, err = w.Write(b), unless the same function gives the variable its next value;
//   - the ctx of ctx, span := start(ctx), unless it comes with a cancel function;
//   - the last step of a position, as in pos += 4 after the last of several fields;
//   - p = nil on a local, or on a parameter before more work, which marks a
//     reference as given up;
//   - a store in a function named _, which is only there to be compiled;
//   - a local struct, or a field of one, that is passed on to a function which
//     happens not to need it, and a copy whose every field is set again;
//   - a store whose variable is next mentioned in a constant, such as
//     len(array), or in code that cannot run, and one just before a test is skipped;
//   - a variable that only a _ = v reads;
//   - in a test, a result other than an error that is assigned to an earlier variable,
//     or beside a call's other results, and an argument that is overwritten;
//   - a counter that gives a benchmark's loop a body;
//   - a dropped result in a test, of a function that is named or written to
//     check its arguments, or of a method that has nothing to do for this type,
//     such as a Close that returns nil;
//   - the dropped outcome of an action, as in client.Del(key).Result().
//
// With -strict, each error of a run is a finding of its own, and so is each result
// beside a lost error, each unread field of a local struct and each store of one
// constant to a variable.
package deadstore
