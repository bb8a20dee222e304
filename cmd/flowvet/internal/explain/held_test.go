package explain

import (
	"path/filepath"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

func TestHeldShowsTheLockAndItsPath(t *testing.T) {
	dir := t.TempDir()
	drivertest.Write(t, filepath.Join(dir, "go.mod"), "module m\n")
	drivertest.Write(t, filepath.Join(dir, "m.go"), `package m
type locker interface{ Lock(); Unlock() }
func F(mu locker, skip bool) {
	mu.Lock()
	if skip {
		return
	}
	mu.Unlock()
}
`)
	wantAll(t, mustExplain(t, dir, "-analysis=held", "m.go:6"), "mu stays locked", "locked here", "+mu", "-mu")
}
