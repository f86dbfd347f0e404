package repl

import (
	"strings"

	"tornado/lang"
	"tornado/stdlib"
)

// A textReporter writes for people.
type textReporter struct {
	*console
	session func() *stdlib.Session
	// The last answer is shown at once, but whether ";" or "." follows it may take a long search to learn.
	open bool
	stop string // the full stop that would suit it
}

func (r *textReporter) Write(text []byte) (int, error) {
	r.requested()
	return r.console.Write(text)
}

func (r *textReporter) begin(query string, echo bool) {
	if echo {
		r.requested()
		r.freshLine()
		r.print("?- " + r.out.palette.code("", strings.TrimSpace(strings.TrimPrefix(query, "?-"))) + "\n")
	}
}

func (r *textReporter) answer(a stdlib.Answer) {
	r.requested()
	if a.Silent {
		return
	}
	text := showBindings(r.session(), a.Bindings, r.out.width())
	r.open, r.stop = true, lang.FullStop(text)[len(text):]
	if text = r.out.palette.code("", text); text == "" {
		text = r.out.palette.paint(inkStrong, "true")
	}
	r.freshLine()
	if r.print(text); !a.More {
		r.abandoned()
	}
}

func (r *textReporter) finish(with string) {
	if r.open {
		r.open = false
		r.print(with + "\n")
	}
}

func (r *textReporter) requested() { r.finish(" ;") }
func (r *textReporter) abandoned() { r.finish(r.stop) }

func (r *textReporter) exhausted(int) {
	if r.open {
		r.abandoned()
		return
	}
	r.freshLine()
	r.print(r.out.palette.paint(inkError, "false") + ".\n")
}

func (r *textReporter) fault(err error) {
	for _, d := range diagnosticsOf(err) {
		r.notify(d)
	}
}

func (r *textReporter) notify(d lang.Diagnostic) {
	r.requested()
	r.tell(showDiagnostic(d, r.err.palette, r.err.width()))
}

func (r *textReporter) end() { r.flush() }

// showDiagnostic writes the place and the message, then the line with a caret if it is known.
func showDiagnostic(d lang.Diagnostic, p palette, width int) string {
	message, excerpt := d.Message, d.Excerpt()
	if d.Severity == lang.Note {
		return p.paint(inkNote, "% "+strings.ReplaceAll(wrap(d.Error(), 2, width), "\n", "\n% ")) + "\n"
	}
	place, label, colour := d.Place.String(), d.Severity.String()+":", inkWarning
	if place != "" {
		place += ": "
	}
	if d.Severity == lang.Error {
		colour = inkError
	}
	if rest, ok := strings.CutPrefix(message, "syntax error: "); ok {
		label, message = "syntax error:", rest
	}
	if d.Hint != "" && excerpt == "" {
		message += "; " + d.Hint
	}
	// The label is wrapped with the message, so that its length counts, and coloured afterwards.
	text := wrap(place+label+" "+message, 2, width)
	text = strings.Replace(strings.ReplaceAll(text, "\n", "\n  "), place+label, p.paint(inkStrong, place)+p.paint(colour, label), 1) + "\n"
	if excerpt == "" {
		return text
	}
	if body, ok := strings.CutSuffix(excerpt, "^"); ok {
		excerpt = body + p.paint(colour, "^")
	}
	if text += excerpt + "\n"; d.Hint != "" {
		margin := strings.Repeat(" ", strings.IndexByte(excerpt, '|'))
		text += margin + "= " + p.paint(inkHint, strings.ReplaceAll(wrap(d.Hint, len(margin)+2, width), "\n", "\n  "+margin)) + "\n"
	}
	return text
}

// wrap breaks lines at spaces so that they fit a width beside a margin. A width of 0 sets no limit.
// What is in quotes stays whole, since it may be a path to copy.
func wrap(text string, margin, width int) string {
	if width == 0 {
		return text
	}
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		var wrapped strings.Builder
		column, quoted := 0, false
		for n, word := range strings.Split(line, " ") {
			if column += lang.Width(word) + 1; n > 0 && !quoted && margin+column > width {
				wrapped.WriteByte('\n')
				column = lang.Width(word) + 1
			} else if n > 0 {
				wrapped.WriteByte(' ')
			}
			wrapped.WriteString(word)
			if strings.Count(word, "'")%2 == 1 {
				quoted = !quoted && (word[0] == '\'' || strings.Contains(word, "('"))
			}
		}
		lines[i] = wrapped.String()
	}
	return strings.Join(lines, "\n")
}

// clip cuts text that is wider than a number of columns.
func clip(text string, width int) string {
	if lang.Width(text) <= width {
		return text
	}
	for i, r := range text {
		if width -= lang.Width(string(r)); width < 1 {
			return text[:i] + "…"
		}
	}
	return text
}
