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
//   - "x is a copy": the write changes a range variable, a value receiver or
//     another copy, and not the original. Write to items[i], or use a pointer.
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
// The check follows local variables, parameters, receivers and named results, with
// their fields and elements, and the fields of an object from new(T) or &T{}. It
// says nothing where other code might read the value:
//
//   - once the variable's address, or a closure that uses it, is stored or passed
//     to a function that may keep it;
//   - in a named result that a recovered panic can return;
//   - behind any other pointer.
package deadstore
