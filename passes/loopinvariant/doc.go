// Package loopinvariant defines an Analyzer that reports what a loop computes
// again and again with the same result.
//
// # Analyzer loopinvariant
//
// loopinvariant: report costly calls and conditions that no pass of a loop changes
//
// This loop compiles the same pattern for every line:
//
//	for _, line := range lines {
//		re := regexp.MustCompile(`\d{4}`) // reported
//		years = append(years, re.FindString(line))
//	}
//
// Mend it by moving the call before the loop:
//
//	re := regexp.MustCompile(`\d{4}`)
//	for _, line := range lines {
//
// regexp.Match, MatchString and MatchReader compile their pattern on every call,
// and are reported if the loop does not change it. Compile it before the loop
// in the same way, and call re.MatchString(line).
//
// A loop condition that nothing in the loop changes is reported too, since the
// loop then runs either never or until something else stops it. Most often the
// wrong variable is stepped, or the step is missing:
//
//	for row := 0; row < rows; col++ { // reported
//
// A call is reported if it is costly, as strings.ToLower and functions with loops
// are, always gives the same result for the same arguments, and the innermost
// loop around it changes none of them. If it reads through a pointer, a slice or
// a map, the loop must also have no store, channel operation or call that might
// change what it reads.
package loopinvariant
