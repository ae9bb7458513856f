package cli

import (
	"io"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

// A Progress shows a bar with the time left on a terminal, and nothing anywhere else.
// It is safe for concurrent use.
type Progress struct {
	terminal io.Writer
	label    string
	bytes    bool

	mu  sync.Mutex
	bar *progressbar.ProgressBar
}

// NewProgress returns a bar that appears at its first update.
func NewProgress(w io.Writer, label string) *Progress {
	if file, ok := w.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		return &Progress{terminal: w, label: label}
	}
	return &Progress{}
}

// NewByteProgress returns a bar for a download.
func NewByteProgress(w io.Writer) *Progress {
	p := NewProgress(w, "")
	p.bytes = true
	return p
}

// Update moves the bar. A total below 1 means that it is not known.
func (p *Progress) Update(done, total int) {
	if p.terminal == nil {
		return
	}
	if total < 1 {
		total = -1
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil && p.bar.GetMax() != total {
		p.erase()
	}
	if p.bar == nil {
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.terminal),
			progressbar.OptionSetDescription(p.label),
			progressbar.OptionShowCount(),
			progressbar.OptionShowBytes(p.bytes),
			progressbar.OptionSetWidth(24),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionSetSpinnerChangeInterval(0),
			progressbar.OptionClearOnFinish())
	}
	_ = p.bar.Set(done) // A bar that cannot be drawn is no reason to stop.
}

// Close erases the bar.
func (p *Progress) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.bar != nil {
		p.erase()
	}
}

func (p *Progress) erase() {
	_ = p.bar.Clear()
	p.bar = nil
}
