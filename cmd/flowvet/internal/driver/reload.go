package driver

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/tools/go/packages"
)

// maxGraphs bounds the memory of a Driver that is asked for many patterns.
const maxGraphs = 16

// A graphMemo holds recent graphs, the most recently used last.
type graphMemo struct {
	mu     sync.Mutex
	recent []keptGraph
}

type keptGraph struct {
	patterns []string
	graph    *graph
	inputs   Digest
}

// graph returns the graph of patterns, without running the go command if it can.
func (d *Driver) graph(ctx context.Context, patterns []string, src *sources) (*graph, error) {
	if !d.cfg.LongLived {
		return d.load(ctx, patterns, src.overlay)
	}
	if kept, ok := d.graphs.take(patterns); ok {
		if inputs, _ := kept.graph.hashInputs(src); inputs == kept.inputs {
			d.graphs.add(kept)
			return kept.graph, nil
		}
	}
	start := time.Now()
	g, err := d.load(ctx, patterns, src.overlay)
	if err != nil {
		return nil, err
	}
	// The go command may have missed a change that was made while it ran, and
	// what mends an error, such as a download, may lie outside the inputs.
	if inputs, changed := g.hashInputs(src); changed.Before(start) && g.complete() && g.replaced == nil {
		d.graphs.add(keptGraph{slices.Clone(patterns), g, inputs})
	}
	return g, nil
}

func (m *graphMemo) take(patterns []string) (keptGraph, bool) {
	m.mu.Lock()
	defer m.mu.Unlock()
	i := slices.IndexFunc(m.recent, func(k keptGraph) bool { return slices.Equal(k.patterns, patterns) })
	if i < 0 {
		return keptGraph{}, false
	}
	kept := m.recent[i]
	m.recent = slices.Delete(m.recent, i, i+1)
	return kept, true
}

func (m *graphMemo) add(kept keptGraph) {
	m.mu.Lock()
	defer m.mu.Unlock()
	if m.recent = append(m.recent, kept); len(m.recent) > maxGraphs {
		m.recent = slices.Delete(m.recent, 0, 1)
	}
}

func (m *graphMemo) clear() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.recent = nil
}

func (g *graph) complete() bool {
	for _, p := range g.byID {
		if len(p.Errors) > 0 {
			return false
		}
	}
	return len(g.roots) > 0 && len(g.unmatched) == 0
}

// hashInputs hashes what the go command read to make g, and says when that last
// changed on disk.
func (g *graph) hashInputs(src *sources) (inputs Digest, changed time.Time) {
	h := newHasher()
	for _, path := range g.inputFiles(src.overlay) {
		header, modified := src.header(path)
		h.strings(path)
		h.digest(header)
		if modified.After(changed) {
			changed = modified
		}
	}
	return h.sum(), changed
}

// inputFiles lists the files that could change g, sorted.
func (g *graph) inputFiles(overlay map[string][]byte) []string {
	files := map[string]bool{g.env.GOENV: true, g.env.GOWORK: true, g.env.GOMOD: true}
	for _, root := range []string{g.env.GOMOD, g.env.GOWORK} {
		files[filepath.Join(filepath.Dir(root), "vendor", "modules.txt")] = true
	}
	for path := range overlay {
		files[path] = true
	}
	dirs := make(map[string]bool)
	for _, p := range g.byID {
		if p.Dir == "" || dirs[p.Dir] || g.env.immutable(p.Dir) && !g.isRoot(p) {
			continue
		}
		dirs[p.Dir] = true
		entries, _ := os.ReadDir(p.Dir) // a folder that is gone has no files
		for _, entry := range entries {
			if name := entry.Name(); strings.HasSuffix(name, ".go") || name == "go.mod" {
				files[filepath.Join(p.Dir, name)] = true
			}
		}
		for _, path := range p.OtherFiles {
			files[path] = true
		}
		if p.Module != nil {
			files[p.Module.GoMod] = true
		}
	}
	return slices.Sorted(maps.Keys(files))
}

func (g *graph) isRoot(p *packages.Package) bool {
	_, found := slices.BinarySearchFunc(g.roots, p.ID, func(root *packages.Package, id string) int {
		return strings.Compare(root.ID, id)
	})
	return found
}
