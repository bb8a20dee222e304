//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
)

// A state is what the caches hold when a tool starts.
type state struct {
	name, title string
	tools       []*tool
	goCache     string
	prepare     func(b *bench, t *tool, code *corpus) error // before each run
}

const warmGoCache, emptyGoCache = "go-warm", "go-empty"

var states = []state{
	{"cold", "Own cache empty", tools, warmGoCache, func(b *bench, t *tool, _ *corpus) error {
		return os.RemoveAll(b.cacheOf(t))
	}},
	{"warm", "Nothing changed", []*tool{flowvet, staticcheck}, warmGoCache, func(*bench, *tool, *corpus) error {
		return nil
	}},
	{"leaf", "One leaf package changed", []*tool{flowvet, staticcheck}, warmGoCache, func(_ *bench, _ *tool, code *corpus) error {
		return code.editLeaf()
	}},
	{"fresh", "Go's build cache empty too", []*tool{flowvet, staticcheck, stock}, emptyGoCache, func(b *bench, t *tool, _ *corpus) error {
		return errors.Join(os.RemoveAll(b.cacheOf(t)), os.RemoveAll(b.path(emptyGoCache)))
	}},
}

func (b *bench) compareStates(ctx context.Context, code *corpus, states []state) error {
	for _, t := range tools {
		if slices.ContainsFunc(states, func(s state) bool { return s.goCache == warmGoCache && slices.Contains(s.tools, t) }) {
			fmt.Fprintln(os.Stderr, "filling the caches for", t.name)
			if _, err := b.measure(ctx, t, code, warmGoCache); err != nil {
				return err
			}
		}
	}
	fmt.Print("\n| State | Tool | Wall | CPU | Peak memory | Wall, to staticcheck's |\n|---|---|--:|--:|--:|--:|\n")
	for _, s := range states {
		if err := b.compareIn(ctx, s, code); err != nil {
			return err
		}
	}
	return nil
}

// compareIn lets the tools take turns, so that a busy spell slows them all.
func (b *bench) compareIn(ctx context.Context, s state, code *corpus) error {
	samples := make(map[*tool][]sample)
	for range *runsFlag {
		for _, t := range s.tools {
			if err := s.prepare(b, t, code); err != nil {
				return err
			}
			got, err := b.measure(ctx, t, code, s.goCache)
			if err != nil {
				return err
			}
			samples[t] = append(samples[t], got)
		}
	}
	title, peer := s.title, summarize(samples[staticcheck])
	for _, t := range s.tools {
		got := summarize(samples[t])
		fmt.Printf("| %s | %s | %v | %.2f |\n", title, t.title, got, got.wall.Seconds()/peer.wall.Seconds())
		title = ""
	}
	return nil
}
