package faults

import "sync"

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
