package driver

import (
	"sync"
	"time"
)

// A stamp identifies one state of a file without reading it.
type stamp struct {
	inode   uint64
	size    int64
	changed time.Time

	// reliable says that changed is the time of the inode's last change, which
	// unlike the modification time no program can set back.
	reliable bool
}

// A file this young could change again without its time changing.
const timeGranularity = 3 * time.Second

// A digestMemo spares a Driver from reading unchanged files for each request.
type digestMemo struct {
	content, header stampedDigests
}

// stampedDigests maps a path to a stampedDigest.
type stampedDigests struct{ m sync.Map }

type stampedDigest struct {
	stamp  stamp
	digest Digest
}

// get returns what compute makes of a file, and when the file last changed.
func (s *stampedDigests) get(path string, compute func(path string) (Digest, error)) (Digest, time.Time, error) {
	current, err := stampOf(path)
	if err != nil {
		s.m.Delete(path)
		return Digest{}, time.Time{}, err
	}
	if known, ok := s.m.Load(path); ok && known.(stampedDigest).stamp == current {
		return known.(stampedDigest).digest, current.changed, nil
	}
	digest, err := compute(path)
	if err != nil {
		return Digest{}, time.Time{}, err
	}
	if current.reliable && time.Since(current.changed) > timeGranularity {
		s.m.Store(path, stampedDigest{current, digest})
	}
	return digest, current.changed, nil
}
