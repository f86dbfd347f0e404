package repl

import (
	"bytes"
	"context"
	"io"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"tornado/lang"
)

// A terminal that has been sent bracketedPasteOn puts pasted text between pasteStart and pasteEnd.
const (
	bracketedPasteOn, bracketedPasteOff = "\x1b[?2004h", "\x1b[?2004l"
	pasteStart, pasteEnd                = "\x1b[200~", "\x1b[201~"
)

// translations gives readline the keys that it would not know.
var translations = map[string]string{
	"\x1b[1~": "\x01", "\x1b[7~": "\x01", "\x1b[4~": "\x05", "\x1b[8~": "\x05", // Home and End
	"\x1b[1;5D": "\x1bb", "\x1b[1;3D": "\x1bb", "\x1b[1;5C": "\x1bf", "\x1b[1;3C": "\x1bf", // by words
}

// controls do what the terminal would if it were not raw.
type controls struct {
	interrupt func() bool // Ctrl-C, which is an ordinary key if this returns false
	suspend   func()      // Ctrl-Z
	quit      func()      // Ctrl-\
}

// A keyboard is the only reader of the terminal, which stays raw while the shell runs. So text that is
// typed or pasted during a query is neither echoed twice nor cut to a line's limit, and readline, which
// gets one byte at a time, never holds a key that was meant for something else.
type keyboard struct {
	controls

	mu      sync.Mutex
	queue   []key
	ended   bool
	arrived chan struct{} // closed and replaced when the above change
	last    key           // the latest to be taken
}

// A key is one byte of input.
type key struct {
	byte
	pasted bool
}

func newKeyboard(c controls) *keyboard { return &keyboard{controls: c, arrived: make(chan struct{})} }

// listen reads the terminal until it ends.
func (k *keyboard) listen(terminal io.Reader) {
	var held []byte
	afterReturn := false
	for chunk := make([]byte, 1<<16); ; {
		n, err := terminal.Read(chunk)
		held = append(held, chunk[:n]...)
		var keys []key
		for len(held) > 0 {
			text, pasted, size := decodeKey(held)
			if size == 0 {
				break
			}
			switch held = held[size:]; {
			case text == "\x03" && k.interrupt():
				keys = nil
				k.discard()
			case text == "\x1a":
				k.suspend()
			case text == "\x1c":
				k.quit()
			case text == "\x00", text == "\n" && afterReturn: // readline takes NUL for the end of input
			default:
				for _, b := range []byte(text) {
					keys = append(keys, key{b, pasted})
				}
			}
			afterReturn = text == "\r"
		}
		if k.deliver(keys, err != nil); err != nil {
			return
		}
	}
}

// decodeKey returns the first key or paste in input, and its size there, which is 0 if it is incomplete.
func decodeKey(input []byte) (text string, pasted bool, size int) {
	if rest, ok := bytes.CutPrefix(input, []byte(pasteStart)); ok {
		paste, _, ok := bytes.Cut(rest, []byte(pasteEnd))
		if !ok {
			return "", false, 0
		}
		return strings.Map(pastable, lang.Decode(paste)), true, len(pasteStart) + len(paste) + len(pasteEnd)
	}
	if input[0] != readline.CharEsc {
		return string(input[:1]), false, 1
	}
	size = 2
	if len(input) > 1 && input[1] == '[' {
		for size < len(input) && input[size] < '@' {
			size++
		}
		size++
	} else if len(input) > 1 && input[1] == 'O' {
		size++
	} else if len(input) > 1 && !strings.ContainsRune("bfd\x7f", rune(input[1])) {
		return "", false, 1 // Escape alone means nothing, and must not swallow the key after it
	}
	if size > len(input) {
		return "", false, 0
	}
	if text = string(input[:size]); translations[text] != "" {
		text = translations[text]
	}
	return text, false, size
}

// pastable drops the characters that would be taken for editing keys.
func pastable(r rune) rune {
	if unicode.IsControl(r) && r != '\n' && r != '\t' {
		return -1
	}
	return r
}

func (k *keyboard) deliver(keys []key, ended bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.queue, k.ended = append(k.queue, keys...), k.ended || ended
	close(k.arrived)
	k.arrived = make(chan struct{})
}

func (k *keyboard) discard() {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.queue = nil
}

// next waits for a key, and removes it if consume says so.
func (k *keyboard) next(ctx context.Context, consume func(key) bool) (key, bool) {
	for {
		k.mu.Lock()
		arrived, ended := k.arrived, k.ended
		if len(k.queue) > 0 {
			defer k.mu.Unlock()
			first := k.queue[0]
			if consume(first) {
				k.queue, k.last = k.queue[1:], first
			}
			return first, true
		}
		k.mu.Unlock()
		if ended {
			return key{}, false
		}
		select {
		case <-arrived:
		case <-ctx.Done():
			return key{}, false
		}
	}
}

// Read hands readline one byte.
func (k *keyboard) Read(buffer []byte) (int, error) {
	first, ok := k.next(context.Background(), func(key) bool { return true })
	if !ok {
		return 0, io.EOF
	}
	if buffer[0] = first.byte; first == (key{'\t', true}) {
		buffer[0] = ' '
	}
	return 1, nil
}

// Close makes Read return.
func (k *keyboard) Close() error {
	k.deliver(nil, true)
	return nil
}

func (k *keyboard) lastTaken() key {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.last
}

// peek returns the first key that is waiting, if any is.
func (k *keyboard) peek() (key, bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if len(k.queue) == 0 {
		return key{}, false
	}
	return k.queue[0], true
}

// finished reports whether the terminal has gone.
func (k *keyboard) finished() bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	return k.ended
}

// holds reports whether a key that is waiting passes a test.
func (k *keyboard) holds(test func(key) bool) bool {
	k.mu.Lock()
	defer k.mu.Unlock()
	return slices.ContainsFunc(k.queue, test)
}

func endsLine(c key) bool { return c.byte == '\r' || c.byte == '\n' }

// wholeLine takes a line that has already come in full and needs no editing. Readline would
// draw it again for each character, which for a pasted file takes minutes.
func (k *keyboard) wholeLine() (line string, ok bool) {
	k.mu.Lock()
	defer k.mu.Unlock()
	var text []byte
	for i, c := range k.queue {
		if endsLine(c) && utf8.Valid(text) {
			k.queue, k.last = k.queue[i+1:], c
			return string(text), true
		}
		// A tab after a word may be typed ahead, to complete it.
		plainTab := c.byte == '\t' && (c.pasted || i == 0 || strings.IndexByte(" \t.", text[i-1]) >= 0)
		if (c.byte < ' ' || c.byte == readline.CharBackspace) && !plainTab {
			break
		}
		text = append(text, c.byte)
	}
	return "", false
}
