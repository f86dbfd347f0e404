package lang

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
)

// Decode turns a file as people save them into UTF-8 with LF line ends. It drops a byte-order mark,
// recognises UTF-16 and UTF-32, and takes what is not UTF-8 for Windows-1252.
// Accents stay as they are, because literals must not change: see NFC.
func Decode(data []byte) string {
	text := DecodeVerbatim(data)
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	return strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
}

// DecodeVerbatim is Decode for syntaxes in which a carriage return can be data: it keeps line ends.
func DecodeVerbatim(data []byte) string {
	if wide := wideEncoding(data); wide != nil {
		// These decoders replace what is ill-formed, and so never fail.
		data, _ = wide.NewDecoder().Bytes(data)
	}
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))
	if utf8.Valid(data) {
		return string(data)
	}
	return decodeLegacy(data)
}

// wideEncoding recognises UTF-16 and UTF-32 by their mark, or by the zero bytes of leading ASCII.
func wideEncoding(data []byte) encoding.Encoding {
	head := string(data[:min(4, len(data))])
	var zeros [4]bool
	for i := range len(head) {
		zeros[i] = head[i] == 0
	}
	switch {
	case head == "\xFF\xFE\x00\x00", zeros == [4]bool{false, true, true, true}:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xFE\xFF", zeros == [4]bool{true, true, true, false}:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xFF\xFE"), zeros == [4]bool{false, true, false, true}:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(head, "\xFE\xFF"), zeros == [4]bool{true, false, true, false}:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// decodeLegacy reads Windows-1252. Two of its letters can spell a UTF-8 sequence by chance, and a
// UTF-8 file can have a stray byte pasted into it, so the majority decides what such sequences are.
func decodeLegacy(data []byte) string {
	balance := 0
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		rest = rest[size:]
	}
	var text strings.Builder
	text.Grow(len(data) + len(data)/8)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || balance < 0 {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text.WriteRune(r)
		data = data[size:]
	}
	return text.String()
}

// NFC composes the accents of a name, so that spellings that look the same are the same.
func NFC(name string) string {
	for i := range len(name) {
		if name[i] >= utf8.RuneSelf {
			return norm.NFC.String(name)
		}
	}
	return name
}
