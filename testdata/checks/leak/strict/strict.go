package strict

import (
	"compress/gzip"
	"io"
)

func flushed(w io.Writer) error {
	z := gzip.NewWriter(w) // want `z from gzip.NewWriter may not be closed`
	if _, err := z.Write(nil); err != nil {
		return err
	}
	return z.Close()
}
