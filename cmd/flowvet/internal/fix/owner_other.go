//go:build !unix

package fix

import (
	"io/fs"
	"os"
)

func copyOwner(*os.File, fs.FileInfo) {}
