//go:build !never

package lib

type Word uint32
