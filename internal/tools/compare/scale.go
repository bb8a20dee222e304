//go:build unix

package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"path/filepath"
)

// A shape is the size of a generated module.
type shape struct{ packages, functions int }

var growths = []struct {
	title        string
	small, large shape
}{
	{"Repository", shape{300, 40}, shape{3000, 40}},
	{"Package", shape{1, 2000}, shape{1, 20000}},
}

// scale measures flowvet, with its cache empty, on modules of two sizes.
func (b *bench) scale(ctx context.Context) error {
	fmt.Print("\n| Grows | Packages × functions | Wall | CPU | Peak memory | Wall, CPU and memory, to the smaller's |\n|---|---|--:|--:|--:|--:|\n")
	for _, g := range growths {
		small, err := b.measureShape(ctx, g.small)
		if err != nil {
			return err
		}
		large, err := b.measureShape(ctx, g.large)
		if err != nil {
			return err
		}
		fmt.Printf("| %s | %d × %d | %v | |\n", g.title, g.small.packages, g.small.functions, small)
		fmt.Printf("| | %d × %d | %v | %.1f, %.1f, %.1f |\n", g.large.packages, g.large.functions, large,
			large.wall.Seconds()/small.wall.Seconds(), large.cpu.Seconds()/small.cpu.Seconds(), float64(large.megabytes)/float64(small.megabytes))
	}
	return nil
}

func (b *bench) measureShape(ctx context.Context, s shape) (sample, error) {
	code := &corpus{dir: b.path(fmt.Sprintf("module-%d-%d", s.packages, s.functions)), pattern: "./..."}
	if err := s.generate(code.dir); err != nil {
		return sample{}, err
	}
	var samples []sample
	for range *runsFlag {
		if err := os.RemoveAll(b.cacheOf(flowvet)); err != nil {
			return sample{}, err
		}
		got, err := b.measure(ctx, flowvet, code, warmGoCache)
		if err != nil {
			return sample{}, err
		}
		samples = append(samples, got)
	}
	return summarize(samples), nil
}

// generate imports nothing from outside the module, so that no fixed cost flatters the ratios.
func (s shape) generate(dir string) error {
	for p := range s.packages {
		folder := filepath.Join(dir, fmt.Sprint("p", p))
		if err := os.MkdirAll(folder, 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(folder, "p.go"), s.source(p), 0o666); err != nil {
			return err
		}
	}
	return os.WriteFile(filepath.Join(dir, "go.mod"), []byte("module generated\n\ngo 1.26\n"), 0o666)
}

// source returns package p, which imports two earlier ones.
func (s shape) source(p int) []byte {
	var text bytes.Buffer
	fmt.Fprintf(&text, "package p%d\n\n", p)
	callee := "func(*T, []int) int { return 0 }"
	if p > 0 {
		fmt.Fprintf(&text, "import a \"generated/p%d\"\nimport b \"generated/p%d\"\n\n", p/2, p/3)
		callee = "func(_ *T, xs []int) int { return a.F0(nil, xs) + b.F0(nil, xs) }"
	}
	fmt.Fprintf(&text, "type T struct{ Low, High int }\n\nvar next = %s\n", callee)
	for f := range s.functions {
		fmt.Fprintf(&text, function, f)
	}
	return text.Bytes()
}

const function = `
func F%d(t *T, xs []int) int {
	sum := %[1]d
	for i, x := range xs {
		if x < t.Low {
			sum += i * x
		} else if x > t.High {
			sum -= next(t, xs[i:])
		}
	}
	return sum
}
`
