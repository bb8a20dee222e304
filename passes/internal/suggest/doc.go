// Package suggest builds the checks' suggested fixes: [RemoveStore], [Reuse] and [Move].
//
// A fix is offered only where the result behaves the same, is what a person
// would write, and takes away no evidence of a bug. docs/fixes.md has the rules.
//
// A host may apply any subset of the fixes, from any checks at either level, and
// the checks do not talk to each other. So a fix depends only on the function,
// never on what is reported, and gives way to every fix that could be offered:
//
//   - Only plain values are deleted, so nothing in them is reused or moved.
//   - Only variables that are assigned once are reused or moved, and only those
//     that are assigned again lose a store.
//   - Nothing is moved that overlaps an expression with a holder.
//   - The stores of one statement share one fix, and the moves of one function
//     get their names together.
//   - Each name that must be used has one use that no fix deletes.
//
// The other exported functions build unsafe fixes, which mend a bug and so change
// behaviour. Only flowvet's own hosts see those, and they compile what they apply.
//
// Edits are made from syntax and positions alone, since a host's Pass.ReadFile
// may be nil or may read other text than was parsed.
package suggest
