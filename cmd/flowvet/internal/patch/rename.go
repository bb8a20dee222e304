package patch

import (
	"errors"
	"fmt"
	"runtime"
	"syscall"
	"time"
)

var errInUse = errors.New("another program has it open")

// busyTime is how long to wait for a virus scanner or an indexer to close a file.
const busyTime = 2 * time.Second

// retryWhileBusy calls replace until it ends in some other way than with an error that is busy.
func retryWhileBusy(replace func() error, busy func(error) bool) error {
	deadline := time.Now().Add(busyTime)
	for pause := time.Millisecond; ; pause = min(2*pause, busyTime/10) {
		err := replace()
		switch {
		case err == nil || !busy(err):
			return err
		case time.Now().After(deadline):
			return fmt.Errorf("%w, or it may not be replaced: %w", errInUse, err)
		}
		time.Sleep(pause)
	}
}

func isBusy(err error) bool { return runtime.GOOS == "windows" && isBusyOnWindows(err) }

// isBusyOnWindows recognizes how Windows refuses to read or to rename over a file that is open.
func isBusyOnWindows(err error) bool {
	const accessDenied, sharingViolation, lockViolation syscall.Errno = 5, 32, 33
	return errors.Is(err, accessDenied) || errors.Is(err, sharingViolation) || errors.Is(err, lockViolation)
}
