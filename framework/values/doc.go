// Package values is one forward engine for every analysis of values: constants,
// signs, intervals.
//
// A [Domain] says what a step yields, and what a result proves of the operands.
// [Analyze] does the rest. It follows values through places, forgets what a
// step puts out of date, learns from each branch, and leaves out the edges that
// cannot be taken. [Both] runs two domains side by side.
//
// # Places
//
// A [Place] is a variable or a field of one, or a pure expression that the
// function tests and evaluates again: p.cfg.tls, len(s), a < b. What a branch
// proves of a copy holds of its original and the other way round, for as long
// as neither changes:
//
//	n := len(s)
//	if n == 0 { // len(s) is 0 here
//
// For a [Relater], the difference of two places that the function compares is
// kept as well: past i < n, both i - n and i - len(s) are negative.
//
// # Questions
//
// [Result.Value] is what holds on every execution, and [Result.Why] names the
// assignments and tests that it rests on. [Result.Search] looks at one path
// at a time, and so sees what a join loses: that a condition is tested twice,
// or that a flag is set beside a pointer.
package values
