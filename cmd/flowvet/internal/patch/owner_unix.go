//go:build unix

package patch

import (
	"io/fs"
	"os"
	"syscall"
)

// copyOwner matters when root fixes a user's files, as in a container.
func copyOwner(f *os.File, like fs.FileInfo) {
	if stat, ok := like.Sys().(*syscall.Stat_t); ok && f.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = f.Chown(-1, int(stat.Gid)) // all that others may do
	}
}
