//go:build !never

package returns

func emptyHere() {} // claims: may recover
