package patch

import (
	"errors"
	"os"
	"syscall"
	"testing"
	"testing/synctest"
	"time"
)

func TestRenameOverAnOpenFile(t *testing.T) {
	refusal := func(code syscall.Errno) error { return &os.LinkError{Op: "rename", Err: code} }
	for name, test := range map[string]struct {
		openFor     time.Duration
		while, then error
		want        error
	}{
		"a scanner lets go":      {time.Second, refusal(5), nil, nil},
		"a sharing violation":    {time.Second, refusal(32), nil, nil},
		"it stays open":          {time.Hour, refusal(32), nil, errInUse},
		"the holder changed it":  {time.Second, refusal(5), errChanged, errChanged},
		"another error is final": {time.Second, refusal(2), nil, syscall.Errno(2)},
	} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			err := retryWhileBusy(func() error {
				if time.Since(start) < test.openFor {
					return test.while
				}
				return test.then
			}, isBusyOnWindows)
			if !errors.Is(err, test.want) || time.Since(start) > 2*busyTime {
				t.Errorf("%s: got %v after %v, want %v", name, err, time.Since(start), test.want)
			}
		})
	}
}
