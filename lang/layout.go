package lang

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Width returns how many columns of a terminal a line of text takes.
func Width(text string) int {
	columns := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			columns++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			columns += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			columns++
		}
	}
	return columns
}

// Layout writes t as Format does, starting at a column (from 0), but breaks it into lines that fit
// the width where it can. The items of a list or compound that does not fit stand one below
// another; if they are all atomic they fill the lines.
func (s Style) Layout(t Term, column, width int) string {
	l := layout{Style: s, width: width, column: column}
	l.term(t, cmp.Or(s.Priority, maxPriority), 1)
	return l.text.String()
}

type layout struct {
	Style
	text          strings.Builder
	width, column int
}

func (l *layout) put(text string) {
	l.text.WriteString(text)
	l.column += Width(text)
}

func (l *layout) newline(indent int) {
	l.text.WriteString("\n" + strings.Repeat(" ", indent))
	l.column = indent
}

// flat writes t on one line. With a limit, it gives up soon after that many columns.
func (l *layout) flat(t Term, priority, limit int) string {
	w := writer{Style: l.Style, limit: limit * utf8.UTFMax}
	w.term(t, priority)
	return string(w.text)
}

// term writes t, which is followed by `after` more characters.
func (l *layout) term(t Term, priority, after int) {
	indent := l.column
	room := max(l.width-l.column-after, 1)
	c, ok := Deref(t).(*Compound)
	if !ok || indent > l.width*2/3 || Width(l.flat(c, priority, room)) <= room {
		l.put(l.flat(t, priority, 0))
		return
	}
	_, _, isOperation := l.operator(c)
	if items, ok := Slice(c); ok {
		l.put("[ ")
		l.items(items, after+2)
		l.put(" ]")
	} else if c.isCons() || isOperation {
		l.put(l.flat(c, priority, 0))
	} else {
		w := writer{Style: l.Style}
		w.functor(c.Functor)
		l.put(string(w.text))
		if l.column > indent+8 {
			l.newline(indent + 2)
		}
		l.items(c.Args, after+1)
		l.put(")")
	}
}

func (l *layout) items(items []Term, after int) {
	indent, gap := l.column, ""
	if l.Spaced {
		gap = " "
	}
	fill := !slices.ContainsFunc(items, func(t Term) bool {
		_, ok := Deref(t).(*Compound)
		return ok
	})
	for i, item := range items {
		follows := 1
		if i == len(items)-1 {
			follows = after
		}
		if i > 0 {
			l.put(",")
			if !fill || l.column+len(gap)+Width(l.flat(item, argumentPriority, 0))+follows > l.width {
				l.newline(indent)
			} else {
				l.put(gap)
			}
		}
		l.term(item, argumentPriority, follows)
	}
}
