package lang

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The classes of character, which the lexer and the writer must agree on.

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsVariable(r rune) bool { return r == '_' || unicode.IsUpper(r) || unicode.IsTitle(r) }

func startsName(r rune) bool { return unicode.IsLetter(r) && !startsVariable(r) }

func continuesName(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || isDigit(r) || r == '_'
	}
	return unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}

func isSymbol(r rune) bool {
	if r < utf8.RuneSelf {
		return strings.IndexByte(`+-*/\^<>=~:.?@#&$`, byte(r)) >= 0
	}
	return unicode.Is(unicode.Sm, r) && r != '−' // a typographic minus is a mistake worth naming
}

// span returns the length in bytes of the run of characters in class at the start of s.
func span(s string, class func(rune) bool) int {
	for i, r := range s {
		if !class(r) {
			return i
		}
	}
	return len(s)
}

// Quote writes an atom, in quotes if it would not read back without them.
func Quote(name string) string {
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case name == "[]", name == "{}", name == "!", name == ";",
		startsName(first) && span(name, continuesName) == len(name),
		isSymbol(first) && span(name, isSymbol) == len(name) && name != "." && !strings.HasPrefix(name, "/*"):
		return name
	}
	return quoteWith('\'', name)
}

// The characters that have a letter for an escape, and those letters.
const escaped, escapeLetters = "\a\b\f\n\r\t\v", "abfnrtv"

func quoteWith(quote rune, text string) string {
	var b strings.Builder
	b.Grow(len(text) + 2)
	b.WriteRune(quote)
	for _, r := range text {
		switch {
		case r == quote || r == '\\':
			b.WriteByte('\\')
			b.WriteRune(r)
		case unicode.IsPrint(r):
			b.WriteRune(r)
		case strings.ContainsRune(escaped, r):
			b.WriteByte('\\')
			b.WriteByte(escapeLetters[strings.IndexRune(escaped, r)])
		default:
			fmt.Fprintf(&b, `\x%X\`, r)
		}
	}
	b.WriteRune(quote)
	return b.String()
}

// formatFloat writes f to a number of significant digits, or for 0 to the fewest that read back exactly.
func formatFloat(f float64, digits int) string {
	switch {
	case math.IsNaN(f):
		return "1.5NaN"
	case math.IsInf(f, 1):
		return "1.0Inf"
	case math.IsInf(f, -1):
		return "-1.0Inf"
	}
	if digits > 0 {
		if rounded, err := strconv.ParseFloat(strconv.FormatFloat(f, 'e', digits-1, 64), 64); err == nil {
			f = rounded
		}
	}
	format := byte('f')
	if size := math.Abs(f); size != 0 && (size < 1e-4 || size >= 1e15) {
		format = 'e'
	}
	text := strconv.FormatFloat(f, format, -1, 64)
	if strings.Contains(text, ".") {
		return text
	}
	if format == 'e' {
		return strings.Replace(text, "e", ".0e", 1)
	}
	return text + ".0"
}
