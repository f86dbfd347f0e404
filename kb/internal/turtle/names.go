package turtle

import (
	"strings"
	"unicode/utf8"

	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
)

// Turtle takes the characters of its names from XML. None of them ends in a full stop.

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' }

func isHex(c byte) bool { return isDigit(c) || 'a' <= c|0x20 && c|0x20 <= 'f' }

func startsLabel(r rune) bool { return xmlscan.IsNameStart(r) || '0' <= r && r <= '9' }

// prefixLength returns the length of the prefix, without its colon, with which text begins.
func prefixLength(text string) int {
	if text == "" || text[0] == '_' || isDigit(text[0]) {
		return 0
	}
	return labelLength(text)
}

// labelLength returns the length of the blank node label, without its "_:", with which text begins.
func labelLength(text string) (length int) {
	for i, r := range text {
		if !xmlscan.IsNameChar(r) || i == 0 && !startsLabel(r) {
			break
		}
		if r != '.' {
			_, size := utf8.DecodeRuneInString(text[i:])
			length = i + size
		}
	}
	return length
}

// localLength returns the length of the local name with which text begins.
func localLength(text string) (length int) {
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == ':' || startsLabel(r) || i > 0 && xmlscan.IsNameChar(r):
		case r == '%' && i+2 < len(text) && isHex(text[i+1]) && isHex(text[i+2]):
			size = 3
		case r == '\\' && i+1 < len(text) && strings.IndexByte(`_~.-!$&'()*+,;=/?#@%`, text[i+1]) >= 0:
			size = 2
		default:
			return length
		}
		if i += size; r != '.' {
			length = i
		}
	}
	return length
}

// languageLength returns the length of the language tag with which text begins.
func languageLength(text string) (length int) {
	for i, subtag := 0, false; i < len(text); i++ {
		switch c := text[i]; {
		case isLetter(c) || subtag && isDigit(c):
			length = i + 1
		case c == '-' && i > 0 && length == i:
			subtag = true
		default:
			return length
		}
	}
	return length
}

// outsideIRI is rdf.IsOutsideIRI as a table.
var outsideIRI = func() (table [256]bool) {
	for c := range table {
		table[c] = rdf.IsOutsideIRI(rune(c))
	}
	return table
}()
