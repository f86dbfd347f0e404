package xmlscan

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

// Declared decodes a file by the encoding that its XML declaration names. It reports false if there is
// no declaration, if that names a form of Unicode, or if the bytes are valid UTF-8: editors convert
// files and leave the declaration as it was, and other encodings are hardly ever valid UTF-8 by chance.
func Declared(data []byte) (text string, ok bool, err error) {
	label := strings.ToLower(encodingLabel(data))
	if label == "" || strings.HasPrefix(label, "utf") || utf8.Valid(data) && !strings.Contains(label, "2022") {
		return "", false, nil
	}
	named := encodingNamed(label)
	if named == nil {
		return "", false, fmt.Errorf("the XML declaration names the unknown encoding %q; save the file as UTF-8", label)
	}
	decoded, err := named.NewDecoder().Bytes(data)
	if err != nil {
		return "", false, fmt.Errorf("the file is not in %s, as its XML declaration says: %w", label, err)
	}
	return string(decoded), true, nil
}

// encodingNamed returns nil for an unknown name. The indexes of x/text would do this, but they build their
// tables at every start of the program.
func encodingNamed(label string) encoding.Encoding {
	name := strings.TrimPrefix(squeeze(label), "x")
	switch name {
	// Files that claim these are mostly in the Windows encoding that extends them.
	case "iso88591", "latin1", "l1", "ascii", "usascii", "ansix341968":
		return charmap.Windows1252
	case "iso88599", "latin5":
		return charmap.Windows1254
	case "iso885911", "tis620":
		return charmap.Windows874
	case "gb2312", "euccn", "cp936":
		return simplifiedchinese.GBK
	case "sjis", "windows31j", "ms932", "cp932":
		return japanese.ShiftJIS
	case "ksc56011987", "ksc5601", "windows949", "cp949":
		return korean.EUCKR
	case "big5hkscs", "cp950":
		return traditionalchinese.Big5
	case "latin2", "latin3", "latin4":
		name = "iso8859" + name[len("latin"):]
	case "latin9":
		return charmap.ISO8859_15
	case "macroman":
		return charmap.Macintosh
	case "maccyrillic":
		return charmap.MacintoshCyrillic
	}
	page := strings.TrimPrefix(strings.TrimPrefix(name, "cp"), "ibm")
	spellings := []string{name, "windows" + page, "ibmcodepage" + page}
	for _, e := range slices.Concat(charmap.All, japanese.All, korean.All, simplifiedchinese.All, traditionalchinese.All) {
		if slices.Contains(spellings, squeeze(fmt.Sprint(e))) {
			return e
		}
	}
	return nil
}

// squeeze drops the case and the separators in which spellings of a name differ.
func squeeze(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "", ".", "").Replace(strings.ToLower(name))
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
