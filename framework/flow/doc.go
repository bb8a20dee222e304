// Package flow presents a function's naive-form SSA as source variables, reads,
// writes, expressions and loops, and solves dataflow problems on it.
//
// [NewPackage] builds the SSA, [Package.Build] turns a function into a [Func],
// and [Solve] runs an [Analysis] over its [Step]s. Go's hard parts are settled
// here, so that a transfer function need only look at a step's fields:
//
//   - Fields and constant elements of local structs and arrays are [Var]s too.
//     So are those of the struct that p := &T{} makes, until p is handed on.
//   - The body of an iterator loop, and a closure called on the spot, are part
//     of the enclosing function's graph.
//   - A variable escapes at a step, not for the whole function. From there on
//     its steps are marked [Step.Exposed] and [Step.Aliased].
//   - A callee that only borrows an address reads and modifies the variable,
//     and leaves it tracked.
//   - What deferred calls and a recovered panic can see is in [Step.Observes].
//   - A call that never returns ends its block.
//   - A store changes only the memory in its [Location].
//
// A [Path] tells whether two steps are about one object, and a [Ref] carries
// that from a callee to its callers.
//
// The model holds for race-free programs that do not use unsafe to reach from
// one variable into another.
package flow
