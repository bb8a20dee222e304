//go:build unix

package driver

import (
	"io/fs"

	"golang.org/x/sys/unix"
)

// A stamp has the time of the inode's last change, which unlike the modification time no program can set back.
const stampsAreReliable = true

func stampOf(path string) (stamp, error) {
	var stat unix.Stat_t
	if err := unix.Stat(path, &stat); err != nil {
		return stamp{}, &fs.PathError{Op: "stat", Path: path, Err: err}
	}
	return stamp{Inode: stat.Ino, Size: stat.Size, Changed: stat.Ctim.Nano()}, nil
}
