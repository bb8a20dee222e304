// Package suggest builds the checks' suggested fixes: [RemoveStore], [Reuse] and [Move].
//
// A host may apply any subset of the fixes, from any checks at either level, and
// the checks do not talk to each other. So a fix depends only on the function,
// never on what is reported, and gives way to every fix that could be offered:
//
//   - Removal comes first. Nothing is reused or moved inside a value that may be
//     deleted, and a variable is not reused if its assignment may be.
//   - Reuse comes next. Nothing is moved that overlaps an expression with a holder.
//   - The stores of one statement share one fix, and the moves of one function
//     get their names together.
//   - Each variable and import has one use that no fix deletes.
//
// Edits are made from syntax and positions alone, since a host's Pass.ReadFile
// may be nil or may read other text than was parsed.
package suggest
