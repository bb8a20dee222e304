//go:build !never

package portable

const debug = false

type word uint32

var taggedArray [2]int
