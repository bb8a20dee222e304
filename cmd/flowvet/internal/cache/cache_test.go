package cache

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestEntryUnderAnotherNameIsAMiss(t *testing.T) {
	c := Open(t.TempDir())
	c.Put(Key{0, 1}, []byte("one"))
	if data, ok := c.Get(Key{0, 1}); !ok || string(data) != "one" {
		t.Fatalf("got %q, %v", data, ok)
	}
	must(t, os.Rename(c.path(Key{0, 1}), c.path(Key{0, 2})))
	if data, ok := c.Get(Key{0, 2}); ok {
		t.Errorf("got %q", data)
	}
}

func TestReadersNeverSeeAPartOfAnEntry(t *testing.T) {
	c := Open(t.TempDir())
	want := bytes.Repeat([]byte("entry"), 20_000)
	c.Put(Key{}, want)
	var group sync.WaitGroup
	for range 4 {
		group.Go(func() {
			for range 20 {
				c.Put(Key{}, want)
				if got, ok := c.Get(Key{}); ok && !bytes.Equal(got, want) {
					t.Errorf("got %d bytes, want %d", len(got), len(want))
				}
			}
		})
	}
	group.Wait()
	if n := len(c.entries()); n != 1 {
		t.Errorf("%d files are left, want 1", n)
	}
}

func age(t *testing.T, path string, days int) {
	t.Helper()
	then := time.Now().AddDate(0, 0, -days)
	must(t, os.Chtimes(path, then, then))
}

func kept(c *Cache, n int) (keys []int) {
	for i := range n {
		if _, err := os.Stat(c.path(Key{byte(i)})); err == nil {
			keys = append(keys, i)
		}
	}
	return keys
}

func TestTrimDeletesIdleEntriesOnceADay(t *testing.T) {
	c := Open(t.TempDir())
	for i, days := range []int{1, 6, 6} {
		c.Put(Key{byte(i)}, nil)
		age(t, c.path(Key{byte(i)}), days)
	}
	c.Get(Key{2})
	foreign := filepath.Join(c.dir, "00", "notes.txt")
	must(t, os.WriteFile(foreign, nil, 0o666))
	age(t, foreign, 100)

	c.Trim()
	if got := kept(c, 3); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("kept %v, want the recent entry and the one just used", got)
	}
	if _, err := os.Stat(foreign); err != nil {
		t.Errorf("a file that is not the cache's: %v", err)
	}

	age(t, c.path(Key{0}), 6)
	c.Trim()
	if got := kept(c, 3); !slices.Equal(got, []int{0, 2}) {
		t.Errorf("kept %v after a second Trim on the same day", got)
	}
	age(t, filepath.Join(c.dir, trimMarker), 2)
	c.Trim()
	if got := kept(c, 3); !slices.Equal(got, []int{2}) {
		t.Errorf("kept %v on a later day, want [2]", got)
	}
}

func TestTrimKeepsTheNewestWithinTheBudget(t *testing.T) {
	c := Open(t.TempDir())
	for i, days := range []int{3, 1, 4, 2} {
		c.Put(Key{byte(i)}, make([]byte, 100-sumSize))
		age(t, c.path(Key{byte(i)}), days)
	}
	c.trim(time.Time{}, 250)
	if got := kept(c, 4); !slices.Equal(got, []int{1, 3}) {
		t.Errorf("kept %v, want [1 3]", got)
	}
}
