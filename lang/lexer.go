package lang

import (
	"iter"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A TokenKind is a class of token.
type TokenKind uint8

// The kinds of token.
const (
	TokenName       TokenKind = iota // an atom, quoted or not
	TokenFunctor                     // an atom with the bracket that follows it at once
	TokenVariable                    // X, _x or _
	TokenNumber                      // without a sign
	TokenString                      // in double quotes
	TokenCodes                       // in back quotes
	TokenOpen                        // (
	TokenClose                       // )
	TokenOpenList                    // [
	TokenCloseList                   // ]
	TokenOpenCurly                   // {
	TokenCloseCurly                  // }
	TokenComma                       // ,
	TokenBar                         // |
	TokenEnd                         // a full stop
	TokenUnclosed                    // a quotation or comment that runs to the end of the text
	TokenInvalid                     // any other mistake
	tokenEOF
)

// punctuation holds the characters from TokenOpen to TokenBar.
const punctuation = "()[]{},|"

// A Token is a word of Prolog text.
type Token struct {
	Kind       TokenKind
	quoted     bool
	Text       string // without quotes and escapes
	Start, End int    // byte offsets in the source
	number     Term
}

// Tokens cuts any text into tokens, for editors. Between them lie only spaces and comments.
func Tokens(text string) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		l := scanner{text: text}
		for {
			if t := l.next(); t.Kind == tokenEOF || !yield(t) {
				return
			}
		}
	}
}

// A scanner is the lexer. It is written by hand, as participle's regular expressions take three times as long.
type scanner struct {
	text      string
	pos       int
	numberEnd int      // where the latest number ended
	mistake   *mistake // the first since it was last cleared
}

func (l *scanner) next() Token {
	if t, ok := l.skipLayout(); !ok {
		return t
	}
	start, rest := l.pos, l.text[l.pos:]
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return l.take(tokenEOF, 0)
	case startsName(r):
		return l.name(l.take(TokenName, span(rest, continuesName)))
	case r == '\'':
		return l.name(l.quotation(TokenName))
	case r < utf8.RuneSelf && strings.IndexByte(punctuation, rest[0]) >= 0:
		return l.take(TokenOpen+TokenKind(strings.IndexByte(punctuation, rest[0])), 1)
	case r == '.' && endsClause(rest[1:]):
		return l.take(TokenEnd, 1)
	case isDigit(r):
		return l.number()
	case startsVariable(r):
		return l.take(TokenVariable, size+span(rest[size:], continuesName))
	case r == '"':
		return l.quotation(TokenString)
	case r == '`':
		return l.quotation(TokenCodes)
	case r == '!' || r == ';':
		return l.name(l.take(TokenName, 1))
	case isSymbol(r):
		return l.name(l.take(TokenName, span(rest, isSymbol)))
	}
	l.complain(strayCharacter(start, r))
	return l.take(TokenInvalid, size)
}

func (l *scanner) take(kind TokenKind, size int) Token {
	start := l.pos
	l.pos += size
	return Token{Kind: kind, Text: l.text[start:l.pos], Start: start, End: l.pos}
}

func (l *scanner) complain(m *mistake) {
	if l.mistake == nil {
		l.mistake = m
	}
}

// name makes an atom a functor if a bracket follows it.
func (l *scanner) name(t Token) Token {
	if t.Kind == TokenName && l.pos < len(l.text) && l.text[l.pos] == '(' {
		l.pos++
		t.Kind, t.End = TokenFunctor, l.pos
	}
	return t
}

// isLayout includes the byte-order mark, which joining two files leaves in the middle of one.
func isLayout(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func endsClause(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return rest == "" || r == '%' || isLayout(r)
}

// skipLayout passes spaces and comments. If one of them is a mistake, it returns a token for it.
func (l *scanner) skipLayout() (bad Token, ok bool) {
	for {
		l.pos += span(l.text[l.pos:], isLayout)
		switch rest := l.text[l.pos:]; {
		case strings.HasPrefix(rest, "%"):
			line, _, _ := strings.Cut(rest, "\n")
			if l.numberEnd > 0 && isPerCent(l.text[l.numberEnd:l.pos], line[1:]) {
				l.complain(perCentSign(l.pos))
				return l.take(TokenInvalid, 1), false
			}
			l.pos += len(line)
		case strings.HasPrefix(rest, "/*"):
			end := strings.Index(rest[2:], "*/")
			if end < 0 {
				l.complain(&mistake{at: l.pos, message: "this comment is never closed", hint: "end it with */"})
				return l.take(TokenUnclosed, len(rest)), false
			}
			l.pos += end + 4
		default:
			return Token{}, true
		}
	}
}
