package faults

import (
	"sync"
	"sync/atomic"
)

type wire struct {
	writing sync.Mutex
	current *frame
}

// A frame owns the lock of its wire until it ends.
type frame struct{ on *wire }

func (w *wire) begin() *frame {
	w.writing.Lock()
	return &frame{w}
}

func (f *frame) end() { f.on.writing.Unlock() }

func (w *wire) send() {
	f := w.begin()
	defer f.end()
}

func (w *wire) sendByHand() {
	w.writing.Lock()
	frames := []frame{{w}}
	frames[0].end()
}

func (w *wire) sendSeveral() {
	w.send()
	w.send()
	w.sendByHand()
	w.sendByHand()
}

func (w *wire) sendWhileLocked() {
	w.writing.Lock()
	defer w.writing.Unlock()
	w.send() // want `w.send locks w.writing again`
}

type unlocker interface{ release() }

type nothingHeld struct{}

func (nothingHeld) release() {}

type fileLock struct {
	mu   sync.Mutex
	held atomic.Bool
	rank int
}

func (l *fileLock) release() { l.mu.Unlock() }

func (l *fileLock) tryAcquire(state int) (unlocker, error) {
	l.mu.Lock()
	switch state {
	case 0:
		return l, nil
	default:
		l.mu.Unlock()
		return nothingHeld{}, nil
	}
}

func (l *fileLock) recordedInAnAtomic(work func()) {
	if l.held.CompareAndSwap(false, true) {
		l.mu.Lock()
		work()
		if l.held.CompareAndSwap(true, false) {
			l.mu.Unlock()
		}
	}
}

func bestStaysLockedUntilTheEnd(all []*fileLock) (best *fileLock) {
	for _, next := range all {
		if best == nil {
			best = next
			best.mu.Lock()
			continue
		}
		best.rank += next.rank
	}
	if best != nil {
		best.mu.Unlock()
	}
	return best
}

type turnstile struct{ open chan bool }

func (g *turnstile) Lock()   { <-g.open }
func (g *turnstile) Unlock() { g.open <- true }

func NewTurnstile() turnstile {
	g := turnstile{make(chan bool, 1)}
	g.Unlock()
	return g
}

type history struct {
	mu       sync.Mutex
	optional *sync.Mutex
}

func (h *history) breakAfterReturn(state int) {
	h.mu.Lock()
	switch state {
	case 0:
		return // want `h.mu stays locked at this return`
		break
	}
	h.mu.Unlock()
}

func mutexThatMayBeMissing(h history, save func(*history)) {
	if h.optional != nil {
		h.optional.Lock()
	}
	save(&h)
	if h.optional != nil {
		h.optional.Unlock()
	}
}

var osExit func(int)

func (h *history) exitBehindAVariable(quiet bool) {
	h.mu.Lock()
	if quiet {
		h.mu.Unlock()
		osExit(1)
	}
	h.mu.Unlock()
}
