// Package words cuts functional syntax and Manchester syntax into tokens. The two spell names, literals
// and comments alike.
package words

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"tornado/kb"
	"tornado/kb/internal/lines"
	"tornado/kb/internal/structure"
	"tornado/lang"
)

// A Kind is a class of token.
type Kind uint8

// The kinds of token.
const (
	End     Kind = iota // of the text, or of what could be read
	Word                // a keyword, a number or an abbreviated name
	IRI                 // in angle brackets
	Literal             // in quotes, with its datatype or language
	Mark                // punctuation
)

// A Token is a piece of the text.
type Token struct {
	Kind  Kind
	Text  string // without brackets, quotes and escapes
	Place lang.Place

	suffix     string // the language or the datatype of a literal
	suffixKind Kind   // Word or IRI for a datatype
}

// Is reports whether t is the given word or mark.
func (t *Token) Is(text string) bool { return t.Text == text && (t.Kind == Word || t.Kind == Mark) }

// String describes t for a message.
func (t Token) String() string {
	switch t.Kind {
	case End:
		return "the end of the text"
	case IRI:
		return fmt.Sprintf("<%.100s>", t.Text)
	case Literal:
		return fmt.Sprintf("the literal %.40q", t.Text)
	}
	return fmt.Sprintf("%.100q", t.Text)
}

// A Scanner reads one text. A mistake stops its draft, and from then on every token is End.
type Scanner struct {
	draft  *structure.Draft
	text   string
	pos    int
	lines  lines.Counter
	facets bool // within square brackets, where < compares
}

// NewScanner returns a scanner for a text whose first character lies at origin.
func NewScanner(d *structure.Draft, text string, origin lang.Place) *Scanner {
	return &Scanner{draft: d, text: text, lines: lines.NewCounter(text, origin)}
}

// Next returns the next token.
func (s *Scanner) Next() Token {
	s.pos = len(s.text) - len(SkipSpace(s.text[s.pos:]))
	t := Token{Place: s.lines.Place(s.pos)}
	if s.pos == len(s.text) || s.draft.Stopped() {
		return t
	}
	switch c := s.text[s.pos]; {
	case c == '"':
		s.literal(&t)
	case c == '<' && !s.facets:
		t.Kind, t.Text = IRI, s.iri(t.Place)
	case isDelimiter(c):
		size := 1
		if (c == '<' || c == '>') && strings.HasPrefix(s.text[s.pos+1:], "=") {
			size = 2
		}
		t.Kind, t.Text = Mark, s.text[s.pos:s.pos+size]
		s.pos += size
		s.facets = c == '[' || s.facets && c != ']'
	default:
		t.Kind, t.Text = Word, s.word(t.Place)
	}
	if s.draft.Stopped() {
		return Token{Place: t.Place}
	}
	return t
}

// TakeBracket moves past an opening round bracket, if one comes next.
func (s *Scanner) TakeBracket() bool {
	rest, ok := strings.CutPrefix(SkipSpace(s.text[s.pos:]), "(")
	if ok {
		s.pos = len(s.text) - len(rest)
	}
	return ok
}

// Value returns the name or the literal that t stands for.
func (s *Scanner) Value(t *Token) kb.Expr {
	switch {
	case t.Kind == Word:
		return s.draft.Expand(t.Text, t.Place)
	case t.Kind == IRI:
		return kb.Named(kb.IRI(t.Text))
	case t.suffixKind == Word:
		return structure.Typed(t.Text, s.draft.Expand(t.suffix, t.Place).IRI())
	case t.suffixKind == IRI:
		return structure.Typed(t.Text, kb.IRI(t.suffix))
	}
	return kb.Tagged(t.Text, t.suffix)
}

// SkipSpace returns text without its leading white space and comments.
func SkipSpace(text string) string {
	for text != "" {
		switch c := text[0]; {
		case c <= ' ':
			text = text[1:]
		case c == '#':
			_, text, _ = strings.Cut(text, "\n")
		case c == 0xC2 && strings.HasPrefix(text, noBreakSpace):
			text = text[len(noBreakSpace):]
		default:
			return text
		}
	}
	return text
}

// noBreakSpace comes with text that is pasted from web pages.
const noBreakSpace = "\u00A0"

func isDelimiter(c byte) bool {
	switch c {
	case '(', ')', '[', ']', '{', '}', '<', '>', '=', ',', '"', '^':
		return true
	}
	return c <= ' '
}

// WordLength returns the length of the word with which text begins.
func WordLength(text string) int {
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && i+1 < len(text) && text[i+1] > ' ':
			i++
		case isDelimiter(c), c == 0xC2 && strings.HasPrefix(text[i:], noBreakSpace):
			return i
		}
	}
	return len(text)
}

func (s *Scanner) word(at lang.Place) string {
	word := s.text[s.pos : s.pos+WordLength(s.text[s.pos:])]
	s.pos += len(word)
	switch r, _ := utf8.DecodeRuneInString(word); r {
	case '“', '”', '„', '‘', '’':
		s.fail(at, "found the curly quote %c; use straight double quotes", r)
	case '\'':
		s.fail(at, "found a single quote; a literal takes double quotes, and a name is an IRI or prefix:name")
	}
	if strings.IndexByte(word, '\\') >= 0 {
		return strings.ReplaceAll(word, `\`, "")
	}
	return word
}

func (s *Scanner) iri(at lang.Place) string {
	start := s.pos + 1
	end := strings.IndexAny(s.text[start:], "<>\n")
	if end < 0 || s.text[start+end] != '>' {
		s.fail(at, "this IRI is never closed with >")
		return ""
	}
	s.pos = start + end + 1
	return s.text[start : start+end]
}

func (s *Scanner) literal(t *Token) {
	t.Kind, t.Text = Literal, s.quoted(t.Place)
	switch rest := SkipSpace(s.text[s.pos:]); {
	case strings.HasPrefix(rest, "@"):
		s.pos = len(s.text) - len(rest) + 1
		if t.suffix = s.word(t.Place); t.suffix == "" {
			s.fail(t.Place, "expected a language after the @ of this literal")
		}
	case strings.HasPrefix(rest, "^^"):
		rest = SkipSpace(rest[2:])
		if s.pos = len(s.text) - len(rest); strings.HasPrefix(rest, "<") {
			t.suffixKind, t.suffix = IRI, s.iri(t.Place)
		} else {
			t.suffixKind, t.suffix = Word, s.word(t.Place)
		}
		if t.suffix == "" {
			s.fail(t.Place, "expected a datatype after the ^^ of this literal")
		}
	}
}

// quoted reads a string. Only a quote and a backslash can be escaped; before anything else a backslash is itself.
func (s *Scanner) quoted(at lang.Place) string {
	var unescaped []byte
	start := s.pos + 1
	for i := start; i < len(s.text); i++ {
		switch c := s.text[i]; {
		case c == '"':
			if s.pos = i + 1; unescaped == nil {
				return s.text[start:i]
			}
			return string(append(unescaped, s.text[start:i]...))
		case c == '\\' && i+1 < len(s.text) && (s.text[i+1] == '"' || s.text[i+1] == '\\'):
			unescaped = append(append(unescaped, s.text[start:i]...), s.text[i+1])
			i++
			start = i + 1
		}
	}
	s.fail(at, `this literal is never closed with "`)
	return ""
}

func (s *Scanner) fail(at lang.Place, format string, args ...any) {
	s.draft.Stop(lines.Errorf(at, format, args...))
}
