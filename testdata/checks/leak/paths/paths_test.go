package paths

import (
	"context"
	"os"
	"testing"
)

func TestIsLeftToStrict(t *testing.T) {
	os.Open("f")
	_, _ = context.WithCancel(t.Context())
}
