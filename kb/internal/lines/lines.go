// Package lines turns byte offsets into places, so that scanners need not count as they go.
package lines

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"tornado/lang"
)

// A Counter finds places in one text. Asking in rising order costs one pass over the text in all.
type Counter struct {
	text   string
	origin lang.Place
	offset int
	place  lang.Place // of offset
}

// NewCounter returns a Counter for a text whose first character lies at origin, which may be
// in the middle of an enclosing file. A line or column that is not known counts as 1.
func NewCounter(text string, origin lang.Place) Counter {
	origin.Line, origin.Column = max(origin.Line, 1), max(origin.Column, 1)
	return Counter{text: text, origin: origin, place: origin}
}

// Place returns the place of the character at a byte offset.
func (c *Counter) Place(offset int) lang.Place {
	if offset < c.offset {
		c.offset, c.place = 0, c.origin
	}
	passed := c.text[c.offset:offset]
	if n := strings.Count(passed, "\n"); n > 0 {
		c.place.Line += int32(n)
		c.place.Column = 1
		passed = passed[strings.LastIndexByte(passed, '\n')+1:]
	}
	c.place.Column += int32(utf8.RuneCountInString(passed))
	c.offset = offset
	return c.place
}

// Errorf returns an error at a place.
func Errorf(at lang.Place, format string, args ...any) error {
	return lang.Diagnostic{Place: at, Message: fmt.Sprintf(format, args...)}
}
