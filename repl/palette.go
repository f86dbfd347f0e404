package repl

import (
	"strings"

	"github.com/fatih/color"

	"tornado/lang"
)

// An ink is what a piece of text is, as far as colour goes.
type ink uint8

const (
	inkPlain ink = iota
	inkFunctor
	inkVariable
	inkNumber
	inkQuoted
	inkNote
	inkStrong
	inkWarning
	inkError
	inkHint
)

// A palette colours text. The nil palette leaves it alone.
type palette map[ink]*color.Color

// newPalette keeps to the eight basic colours, which the user's theme makes readable.
func newPalette(enabled bool) palette {
	if !enabled {
		return nil
	}
	p := palette{
		inkFunctor: color.New(color.FgCyan), inkVariable: color.New(color.FgYellow), inkNumber: color.New(color.FgMagenta),
		inkQuoted: color.New(color.FgGreen), inkNote: color.New(color.Faint), inkStrong: color.New(color.Bold),
		inkWarning: color.New(color.FgYellow, color.Bold), inkError: color.New(color.FgRed, color.Bold), inkHint: color.New(color.FgCyan),
	}
	for _, c := range p {
		c.EnableColor() // the package would judge by standard output alone
	}
	return p
}

func (p palette) paint(i ink, text string) string {
	if c := p[i]; c != nil && strings.TrimSpace(text) != "" {
		return c.Sprint(text)
	}
	return text
}

// code colours Prolog text that starts inside whatever opener opens: a quotation, a comment, or nothing.
func (p palette) code(opener, text string) string {
	if p == nil {
		return text
	}
	var painted strings.Builder
	source, done := opener+text, len(opener)
	upTo := func(end int, i ink) {
		if end > done {
			painted.WriteString(p.paint(i, source[done:end]))
			done = end
		}
	}
	for t := range lang.Tokens(source) {
		upTo(t.Start, inkNote)
		if t.Kind == lang.TokenFunctor {
			upTo(t.End-1, inkFunctor)
		}
		upTo(t.End, inkOf(t.Kind, source[t.Start]))
	}
	upTo(len(source), inkNote)
	return painted.String()
}

func inkOf(kind lang.TokenKind, first byte) ink {
	switch {
	case kind == lang.TokenFunctor:
		return inkPlain // only its bracket is left
	case kind == lang.TokenVariable:
		return inkVariable
	case kind == lang.TokenNumber:
		return inkNumber
	case kind == lang.TokenInvalid:
		return inkError
	case first == '\'' || first == '"' || first == '`':
		return inkQuoted
	case kind == lang.TokenUnclosed:
		return inkNote
	}
	return inkPlain
}
