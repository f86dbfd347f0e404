package datatype

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"
	"unicode/utf8"
)

const xmlSpace = " \t\n\r"

// Language tags are held in lower case, with the grammar of xsd:language.
const (
	firstSubtag = "[a-z]{1,8}"
	moreSubtags = "(-[a-z0-9]{1,8})*"
)

// isText reports whether s holds only characters of XML 1.1.
func isText(s string) bool {
	for i := range len(s) {
		if s[i] == 0 || s[i] >= utf8.RuneSelf {
			return utf8.ValidString(s) && !strings.ContainsAny(s, "\x00\uFFFE\uFFFF")
		}
	}
	return true
}

func parseString(s string) (Value, bool) { return Value{kind: kindString, text: s}, isText(s) }
func parseURI(s string) (Value, bool)    { return Value{kind: kindURI, text: s}, isText(s) }

func parseTagged(s, tag string) (Value, bool) {
	return Value{kind: kindTagged, text: s, tag: strings.ToLower(tag)}, isText(s) && isTag(tag, false)
}

// parsePlain reads the lexical form of rdf:PlainLiteral: text@tag, or text@.
func parsePlain(s string) (Value, bool) {
	switch at := strings.LastIndexByte(s, '@'); at {
	case -1:
		return Value{}, false
	case len(s) - 1:
		return parseString(s[:at])
	default:
		return parseTagged(s[:at], s[at+1:])
	}
}

// isTag reports whether s is a language tag, or with wild set a language range.
func isTag(s string, wild bool) bool {
	first := true
	for subtag := range strings.SplitSeq(s, "-") {
		foreign := strings.ContainsFunc(subtag, func(r rune) bool {
			return (r|0x20 < 'a' || r|0x20 > 'z') && (first || r < '0' || r > '9')
		})
		if (foreign || subtag == "" || len(subtag) > 8) && (!wild || subtag != "*") {
			return false
		}
		first = false
	}
	return true
}

// languageRange returns the tags that match a range, by the basic filtering of
// RFC 4647, or by its extended filtering if the range has a wildcard.
func languageRange(s string) (language, error) {
	if !isTag(s, true) {
		return language{}, fmt.Errorf("%q is not a language range", s)
	}
	if strings.Trim(s, "*-") == "" {
		return everything, nil
	}
	subtags := strings.Split(strings.ToLower(s), "-")
	pattern, skipped := strings.Replace(subtags[0], "*", firstSubtag, 1), ""
	if strings.Contains(s, "*") {
		skipped = "(-[a-z0-9]{2,8})*"
	}
	for _, subtag := range subtags[1:] {
		if subtag != "*" {
			pattern += skipped + "-" + subtag
		}
	}
	return compile(pattern + moreSubtags)
}

func parseHex(s string) (Value, bool) {
	octets, err := hex.DecodeString(s)
	return Value{kind: kindHex, text: string(octets)}, err == nil
}

func parseBase64(s string) (Value, bool) {
	s = strings.NewReplacer(" ", "", "\t", "").Replace(s) // the decoder skips line ends
	octets, err := base64.StdEncoding.Strict().DecodeString(s)
	return Value{kind: kindBase64, text: string(octets)}, err == nil
}
