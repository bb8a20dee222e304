package driver

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/gob"
	"sync"
	"time"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// A stamp identifies one state of a file without reading it.
type stamp struct {
	Inode   uint64
	Size    int64
	Changed int64 // in nanoseconds since 1970; see stampsAreReliable
}

// A file this young could change again without its time changing.
const timeGranularity = 3 * time.Second

// A digestMemo spares a Driver from reading unchanged files for each request.
type digestMemo struct {
	content, header stampedDigests
}

// stampedDigests remembers the digests of files for as long as their stamps stay the same.
type stampedDigests struct {
	mu      sync.Mutex
	earlier map[string]stampedDigest // by path; what another process saved
	used    map[string]stampedDigest
	grown   bool // used has something that earlier lacks
}

type stampedDigest struct {
	stamp  stamp
	digest Digest
}

// get returns what compute makes of a file, and when the file last changed.
func (s *stampedDigests) get(path string, compute func(path string) (Digest, error)) (Digest, time.Time, error) {
	current, err := stampOf(path)
	if err != nil {
		return Digest{}, time.Time{}, err
	}
	changed := time.Unix(0, current.Changed)
	s.mu.Lock()
	known := cmp.Or(s.used[path], s.earlier[path])
	s.mu.Unlock()
	stale := known.stamp != current
	trusted := !stale || stampsAreReliable && time.Since(changed) > timeGranularity
	if stale {
		known.stamp = current
		if known.digest, err = compute(path); err != nil {
			return Digest{}, time.Time{}, err
		}
	}
	if trusted {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.used == nil {
			s.used = make(map[string]stampedDigest, len(s.earlier))
		}
		s.used[path], s.grown = known, s.grown || stale
	}
	return known.digest, changed, nil
}

// persist starts from the digests that the cache holds under key, and returns a
// function that puts those in use there. Reading every file is otherwise half
// the cost of a run in which nothing has changed.
func (s *stampedDigests) persist(disk *cache.Cache, key cache.Key) (save func()) {
	var saved []savedDigest
	if data, ok := disk.Get(key); ok && gob.NewDecoder(bytes.NewReader(data)).Decode(&saved) != nil {
		saved = nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.earlier = make(map[string]stampedDigest, len(saved))
	for _, file := range saved {
		if len(file.Digest) == sha256.Size {
			s.earlier[file.Path] = stampedDigest{file.Stamp, Digest(file.Digest)}
		}
	}
	return func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if !s.grown {
			return
		}
		var files []savedDigest
		for path, file := range s.used {
			files = append(files, savedDigest{path, file.stamp, file.digest[:]})
		}
		var data bytes.Buffer
		s.grown = gob.NewEncoder(&data).Encode(files) != nil || !disk.Put(key, data.Bytes())
	}
}

type savedDigest struct {
	Path   string
	Stamp  stamp
	Digest []byte // gob is slow on arrays
}
