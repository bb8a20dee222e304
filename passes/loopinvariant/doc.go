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
// A loop condition that nothing in the loop can change is reported too. Most
// often the wrong variable is stepped:
//
//	for row := 0; row < rows; col++ { // reported
//
// The default level reports a costly call that gives the same result again, such
// as strings.ToLower or a function that loops, if none of its operands changes
// in its innermost loop. It is silent on:
//
//   - cheap expressions, which are not worth a name;
//   - a call in a branch of the loop, which may seldom run, unless it compiles a
//     regular expression and does not keep it for later passes;
//   - calls in tests, since a benchmark repeats its work on purpose;
//   - a lone flag that decides whether a loop with another way out runs at all.
//
// Anything that reads memory is invariant only if the loop has no store, channel
// operation or call that could change memory.
//
// With -strict, every invariant operator and pure call is reported.
package loopinvariant
