package lang

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// quotation reads text in any of the three quotes. It may span lines.
func (l *scanner) quotation(kind TokenKind) Token {
	t := Token{Kind: kind, quoted: true, Start: l.pos}
	quote := l.text[l.pos]
	l.pos++
	var text strings.Builder // used only once there is an escape
	for next := -1; ; {      // the next quote is sought only once, as there may be many escapes before it
		if next < l.pos {
			if next = l.pos + strings.IndexByte(l.text[l.pos:], quote); next < l.pos {
				l.complain(unclosedQuote(t.Start, quote))
				l.pos = t.Start
				return l.take(TokenUnclosed, len(l.text)-l.pos)
			}
		}
		plain, _, hasEscape := strings.Cut(l.text[l.pos:next], `\`)
		l.pos += len(plain) + 1
		switch {
		case hasEscape:
			text.WriteString(plain)
			if r, ok := l.escape(); ok {
				text.WriteRune(r)
			}
		case l.pos < len(l.text) && l.text[l.pos] == quote:
			text.WriteString(plain)
			text.WriteByte(quote)
			l.pos++
		default:
			if t.Text, t.End = plain, l.pos; text.Len() > 0 {
				t.Text = text.String() + plain
			}
			return t
		}
	}
}

// escape reads what follows a backslash. Some escapes stand for no character.
func (l *scanner) escape() (r rune, ok bool) {
	start := l.pos - 1
	r, size := utf8.DecodeRuneInString(l.text[l.pos:])
	l.pos += size
	switch r {
	case '\\', '\'', '"', '`':
		return r, true
	case 'a', 'b', 'f', 'n', 'r', 't', 'v':
		return rune(escaped[strings.IndexRune(escapeLetters, r)]), true
	case 'e':
		return '\x1b', true
	case 's':
		return ' ', true
	case '\n':
		return 0, false
	case 'c':
		l.pos += span(l.text[l.pos:], isLayout)
		return 0, false
	case 'u':
		r, ok = l.characterCode(16, 4)
	case 'U':
		r, ok = l.characterCode(16, 8)
	case 'x':
		r, ok = l.characterCode(16, 0)
	case '0', '1', '2', '3', '4', '5', '6', '7':
		l.pos--
		r, ok = l.characterCode(8, 0)
	}
	if !ok {
		l.complain(&mistake{at: start, message: fmt.Sprintf("unknown escape %s", clip(l.text[start:l.pos])),
			hint: `write \\ for a backslash`})
	}
	return r, ok
}

// characterCode reads exactly so many digits or, for 0, any number of them and perhaps a closing backslash.
func (l *scanner) characterCode(base, digits int) (rune, bool) {
	rest := l.text[l.pos:]
	n := span(rest, digitIn(base))
	if digits > 0 {
		n = min(n, digits)
	} else if strings.HasPrefix(rest[n:], `\`) {
		l.pos++
	}
	l.pos += n
	code, err := strconv.ParseInt(rest[:n], base, 32)
	return rune(code), err == nil && n >= digits && utf8.ValidRune(rune(code))
}
