package lang

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode/utf8"
)

// maxDigits bounds an integer as written, because converting one takes quadratic time.
const maxDigits = 100_000

func digitIn(base int) func(rune) bool {
	return func(r rune) bool {
		lower := r | 0x20
		return isDigit(r) && int(r-'0') < base || 'a' <= lower && lower <= 'z' && int(lower-'a')+10 < base
	}
}

// ParseNumber reads text that is one number, perhaps with a sign and leading spaces.
func ParseNumber(text string) (number Term, ok bool) {
	text = text[span(text, isLayout):]
	text, negative := strings.CutPrefix(text, "-")
	if !negative {
		text = strings.TrimPrefix(text, "+")
	}
	l := scanner{text: text}
	t := l.next()
	if t.Kind != TokenNumber || t.Start > 0 || t.End < len(text) || l.mistake != nil {
		return nil, false
	}
	if negative {
		return negate(t.number), true
	}
	return t.number, true
}

func negate(number Term) Term {
	switch n := number.(type) {
	case Int:
		return -n
	case *BigInt:
		return Integer(new(big.Int).Neg(n.value))
	}
	return -number.(Float)
}

func (l *scanner) number() Token {
	start := l.pos
	value := l.numberValue()
	l.numberEnd = l.pos
	return Token{Kind: TokenNumber, Text: l.text[start:l.pos], Start: start, End: l.pos, number: value}
}

func (l *scanner) numberValue() Term {
	rest := l.text[l.pos:]
	whole := span(rest, isDigit)
	if base, skip := radix(rest, whole); base > 0 && span(rest[skip:], digitIn(base)) > 0 {
		l.pos += skip
		return l.integer(base)
	}
	if strings.HasPrefix(rest, "0'") && len(rest) > 2 {
		return l.character()
	}
	n := whole
	if strings.HasPrefix(rest[n:], ".") && span(rest[n+1:], isDigit) > 0 {
		n += 1 + span(rest[n+1:], isDigit)
		if strings.HasPrefix(rest[n:], "Inf") {
			l.pos += n + 3
			return Float(math.Inf(1))
		}
		if strings.HasPrefix(rest[n:], "NaN") {
			l.pos += n + 3
			return Float(math.NaN())
		}
	}
	if n += exponent(rest[n:]); n == whole {
		return l.integer(10)
	}
	f, err := strconv.ParseFloat(rest[:n], 64)
	if err != nil {
		l.complain(&mistake{at: l.pos, message: "this number is too large for a float"})
	}
	l.pos += n
	return Float(f)
}

// radix recognises 0x, 0o, 0b and Base' at the start of s, whose first characters are digits.
func radix(s string, digits int) (base, size int) {
	if digits == len(s) {
		return 0, 0
	}
	if i := strings.IndexByte("xob", s[digits]); i >= 0 && s[:digits] == "0" {
		return [...]int{16, 8, 2}[i], 2
	}
	if s[digits] == '\'' {
		if base, err := strconv.Atoi(s[:digits]); err == nil && 2 <= base && base <= 36 {
			return base, digits + 1
		}
	}
	return 0, 0
}

// exponent returns the length of the exponent at the start of s, or 0.
func exponent(s string) int {
	if len(s) < 2 || s[0]|0x20 != 'e' {
		return 0
	}
	n := 1
	if s[1] == '+' || s[1] == '-' {
		n++
	}
	if digits := span(s[n:], isDigit); digits > 0 {
		return n + digits
	}
	return 0
}

// integer reads digits, which may be grouped by underscores.
func (l *scanner) integer(base int) Term {
	start, digit := l.pos, digitIn(base)
	l.pos += span(l.text[l.pos:], digit)
	for strings.HasPrefix(l.text[l.pos:], "_") && span(l.text[l.pos+1:], digit) > 0 {
		l.pos += 1 + span(l.text[l.pos+1:], digit)
	}
	digits := strings.ReplaceAll(l.text[start:l.pos], "_", "")
	if n, err := strconv.ParseInt(digits, base, 64); err == nil {
		return Int(n)
	}
	if len(digits) > maxDigits {
		l.complain(&mistake{at: start, message: "this number is longer than the limit of " + strconv.Itoa(maxDigits) + " digits"})
		return Int(0)
	}
	n, _ := new(big.Int).SetString(digits, base)
	return Integer(n)
}

// character reads 0'c, the code of a character.
func (l *scanner) character() Term {
	start := l.pos
	r, size := utf8.DecodeRuneInString(l.text[l.pos+2:])
	l.pos += 2 + size
	if r == '\'' && strings.HasPrefix(l.text[l.pos:], "'") {
		l.pos++
	} else if r == '\\' {
		var ok bool
		if r, ok = l.escape(); !ok {
			l.complain(&mistake{at: start, message: "expected a character after 0'"})
		}
	}
	return Int(r)
}
