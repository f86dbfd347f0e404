package repl

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"tornado/lang"
)

const (
	historyHeader     = "% tornado-repl history, format 1\n"
	historyLength     = 1000
	longestRemembered = 4096 // bytes; a longer entry was pasted, and is too long to edit
)

// A history is a file with one entry a line. Shells that run at once all append to it.
type history struct {
	path string // "" if there is no file to be had
	last string
}

// open returns the latest entries, the oldest first.
func (h *history) open(path string) (lines []string, err error) {
	data, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	text, known := strings.CutPrefix(lang.Decode(data), historyHeader)
	if !known && strings.HasPrefix(text, "% tornado-repl history") {
		return nil, fmt.Errorf("%s is in the format of a later release", path)
	}
	lines = strings.FieldsFunc(text, func(r rune) bool { return r == '\n' })
	overgrown := len(lines) > 2*historyLength
	lines = lines[max(len(lines)-historyLength, 0):]
	if !known || overgrown || text != "" && !strings.HasSuffix(text, "\n") {
		err = replaceFile(path, historyHeader+strings.Join(append(lines, ""), "\n"))
	}
	if err == nil {
		h.path = path
	}
	return lines, err
}

// add appends an entry. Failing to is not worth interrupting the user for.
func (h *history) add(line string) {
	if h.path == "" || line == h.last {
		return
	}
	h.last = line
	if f, err := os.OpenFile(h.path, os.O_WRONLY|os.O_APPEND, 0); err == nil {
		f.WriteString(line + "\n")
		f.Close()
	}
}

// lineEnds spells the line ends within quotes. It passes over \\ so as not to take its second half for an escape.
var lineEnds = strings.NewReplacer(`\\`, `\\`, "\\\n", "", "\n", `\n`, "\t", `\t`)

// oneLine returns an entry as one line that means the same, without its comments.
func oneLine(text string) string {
	var line strings.Builder
	end := 0
	for t := range lang.Tokens(text) {
		if gap := text[end:t.Start]; end > 0 && strings.Trim(gap, " ") == "" {
			line.WriteString(gap)
		} else if end > 0 {
			line.WriteByte(' ')
		}
		line.WriteString(lineEnds.Replace(text[t.Start:t.End]))
		end = t.End
	}
	return line.String()
}
