package lang

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Severity says how much a Diagnostic matters.
type Severity uint8

// The severities, the gravest first.
const (
	Error   Severity = iota // the work was not done
	Warning                 // the work was done, perhaps not as meant
	Note                    // for information
)

func (s Severity) String() string { return [...]string{"error", "warning", "note"}[s] }

// A Diagnostic is a message to the user about a place in the input. It is also an error.
type Diagnostic struct {
	Place    Place
	Severity Severity
	Message  string // what is wrong
	Hint     string // what to do about it, or ""
	Source   string // the line at Place, or ""
}

// Error gives the place, the message and the hint on one line.
func (d Diagnostic) Error() string {
	text := d.Message
	if place := d.Place.String(); place != "" {
		text = place + ": " + text
	}
	if d.Hint != "" {
		text += "; " + d.Hint
	}
	return text
}

// Excerpt shows the source line, clipped if it is long, above a caret at the column.
// It has no final newline, and is "" if the line is not known.
func (d Diagnostic) Excerpt() string {
	const before, width = 44, 66
	if strings.TrimSpace(d.Source) == "" {
		return ""
	}
	line := []rune(d.Source)
	caret := min(max(int(d.Place.Column)-1, 0), len(line))
	if cut := min(caret-before, len(line)-width); cut > 0 {
		line, caret = append([]rune{'…'}, line[cut+1:]...), caret-cut
	}
	if len(line) > width {
		line = append(line[:width], '…')
	}
	for i, r := range line {
		if unicode.IsControl(r) {
			line[i] = ' '
		}
	}
	number := fmt.Sprintf("%4d", d.Place.Line)
	excerpt := number + " | " + string(line)
	if d.Place.Column > 0 {
		excerpt += fmt.Sprintf("\n%*s | %*s^", len(number), "", Width(string(line[:caret])), "")
	}
	return excerpt
}

// Diagnostics is all that there is to say about one input. It is also an error.
type Diagnostics []Diagnostic

// Error gives one line for each diagnostic.
func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// HasErrors reports whether any is graver than a warning.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d Diagnostic) bool { return d.Severity == Error })
}

// after returns the place that follows text, if text starts at p. Columns count characters.
func (p Place) after(text string) Place {
	if last := strings.LastIndexByte(text, '\n'); last >= 0 {
		p.Line += int32(strings.Count(text, "\n"))
		p.Column, text = 1, text[last+1:]
	}
	p.Column += int32(utf8.RuneCountInString(text))
	return p
}

// SourceLine returns a line of text, counting from 1, or "" if there is none.
func SourceLine(text string, line int32) string {
	for s := range strings.Lines(text) {
		if line--; line == 0 {
			return strings.TrimRight(s, "\r\n")
		}
	}
	return ""
}
