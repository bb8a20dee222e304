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
//
// Only -strict reports:
//
//   - cheap expressions, such as w * h or path.Clean(dir), which are not worth a name;
//   - a call with no argument but constants, such as id.String(), unless it
//     compiles a regular expression;
//   - a call in a branch of the loop or behind && or ||, which may seldom run, unless
//     it compiles a regular expression and does not keep it for later passes;
//   - a call other than to regexp in a loop over a literal, which has few passes, or
//     for a piece of a text or a literal that each pass builds anyway;
//   - further calls like one that is reported in the same loop;
//   - calls in tests, since a benchmark repeats its work on purpose;
//   - a lone flag that decides whether a loop with another way out runs at all;
//   - a condition that is changed just before the loop is left, as in
//     "found = true; break";
//   - a condition whose value goes to a := in the body, which uninit reports.
package loopinvariant
