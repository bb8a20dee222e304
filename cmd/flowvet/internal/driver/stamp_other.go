//go:build !unix

package driver

import "os"

// Here os.Stat has only the modification time, which a copy or an archive can set back.
const stampsAreReliable = false

func stampOf(path string) (stamp, error) {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}, err
	}
	return stamp{Size: info.Size(), Changed: info.ModTime().UnixNano()}, nil
}
