package driver

import (
	"crypto/sha256"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
	"github.com/flowvet/flowvet/cmd/flowvet/internal/drivertest"
)

func TestRewriteWithTheSameSizeAndTimeIsSeen(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "a.go")
	write := func(text string) {
		drivertest.Write(t, path, text)
		if err := os.Chtimes(path, time.Time{}, time.Unix(1e9, 0)); err != nil {
			t.Fatal(err)
		}
	}
	memo := new(stampedDigests)
	reads := 0
	want := func(text string) {
		t.Helper()
		got, _, err := memo.get(path, func(path string) (Digest, error) {
			reads++
			return hashFile(path)
		})
		if err != nil || got != sha256.Sum256([]byte(text)) {
			t.Errorf("the digest is not that of %q (%v)", text, err)
		}
	}
	write("one")
	want("one")
	write("two")
	time.Sleep(timeGranularity + time.Second/10) // until the stamp is trusted
	disk := cache.Open(t.TempDir())
	save := memo.persist(disk, cache.Key{})
	want("two")
	want("two")
	save()

	memo = new(stampedDigests) // as in the next process
	memo.persist(disk, cache.Key{})
	want("two")
	if reads != 2 && stampsAreReliable {
		t.Errorf("two states of the file took %d reads", reads)
	}
	write("six")
	want("six")
}
