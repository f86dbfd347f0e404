package xmlscan

import "unicode/utf8"

// IsNameStart reports whether r may begin a name without a colon (an NCName).
func IsNameStart(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	}
	return 0xC0 <= r && r <= 0x2FF && r != 0xD7 && r != 0xF7 ||
		0x370 <= r && r <= 0x1FFF && r != 0x37E ||
		r == 0x200C || r == 0x200D ||
		0x2070 <= r && r <= 0x218F ||
		0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF ||
		0xF900 <= r && r <= 0xFDCF ||
		0xFDF0 <= r && r <= 0xFFFD ||
		0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r may continue a name without a colon.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || '0' <= r && r <= '9' || r == '-' || r == '.' ||
		r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}

// IsName reports whether text is a name without a colon.
func IsName(text string) bool {
	for i, r := range text {
		if !IsNameChar(r) || i == 0 && !IsNameStart(r) {
			return false
		}
	}
	return text != ""
}

// IsSpace reports whether text holds only XML's white space.
func IsSpace(text string) bool {
	for i := range len(text) {
		if !isSpace(text[i]) {
			return false
		}
	}
	return true
}

func isSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// inName holds the ASCII characters of names, since a table is faster than IsNameChar.
var inName = func() (table [256]bool) {
	for c := range utf8.RuneSelf {
		table[c] = c == ':' || IsNameChar(rune(c))
	}
	return table
}()

// nameLength returns the length of the name, colons included, with which text begins.
func nameLength(text string) int {
	if first, _ := utf8.DecodeRuneInString(text); !IsNameStart(first) {
		return 0
	}
	i := 0
	for i < len(text) {
		if inName[text[i]] {
			i++
			continue
		}
		if text[i] < utf8.RuneSelf {
			break
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		if !IsNameChar(r) {
			break
		}
		i += size
	}
	return i
}
