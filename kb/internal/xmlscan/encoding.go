package xmlscan

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/htmlindex"
)

// Declared decodes a file by the encoding that its XML declaration names. It reports false if there is
// no declaration, if that names a form of Unicode, or if the bytes are valid UTF-8: editors convert
// files and leave the declaration as it was, and other encodings are hardly ever valid UTF-8 by chance.
func Declared(data []byte) (text string, ok bool, err error) {
	label := strings.ToLower(encodingLabel(data))
	if label == "" || strings.HasPrefix(label, "utf") || utf8.Valid(data) && !strings.Contains(label, "2022") {
		return "", false, nil
	}
	encoding, err := htmlindex.Get(label)
	if err != nil {
		return "", false, fmt.Errorf("the XML declaration names the unknown encoding %q; save the file as UTF-8", label)
	}
	decoded, err := encoding.NewDecoder().Bytes(data)
	if err != nil {
		return "", false, fmt.Errorf("the file is not in %s, as its XML declaration says: %w", label, err)
	}
	return string(decoded), true, nil
}

func encodingLabel(data []byte) string {
	declaration, ok := bytes.CutPrefix(bytes.TrimSpace(data), []byte("<?xml"))
	if !ok {
		return ""
	}
	declaration, _, _ = bytes.Cut(declaration, []byte("?>"))
	_, rest, _ := bytes.Cut(declaration, []byte("encoding"))
	rest = bytes.TrimLeft(rest, "= \t\r\n")
	if len(rest) == 0 {
		return ""
	}
	label, _, _ := bytes.Cut(rest[1:], rest[:1])
	return string(label)
}
