package output

import (
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/rivo/uniseg"
	"golang.org/x/term"

	"github.com/flowvet/flowvet/cmd/flowvet/internal/driver"
)

// A Terminal says what the screen behind a file can do.
type Terminal struct {
	Escapes bool // it understands ANSI escape sequences
	Colour  bool
}

// TerminalOf returns nil unless f is a terminal.
func TerminalOf(f *os.File) *Terminal {
	if !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	kind := os.Getenv("TERM")
	// The old Windows console, which sets neither variable, prints escapes as text.
	escapes := kind != "dumb" && (runtime.GOOS != "windows" || kind != "" || os.Getenv("WT_SESSION") != "")
	return &Terminal{Escapes: escapes, Colour: escapes && os.Getenv("NO_COLOR") == ""}
}

const (
	bold  = "1"
	faint = "2"
	red   = "1;31"
	cyan  = "36"

	eraseLine = "\r\x1b[K"
)

func (t *Terminal) paint(style, s string) string {
	if t == nil || !t.Colour {
		return s
	}
	return "\x1b[" + style + "m" + s + "\x1b[0m"
}

// writeExcerpt shows the first line of loc, with the range underlined.
func (r *Report) writeExcerpt(w io.Writer, loc driver.Location) {
	before, rest, ok := r.lineAround(loc.File, loc.Start)
	if !ok {
		return
	}
	cut := min(loc.End.Offset-loc.Start.Offset, len(rest))
	before, marked, after := displayed(strings.TrimLeft(before, " \t")), displayed(rest[:cut]), displayed(rest[cut:])
	underline := "^" + strings.Repeat("~", max(uniseg.StringWidth(marked)-1, 0))

	t := r.Terminal
	fmt.Fprintf(w, "%s %s%s%s\n", t.paint(faint, fmt.Sprintf("%7d |", loc.Shown.Line)), before, marked, after)
	fmt.Fprintf(w, "%s %*s%s\n", t.paint(faint, "        |"), uniseg.StringWidth(before), "", t.paint(red, underline))
}

// displayed returns source text in a form whose width is known.
func displayed(s string) string { return strings.ReplaceAll(Printable(s), "\t", " ") }

const (
	progressDelay    = time.Second // a quick run shows nothing
	progressInterval = 100 * time.Millisecond
)

// A Progress keeps a status line up to date. The nil Progress shows nothing.
type Progress struct {
	w io.Writer

	mu             sync.Mutex
	timer          *time.Timer
	done, total    int
	shown, stopped bool
}

// StartProgress returns nil unless t can erase a line.
func StartProgress(w io.Writer, t *Terminal) *Progress {
	if t == nil || !t.Escapes {
		return nil
	}
	p := &Progress{w: w}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(progressDelay, p.draw)
	return p
}

// Update notes how many packages are done.
func (p *Progress) Update(done, total int) {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total = done, total
}

func (p *Progress) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.stopped {
		return
	}
	if p.total == 0 {
		fmt.Fprint(p.w, eraseLine+"listing packages")
	} else {
		fmt.Fprintf(p.w, eraseLine+"analyzing: %d of %d packages", p.done, p.total)
	}
	p.shown = true
	p.timer.Reset(progressInterval)
}

// Stop erases the line.
func (p *Progress) Stop() {
	if p == nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.shown {
		fmt.Fprint(p.w, eraseLine)
	}
	p.timer.Stop()
	p.shown, p.stopped = false, true
}
