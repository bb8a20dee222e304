package driver

import (
	"bytes"
	"encoding/gob"
	"runtime"
	"slices"
	"strconv"

	"golang.org/x/sync/errgroup"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/cache"
)

// A package's key depends on its imports' exports, so finding that nothing has
// changed would read an entry for every package. One more entry, keyed by all
// the sources, holds the findings of the whole run.

// wholeRunKey returns the key of that entry, if the run can have one.
func (r *run) wholeRunKey(nodes []*node) (cache.Key, bool) {
	if r.cfg.Cache == nil || r.cfg.LongLived || r.visit != nil || len(nodes) == 0 ||
		slices.ContainsFunc(nodes, func(n *node) bool { return len(n.pkg.Errors) > 0 }) {
		return cache.Key{}, false
	}
	own := make([]Digest, len(nodes))
	var group errgroup.Group
	workers := runtime.GOMAXPROCS(0)
	for first := range workers {
		group.Go(func() (err error) {
			for i := first; i < len(nodes) && err == nil; i += workers {
				if n := nodes[i]; n.plain == nil || !isCopy(n.pkg) { // a copy has its plain package's files
					own[i], err = r.sourceKey(n)
				}
			}
			return err
		})
	}
	if group.Wait() != nil {
		return cache.Key{}, false
	}
	h := newHasher()
	for i, n := range nodes {
		h.digest(own[i])
		h.strings(n.pkg.ID, strconv.FormatBool(n.root))
		for _, imp := range n.imports {
			h.strings(imp.path, imp.pkg.ID)
		}
	}
	return keyFor(h.sum(), &r.suite.checks), true
}

// restoreWholeRun gives the nodes their findings, and reports whether the cache had them.
func (r *run) restoreWholeRun(key cache.Key, nodes []*node) bool {
	var findings []storedFindings
	data, ok := r.cfg.Cache.Get(key)
	if !ok || gob.NewDecoder(bytes.NewReader(data)).Decode(&findings) != nil || len(findings) != len(nodes) {
		return false
	}
	for i, n := range nodes {
		if findings[i].Findings, ok = findings[i].in(n.pkg.Dir); !ok {
			return false
		}
	}
	for i, n := range nodes {
		n.result.Findings = findings[i].Findings
	}
	return true
}

// saveWholeRun keeps the findings if every package was analyzed, and on the text that the key covers.
func (r *run) saveWholeRun(key cache.Key, nodes []*node) {
	if r.filesChanged.Load() || slices.ContainsFunc(nodes, func(n *node) bool { return !n.result.Analyzed() }) {
		return
	}
	findings := make([]storedFindings, len(nodes))
	for i, n := range nodes {
		findings[i] = storedFindings{n.pkg.Dir, n.result.Findings}
	}
	var data bytes.Buffer
	if gob.NewEncoder(&data).Encode(findings) == nil {
		r.cfg.Cache.Put(key, data.Bytes())
	}
}
