// Package cache keeps byte strings on disk under the hash of what produced them.
//
// The cache is only ever a shortcut. An entry that is missing, cut short or
// damaged reads as a miss, and a write that fails is dropped, so that neither
// concurrent runs, killed runs nor a read-only disk can change a result.
package cache

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"os"
	"path/filepath"
	"time"
)

// A Key names an entry. It must cover all that the entry's content depends on.
type Key [sha256.Size]byte

// A Cache is a folder of entries, safe for use by many goroutines and
// processes. The nil Cache holds nothing.
type Cache struct {
	dir string
}

// Default returns the cache that FLOWVET_CACHE names, or else the one in the
// user's cache folder. It is nil if the variable is "off" or there is no such folder.
func Default() *Cache {
	switch dir := os.Getenv("FLOWVET_CACHE"); dir {
	case "off":
		return nil
	case "":
		base, err := os.UserCacheDir()
		if err != nil {
			return nil
		}
		return Open(filepath.Join(base, "flowvet"))
	default:
		return Open(dir)
	}
}

// Open returns the cache in dir, which is made when first written to.
func Open(dir string) *Cache { return &Cache{dir} }

const (
	entrySuffix = ".flowvet"
	sumSize     = crc32.Size

	// An entry's modification time says when it was last used, to within this.
	touchInterval = time.Hour
)

// Get returns the entry for key, if there is a whole one.
func (c *Cache) Get(key Key) ([]byte, bool) {
	if c == nil {
		return nil, false
	}
	path := c.path(key)
	stored, err := os.ReadFile(path)
	if err != nil || len(stored) < sumSize {
		return nil, false
	}
	data := stored[sumSize:]
	if binary.BigEndian.Uint32(stored) != checksum(key, data) {
		return nil, false
	}
	touch(path)
	return data, true
}

// Put stores data under key, and reports whether it could.
func (c *Cache) Put(key Key, data []byte) bool {
	if c == nil {
		return false
	}
	path := c.path(key)
	tmp, err := createBeside(path)
	if err != nil {
		return false
	}
	stored := binary.BigEndian.AppendUint32(make([]byte, 0, sumSize+len(data)), checksum(key, data))
	_, err = tmp.Write(append(stored, data...))
	if closeErr := tmp.Close(); err != nil || closeErr != nil || os.Rename(tmp.Name(), path) != nil {
		os.Remove(tmp.Name())
		return false
	}
	return true
}

func (c *Cache) path(key Key) string {
	name := hex.EncodeToString(key[:])
	return filepath.Join(c.dir, name[:2], name+entrySuffix)
}

// createBeside makes a temporary file that trimming will recognize, should
// this process die before renaming it.
func createBeside(path string) (*os.File, error) {
	dir := filepath.Dir(path)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	return os.CreateTemp(dir, "tmp*"+entrySuffix)
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// checksum covers the key too, so that a whole entry under the wrong name is a miss.
func checksum(key Key, data []byte) uint32 {
	return crc32.Update(crc32.Checksum(key[:], castagnoli), castagnoli, data)
}

func touch(path string) {
	if info, err := os.Stat(path); err == nil && time.Since(info.ModTime()) > touchInterval {
		now := time.Now()
		_ = os.Chtimes(path, now, now) // at worst, the entry is trimmed early
	}
}
