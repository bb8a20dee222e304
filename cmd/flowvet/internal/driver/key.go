package driver

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/binary"
	"hash"
	"os"
	"slices"
	"strconv"
	"sync"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// A hasher hashes a sequence of values so that no two sequences run together.
type hasher struct {
	h   hash.Hash
	buf []byte
}

func newHasher() *hasher { return &hasher{h: sha256.New()} }

func (h *hasher) strings(values ...string) {
	h.buf = binary.AppendUvarint(h.buf[:0], uint64(len(values)))
	for _, s := range values {
		h.buf = append(binary.AppendUvarint(h.buf, uint64(len(s))), s...)
	}
	h.h.Write(h.buf)
}

func (h *hasher) digest(d Digest) {
	h.buf = append(h.buf[:0], d[:]...)
	h.h.Write(h.buf)
}

func (h *hasher) sum() Digest { return Digest(h.h.Sum(nil)) }

var executable struct {
	once sync.Once
	id   Digest
}

// executableID identifies the code of the analyzers and of the driver.
func (d *Driver) executableID() Digest {
	executable.once.Do(func() {
		named, _ := os.Executable()
		// On Linux, the first name still leads to the running binary after an upgrade.
		for _, path := range []string{"/proc/self/exe", named} {
			if id, _, err := d.files.content.get(path, hashFile); err == nil {
				executable.id = id
				return
			}
		}
		executable.id = sha256.Sum256([]byte(rand.Text())) // shares nothing with another process
	})
	return executable.id
}

// digestsKey names the saved digests of the files that the patterns lead to.
// Each is checked against its file, so the key only decides how many are of use.
func (d *Driver) digestsKey(patterns []string) cache.Key {
	h := newHasher()
	h.strings("file digests, version 1", d.abs("."))
	h.strings(d.cfg.BuildFlags...)
	h.strings(patterns...)
	return h.sum()
}

// inputKey hashes all that the analysis of n reads, but for the analyzers' flags.
//
// Imports count by their exports, not by their source, so that an edit which
// importers cannot see does not analyze them again.
func (r *run) inputKey(n *node) (Digest, error) {
	own, err := r.sourceKey(n)
	h := newHasher()
	h.digest(own)
	for _, imp := range n.imports {
		h.strings(imp.path)
		h.digest(imp.exportsID)
	}
	return h.sum(), err
}

// sourceKey hashes a package's own files and the build configuration.
func (r *run) sourceKey(n *node) (Digest, error) {
	p, env := n.pkg, r.graph.env
	h := newHasher()
	h.digest(r.executableID())
	h.strings(env.GOOS, env.GOARCH, env.GOVERSION, env.GOEXPERIMENT, env.GOFLAGS)
	h.strings(r.cfg.BuildFlags...)
	h.strings(p.PkgPath, p.Name, env.languageVersion(p))
	// Other packages get these as facts, so that a change leaves most of the cache valid.
	h.strings(new(r.cfg.Models.For(p.PkgPath)).String())
	if m := moduleOf(p); m != nil {
		h.strings(m.Path, m.Version, m.GoVersion)
	}
	for _, files := range [][]string{p.CompiledGoFiles, p.GoFiles} {
		h.strings(namesIn(p.Dir, files)...)
		for _, path := range files {
			digest, err := r.src.digest(path)
			if err != nil {
				return Digest{}, err
			}
			h.digest(digest)
		}
	}
	// Analyzers may read these too. The toolchain and the module cache have
	// megabytes of them for other platforms, which the versions above pin down.
	others := slices.Concat(p.OtherFiles, p.IgnoredFiles)
	h.strings(namesIn(p.Dir, others)...)
	if !env.immutable(p.Dir) {
		for _, path := range others {
			digest, _ := r.src.digest(path) // an unreadable one stops no build
			h.digest(digest)
		}
	}
	h.strings(strconv.FormatBool(n.skipsInternals()))
	if l := r.graph.cgo[p]; l != nil && !r.skipsCgo(n) {
		h.digest(r.cgoKey(l))
	}
	return h.sum(), nil
}

// keyFor returns the key of what the analyzers of stage make from the inputs.
func keyFor(inputs Digest, s *stage) cache.Key {
	h := newHasher()
	h.digest(inputs)
	h.digest(s.id)
	return h.sum()
}
