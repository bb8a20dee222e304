//go:build unix

package patch

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

// wantAlone checks a file's text, and that no temporary file is left beside it.
func (f file) wantAlone(t *testing.T, text string) {
	t.Helper()
	if got := drivertest.Read(t, f.path); got != text {
		t.Errorf("the file holds %q, want %q", got, text)
	}
	if entries, err := os.ReadDir(filepath.Dir(f.path)); len(entries) != 1 {
		t.Errorf("the folder holds %v (%v)", entries, err)
	}
}

func TestWriteKeepsTheModeAndTheLink(t *testing.T) {
	f := newFile(t, "old")
	link := filepath.Join(t.TempDir(), "link.go")
	if err := errors.Join(os.Chmod(f.path, 0o751), os.Symlink(f.path, link)); err != nil {
		t.Fatal(err)
	}
	for _, path := range []string{link, f.path} { // the second finds its work done
		if err := (Change{path, []byte("old"), []byte("new")}).Write(); err != nil {
			t.Fatal(err)
		}
	}
	f.wantAlone(t, "new")
	if info, err := os.Stat(f.path); err != nil || info.Mode() != 0o751 {
		t.Errorf("got %v and %v, want mode 0751", info, err)
	}
	if target, err := os.Readlink(link); target != f.path {
		t.Errorf("the link leads to %q (%v)", target, err)
	}
}

func TestWriteLeavesSomeoneElsesEdit(t *testing.T) {
	f := newFile(t, "theirs")
	if err := (Change{f.path, []byte("old"), []byte("new")}).Write(); err == nil || !errors.Is(err, errChanged) {
		t.Errorf("got %v, want %v", err, errChanged)
	}
	f.wantAlone(t, "theirs")
}

// A limit on the size of files stands for a full disk.
func TestFailedWriteLeavesTheOriginal(t *testing.T) {
	f := newFile(t, "old")
	var usual syscall.Rlimit
	if err := syscall.Getrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	const size = 1 << 20 // the test's own log must fit
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: size, Max: usual.Max}); err != nil {
		t.Fatal(err)
	}
	failure := Change{f.path, []byte("old"), []byte(strings.Repeat("new", size))}.Write()
	if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &usual); err != nil {
		t.Fatal(err)
	}
	if failure == nil || !errors.Is(failure, syscall.EFBIG) {
		t.Errorf("got %v, want %v", failure, syscall.EFBIG)
	}
	f.wantAlone(t, "old")
}

func TestDiff(t *testing.T) {
	got := Change{Old: []byte("a\r\nb\r\n"), New: []byte("a\r\n")}.Diff("my dir/a.go")
	if want := "--- a/my dir/a.go\t\n+++ b/my dir/a.go\t\n@@ -1,2 +1 @@\n a\r\n-b\r\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
