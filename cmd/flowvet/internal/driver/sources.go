package driver

import (
	"cmp"
	"crypto/sha256"
	"go/parser"
	"go/token"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"
	"time"
)

// sources reads files as one request sees them.
type sources struct {
	overlay  map[string][]byte
	replaced map[string]string // by the go command's -overlay flag
	memo     *digestMemo
	digests  sync.Map // path to func() (Digest, error), so that a request has one opinion of a file
}

func (s *sources) read(path string) ([]byte, error) {
	if text, ok := s.overlay[path]; ok && text == nil {
		return nil, &fs.PathError{Op: "open", Path: path, Err: fs.ErrNotExist}
	} else if ok {
		return text, nil
	}
	return os.ReadFile(s.onDisk(path))
}

func (s *sources) onDisk(path string) string { return cmp.Or(s.replaced[path], path) }

// digest hashes a file's content.
func (s *sources) digest(path string) (Digest, error) {
	once, ok := s.digests.Load(path)
	if !ok {
		once, _ = s.digests.LoadOrStore(path, sync.OnceValues(func() (Digest, error) {
			if text, ok := s.overlay[path]; ok {
				return sha256.Sum256(text), nil
			}
			digest, _, err := s.memo.content.get(s.onDisk(path), hashFile)
			return digest, err
		}))
	}
	return once.(func() (Digest, error))()
}

// header hashes the part of a file that matters to the go command, and returns
// the file's time on disk. Both are zero if it cannot be read.
func (s *sources) header(path string) (Digest, time.Time) {
	if text, ok := s.overlay[path]; ok {
		return hashHeader(path, text), time.Time{}
	}
	digest, modified, _ := s.memo.header.get(path, func(path string) (Digest, error) {
		text, err := os.ReadFile(path)
		return hashHeader(path, text), err
	})
	return digest, modified
}

var copyBuffers = sync.Pool{New: func() any { return new([64 << 10]byte) }}

func hashFile(path string) (Digest, error) {
	f, err := os.Open(path)
	if err != nil {
		return Digest{}, err
	}
	defer f.Close()
	buf := copyBuffers.Get().(*[64 << 10]byte)
	defer copyBuffers.Put(buf)
	h := sha256.New()
	// Hiding the file's WriteTo method makes CopyBuffer use the buffer.
	_, err = io.CopyBuffer(h, struct{ io.Reader }{f}, buf[:])
	return Digest(h.Sum(nil)), err
}

// hashHeader hashes a Go file's build constraints, package name and imports.
// Of other files, and those that go through cgo, it hashes everything.
func hashHeader(path string, text []byte) Digest {
	if !isGoFile(path) {
		return sha256.Sum256(text)
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, text, parser.ImportsOnly|parser.ParseComments|parser.SkipObjectResolution)
	if err != nil {
		return sha256.Sum256(text)
	}
	h := newHasher()
	h.strings(file.Name.Name)
	for _, group := range file.Comments {
		for _, c := range group.List {
			if c.Pos() < file.Package && (strings.HasPrefix(c.Text, "//go:build") || strings.Contains(c.Text, "+build")) {
				h.strings(c.Text)
			}
		}
	}
	for _, spec := range file.Imports {
		if spec.Path.Value == `"C"` {
			return sha256.Sum256(text)
		}
		h.strings(spec.Path.Value)
	}
	return h.sum()
}
