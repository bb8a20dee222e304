package uses

import (
	"io"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

func zstdCutShort(w io.Writer, data []byte) error {
	encoder, err := zstd.NewWriter(w) // want leak
	if err != nil {
		return err
	}
	_, err = encoder.Write(data)
	return err
}

func gzipOnlyFlushed(w io.Writer, data []byte) error {
	encoder := gzip.NewWriter(w) // want leak
	encoder.Write(data)
	return encoder.Flush()
}

func zstdClosed(w io.Writer, data []byte) error {
	encoder, err := zstd.NewWriter(w)
	if err != nil {
		return err
	}
	if _, err := encoder.Write(data); err != nil {
		return err
	}
	return encoder.Close()
}

func zstdWholeBuffers(data []byte) ([]byte, error) {
	encoder, _ := zstd.NewWriter(nil)
	decoder, _ := zstd.NewReader(nil)
	return decoder.DecodeAll(encoder.EncodeAll(data, nil), nil)
}

func zstdDecoderLeak(w io.Writer, r io.Reader) error {
	decoder, err := zstd.NewReader(r) // want leak
	if err != nil {
		return err
	}
	_, err = io.Copy(w, decoder)
	return err
}
