package cache

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	trimInterval = 24 * time.Hour
	maxIdle      = 5 * 24 * time.Hour
	maxBytes     = 1 << 30

	trimMarker = "trimmed" + entrySuffix
)

// Trim deletes the entries that have not been used for five days, and then the
// least recently used until 1 GiB is left. It does so at most once a day, and
// never deletes a file that the cache did not write.
func (c *Cache) Trim() {
	if c == nil {
		return
	}
	marker := filepath.Join(c.dir, trimMarker)
	if info, err := os.Stat(marker); err == nil && time.Since(info.ModTime()).Abs() < trimInterval {
		return
	}
	if os.WriteFile(marker, []byte("flowvet's cache. It is safe to delete this folder.\n"), 0o666) == nil {
		c.trim(time.Now().Add(-maxIdle), maxBytes)
	}
}

func (c *Cache) trim(cutoff time.Time, budget int64) {
	entries := c.entries()
	slices.SortFunc(entries, func(a, b entry) int { return b.used.Compare(a.used) })
	for _, e := range entries {
		if budget -= e.size; budget < 0 || e.used.Before(cutoff) {
			os.Remove(e.path)
		}
	}
}

type entry struct {
	path string
	size int64
	used time.Time
}

func (c *Cache) entries() []entry {
	var entries []entry
	for shard := range 256 {
		dir := filepath.Join(c.dir, fmt.Sprintf("%02x", shard))
		files, _ := os.ReadDir(dir) // a missing shard is an empty one
		for _, file := range files {
			if info, err := file.Info(); err == nil && strings.HasSuffix(file.Name(), entrySuffix) {
				entries = append(entries, entry{filepath.Join(dir, file.Name()), info.Size(), info.ModTime()})
			}
		}
	}
	return entries
}
