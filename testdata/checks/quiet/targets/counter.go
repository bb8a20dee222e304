//go:build !narrow

package targets

type counter int64
