//go:build unix

package driver

import (
	"io/fs"
	"time"

	"golang.org/x/sys/unix"
)

func stampOf(path string) (stamp, error) {
	var stat unix.Stat_t
	if err := unix.Stat(path, &stat); err != nil {
		return stamp{}, &fs.PathError{Op: "stat", Path: path, Err: err}
	}
	return stamp{inode: stat.Ino, size: stat.Size, changed: time.Unix(stat.Ctim.Unix()), reliable: true}, nil
}
