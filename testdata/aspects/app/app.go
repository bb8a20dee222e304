package app

import "example.test/lib"

var table lib.Table

// Nil results.
var (
	_ = lib.New            // is: never nil
	_ = lib.Strict         // is: nil on failure
	_ = lib.Forward        // is: nil on failure; Forward calls Find, which returns nil with no error
	_ = lib.ThroughClosure // is: nil on failure
	_ = lib.Unseen
)

// Locks.
var (
	_ = table.Enter    // is: locks arg0.Mu and always waits (Enter locks t.Mu)
	_ = table.Leave    // is: unlocks arg0.Mu and never waits (Leave unlocks t.Mu)
	_ = table.Len      // is: restores arg0.Mu and always waits (Len read-locks t.Mu)
	_ = table.IsFull   // is: restores arg0.Mu and always waits (IsFull calls Len, which read-locks t.Mu)
	_ = table.TryEnter // is: locks on success arg0.Mu and always waits (TryEnter locks t.Mu)
	_ = table.Clear
	_ = table.Guarded // is: restores arg0.Inner.Mu and always waits (Guarded locks t.Inner.Mu)
	_ = table.Later
	_ = lib.Second   // is: locks arg1.Mu and always waits (Second calls Enter, which locks t.Mu)
	_ = lib.Register // is: restores example.test/deep.Registry and always waits (Register calls Register, which locks Registry)
)

// Resources.
var (
	_ = lib.Open     // is: nil on failure; opens result 0
	_ = lib.OpenOnce // is: nil on failure; shares result 0
	_ = lib.OpenLog  // is: nil on failure; opens result 0
	_ = lib.Adopt    // is: never nil; adopts argument 0 for results 1
	_ = lib.Size     // is: borrows argument 0
	_ = lib.Buffer   // is: borrows argument 0 for results 1
	_ = lib.Finish
	_ = lib.Keep
)
