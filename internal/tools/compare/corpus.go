//go:build unix

package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// A corpus is code to analyze, in a copy that may be edited.
type corpus struct {
	dir, pattern string
	env          []string

	packages, lines int
	leaf            listedPackage // the largest that no other imports
	edits           int
}

type listedPackage struct {
	ImportPath, Dir  string
	GoFiles, Imports []string
	lines            int
}

func (c *corpus) environ() []string { return append(append(os.Environ(), "GOWORK=off"), c.env...) }

// copyCorpus copies the module in dir, or the toolchain if dir is empty.
func (b *bench) copyCorpus(ctx context.Context, dir string) (*corpus, error) {
	c := &corpus{dir: b.path("code"), pattern: "./..."}
	if dir == "" {
		out, err := exec.CommandContext(ctx, "go", "env", "GOROOT").Output()
		if err != nil {
			return nil, err
		}
		dir, c.pattern, c.env = strings.TrimSpace(string(out)), "std", []string{"GOROOT=" + c.dir}
	} else if _, err := os.Stat(filepath.Join(dir, "go.mod")); err != nil {
		return nil, fmt.Errorf("-dir must be the absolute path of a module: %w", err)
	}
	if err := os.CopyFS(c.dir, os.DirFS(dir)); err != nil {
		return nil, err
	}
	return c, c.survey(ctx)
}

// survey counts the code and chooses the leaf.
func (c *corpus) survey(ctx context.Context) error {
	cmd := exec.CommandContext(ctx, "go", "list", "-json=ImportPath,Dir,GoFiles,Imports", c.pattern)
	cmd.Dir, cmd.Env, cmd.Stderr = c.dir, c.environ(), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return fmt.Errorf("go list: %w", err)
	}
	var all []listedPackage
	imported := make(map[string]bool)
	for dec := json.NewDecoder(bytes.NewReader(out)); dec.More(); {
		var p listedPackage
		if err := dec.Decode(&p); err != nil {
			return err
		}
		for _, name := range p.GoFiles {
			text, err := os.ReadFile(filepath.Join(p.Dir, name))
			if err != nil {
				return err
			}
			p.lines += bytes.Count(text, []byte("\n"))
		}
		for _, path := range p.Imports {
			imported[path] = true
		}
		all = append(all, p)
	}
	for _, p := range all {
		c.packages++
		c.lines += p.lines
		if !imported[p.ImportPath] && p.lines > c.leaf.lines {
			c.leaf = p
		}
	}
	if c.leaf.lines == 0 {
		return errors.New("there is no Go code to analyze")
	}
	return nil
}

// editLeaf adds a function that no cache has seen.
func (c *corpus) editLeaf() error {
	f, err := os.OpenFile(filepath.Join(c.leaf.Dir, c.leaf.GoFiles[0]), os.O_APPEND|os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	c.edits++
	_, err = fmt.Fprintf(f, "\nfunc CompareEdit%d() int { return %[1]d }\n", c.edits)
	return errors.Join(err, f.Close())
}
