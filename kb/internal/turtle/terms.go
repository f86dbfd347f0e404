package turtle

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"tornado/kb/internal/lines"
	"tornado/kb/internal/rdf"
)

// iri reads an IRI in angle brackets or a prefixed name.
func (r *reader) iri(what string) (rdf.Term, error) {
	if r.peek() == '<' {
		iri, err := r.iriRef()
		return r.g.IRI(iri), err
	}
	rest := r.text[r.pos:]
	n := prefixLength(rest)
	if n == len(rest) || rest[n] != ':' {
		return 0, r.expected(what)
	}
	space, ok := r.prefixes[rest[:n]]
	if !ok {
		return 0, r.fail(r.pos, "the prefix %q is not declared; add a line @prefix %s <...> .", rest[:n+1], rest[:n+1])
	}
	local := rest[n+1:][:localLength(rest[n+1:])]
	r.pos += n + 1 + len(local)
	return r.g.Join(space, strings.ReplaceAll(local, `\`, "")), nil
}

// iriRef reads an IRI in angle brackets, and resolves it.
func (r *reader) iriRef() (string, error) {
	if !r.take("<") {
		return "", r.expected("an IRI in angle brackets")
	}
	var unescaped []byte
	for {
		rest, n := r.text[r.pos:], 0
		for n < len(rest) && !outsideIRI[rest[n]] {
			n++
		}
		r.pos += n
		if r.take(">") {
			return rdf.Resolve(r.base, joined(unescaped, rest[:n])), nil
		}
		start := r.pos
		c, ok := r.unicodeEscape()
		if !ok || rdf.IsOutsideIRI(c) {
			if r.pos = start; r.peek() == '\\' {
				return "", r.fail(start, "this escape is not allowed in an IRI")
			}
			return "", r.expected(`">" to end the IRI`)
		}
		unescaped = utf8.AppendRune(append(unescaped, rest[:n]...), c)
	}
}

// joined saves a copy when there was no escape.
func joined(unescaped []byte, last string) string {
	if unescaped == nil {
		return last
	}
	return string(append(unescaped, last...))
}

// unicodeEscape reads \uXXXX or \UXXXXXXXX.
func (r *reader) unicodeEscape() (rune, bool) {
	digits := 4
	if r.take(`\U`) {
		digits = 8
	} else if !r.take(`\u`) {
		return 0, false
	}
	if r.pos+digits > len(r.text) {
		return 0, false
	}
	code, err := strconv.ParseUint(r.text[r.pos:r.pos+digits], 16, 31)
	r.pos += digits
	return rune(code), err == nil && utf8.ValidRune(rune(code))
}

func (r *reader) blankLabel() (rdf.Term, error) {
	if !r.take("_:") {
		return 0, r.expected(`"_:" and a label`)
	}
	label := r.text[r.pos:][:labelLength(r.text[r.pos:])]
	if label == "" {
		return 0, r.expected(`a label after "_:"`)
	}
	r.pos += len(label)
	return r.g.Blank(label), nil
}

func (r *reader) literal() (rdf.Term, error) {
	text, err := r.quoted()
	switch {
	case err != nil:
		return 0, err
	case r.punctuation("^^"):
		r.skipSpace()
		datatype, err := r.iri("a datatype")
		return r.g.Literal(text, datatype), err
	case !r.take("@"):
		return r.g.Literal(text, 0), nil
	}
	language := r.text[r.pos:][:languageLength(r.text[r.pos:])]
	if language == "" {
		return 0, r.expected("a language tag")
	}
	r.pos += len(language)
	return r.g.Tagged(text, language), nil
}

// The escapes of one letter, and what they stand for.
const escapeLetters, escapeMeanings = `tbnrf"'\`, "\t\b\n\r\f\"'\\"

// quoted reads a string in any of the four kinds of quotes.
func (r *reader) quoted() (string, error) {
	start, quote := r.pos, r.text[r.pos:r.pos+1]
	if long := r.text[r.pos:min(r.pos+3, len(r.text))]; long == `"""` || long == "'''" {
		quote = long
	}
	r.pos += len(quote)
	var unescaped []byte
	for from := r.pos; r.pos < len(r.text); {
		switch c := r.text[r.pos]; {
		case c == quote[0] && r.take(quote):
			return joined(unescaped, r.text[from:r.pos-len(quote)]), nil
		case c == '\\':
			unescaped = append(unescaped, r.text[from:r.pos]...)
			meaning, err := r.escape()
			if err != nil {
				return "", err
			}
			unescaped, from = utf8.AppendRune(unescaped, meaning), r.pos
		case (c == '\n' || c == '\r') && len(quote) == 1:
			return "", r.fail(start, "this string is not closed on its line; one of several lines needs three quotes at each end")
		default:
			r.pos++
		}
	}
	return "", r.fail(start, "this string is never closed")
}

func (r *reader) escape() (rune, error) {
	start := r.pos
	if i := strings.IndexByte(escapeLetters, r.at(start+1)); i >= 0 {
		r.pos += 2
		return rune(escapeMeanings[i]), nil
	}
	if c, ok := r.unicodeEscape(); ok {
		return c, nil
	}
	return 0, r.fail(start, `this escape names no character; a backslash is written \\`)
}

func (r *reader) number() (rdf.Term, error) {
	start, datatype := r.pos, rdf.Integer
	whole := r.afterSign(start)
	end := r.afterDigits(whole)
	if r.at(end) == '.' && (isDigit(r.at(end+1)) || end > whole && r.afterExponent(end+1) > end+1) {
		end, datatype = r.afterDigits(end+1), rdf.Decimal
	}
	if end == whole {
		return 0, r.expected("an object")
	}
	if r.pos = r.afterExponent(end); r.pos > end {
		datatype = rdf.Double
	}
	return r.g.Literal(r.text[start:r.pos], datatype), nil
}

func (r *reader) afterSign(i int) int {
	if c := r.at(i); c == '+' || c == '-' {
		return i + 1
	}
	return i
}

func (r *reader) afterDigits(i int) int {
	for isDigit(r.at(i)) {
		i++
	}
	return i
}

func (r *reader) afterExponent(i int) int {
	if digits := r.afterSign(i + 1); r.at(i)|0x20 == 'e' && isDigit(r.at(digits)) {
		return r.afterDigits(digits)
	}
	return i
}

// at returns the byte at an offset, or 0 past the end.
func (r *reader) at(i int) byte {
	if i < len(r.text) {
		return r.text[i]
	}
	return 0
}

func (r *reader) peek() byte { return r.at(r.pos) }

func (r *reader) take(prefix string) bool {
	ok := strings.HasPrefix(r.text[r.pos:], prefix)
	if ok {
		r.pos += len(prefix)
	}
	return ok
}

// punctuation moves past white space, and then past mark if that comes next.
func (r *reader) punctuation(mark string) bool {
	r.skipSpace()
	return r.take(mark)
}

func same(a, b string) bool { return a == b }

// keyword moves past word, unless that only begins a prefixed name.
func (r *reader) keyword(word string, equal func(a, b string) bool) bool {
	rest := r.text[r.pos:]
	n := prefixLength(rest)
	ok := equal(rest[:n], word) && r.at(r.pos+n) != ':'
	if ok {
		r.pos += n
	}
	return ok
}

// skipSpace moves past white space and comments, and notes where they began.
func (r *reader) skipSpace() {
	for start := r.pos; ; {
		switch r.peek() {
		case ' ', '\t', '\n', '\r':
			r.pos++
		case '#':
			for r.pos < len(r.text) && r.text[r.pos] != '\n' && r.text[r.pos] != '\r' {
				r.pos++
			}
		default:
			if r.pos > start {
				r.gap = [2]int{start, r.pos}
			}
			return
		}
	}
}

// lastEnd returns the offset after the last token, which is where a missing one belongs.
func (r *reader) lastEnd() int {
	if r.gap[1] == r.pos {
		return r.gap[0]
	}
	return r.pos
}

func (r *reader) fail(offset int, format string, args ...any) error {
	return lines.Errorf(r.lines.Place(offset), format, args...)
}

func (r *reader) expected(what string) error {
	return r.fail(r.pos, "expected %s, found %s", what, r.found())
}

// found describes what comes next.
func (r *reader) found() string {
	rest := r.text[r.pos:]
	c, size := utf8.DecodeRuneInString(rest)
	switch {
	case rest == "":
		return "the end of the text"
	case strings.ContainsRune("“”‘’", c):
		return fmt.Sprintf("the curly quote %c; use straight quotes", c)
	}
	return fmt.Sprintf("%.40q", rest[:max(size, localLength(rest))])
}
