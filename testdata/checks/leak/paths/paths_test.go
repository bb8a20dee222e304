package paths

import (
	"context"
	"os"
	"testing"
)

func TestOnlyContextsCount(t *testing.T) {
	os.Open("f")
	_, _ = context.WithCancel(t.Context()) // want `the cancel function from context.WithCancel is never called`
}
