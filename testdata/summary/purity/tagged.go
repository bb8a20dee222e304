//go:build !never

package purity

func supported() bool { return false }
