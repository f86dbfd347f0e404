package repl

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/chzyer/readline"

	"tornado/lang"
)

// Do offers readline nothing. Its completer can only append, and a name may need a quote put before it.
func (e *editor) Do([]rune, int) ([][]rune, int) { return nil, 0 }

// OnChange completes the word before the cursor on Tab, or lists the ways in which it could go on.
func (e *editor) OnChange(line []rune, cursor int, r rune) (newLine []rune, newCursor int, changed bool) {
	if r != readline.CharTab {
		return nil, 0, false
	}
	e.mu.Lock()
	prompt, before := e.prompt, e.before
	e.mu.Unlock()
	left := string(line[:cursor])
	replaceLeft := func(text string) ([]rune, int, bool) {
		return append([]rune(text), line[cursor:]...), utf8.RuneCountInString(text), true
	}
	start, words := e.complete(before + left)
	if start -= len(before); start < 0 || strings.TrimSpace(left) == "" {
		start, words = len(left), nil
	}
	// In a terminal that does not mark what is pasted, a tab with more behind it may be mere layout.
	_, pasted := e.peek()
	typed := left[start:]
	switch common := commonPrefix(words); {
	case pasted && (typed == "" || words == nil):
		return replaceLeft(left + " ")
	case words == nil:
		io.WriteString(e.screen, "\a")
	case typed != "" && (len(words) == 1 || len(strings.TrimPrefix(common, "'")) > len(strings.TrimPrefix(typed, "'"))):
		return replaceLeft(left[:start] + common)
	default:
		io.WriteString(e.readline.Stdout(), prompt+string(e.Paint(line, len(line)))+"\n"+columns(words, e.screen.width()))
	}
	return nil, 0, false
}

func commonPrefix(words []string) string {
	if len(words) == 0 {
		return ""
	}
	common := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, common) {
			_, size := utf8.DecodeLastRuneInString(common)
			common = common[:len(common)-size]
		}
	}
	return common
}

// columns lists words downwards, as ls does, in few enough lines to leave the screen useful.
func columns(words []string, width int) string {
	const mostRows, gap = 12, 2
	shown, widest := 0, 0
	for _, word := range words {
		wider := max(widest, lang.Width(word)+gap)
		if shown >= mostRows*max(width/wider, 1) {
			break
		}
		shown, widest = shown+1, wider
	}
	across := max(width/widest, 1)
	rows := (shown + across - 1) / across
	var text strings.Builder
	for row := range rows {
		for i := row; i < shown; i += rows {
			if text.WriteString(words[i]); i+rows < shown {
				text.WriteString(strings.Repeat(" ", widest-lang.Width(words[i])))
			}
		}
		text.WriteByte('\n')
	}
	if shown < len(words) {
		fmt.Fprintf(&text, "and %d more\n", len(words)-shown)
	}
	return text.String()
}
