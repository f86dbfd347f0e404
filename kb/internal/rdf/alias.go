package rdf

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"tornado/kb/internal/xmlscan"
)

// AliasSpace holds the IRIs that stand for names which a syntax cannot write, such as cat or 'a <b>'.
// Saved files depend on it and on the escapes of Alias, so neither may change.
const AliasSpace = "urn:tornado:name#"

// IsOutsideIRI reports whether r is one of the ASCII characters that an IRI cannot have, escaped or not.
func IsOutsideIRI(r rune) bool { return r <= ' ' || strings.ContainsRune("<>\"{}|^`\\", r) }

// Portable returns name if every syntax can write it as an IRI, and otherwise its alias.
func Portable(name string) string {
	unfit := func(r rune) bool { return IsOutsideIRI(r) || unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF }
	// Many parsers resolve even an absolute IRI, and so take out its dot segments.
	path, _ := cutBefore(name, "?#")
	if !IsAbsolute(name) || strings.ContainsFunc(name, unfit) || removeDots(path) != path || strings.HasPrefix(name, AliasSpace) {
		return Alias(name)
	}
	return name
}

// Alias returns an IRI in AliasSpace that Unalias turns back into name. Its local part is a name in both
// XML and Turtle: any other character is written as in SQL/XML, a space as _x20_.
func Alias(name string) string {
	var b strings.Builder
	b.WriteString(AliasSpace)
	for i, r := range name {
		plain := xmlscan.IsNameStart(r) || i > 0 && r != '.' && xmlscan.IsNameChar(r)
		if plain && !strings.HasPrefix(name[i:], "_x") {
			b.WriteRune(r)
		} else {
			fmt.Fprintf(&b, "_x%X_", r)
		}
	}
	return b.String()
}

// Unalias returns the name that an alias stands for, and any other IRI as it is.
func Unalias(iri string) string {
	rest, ok := strings.CutPrefix(iri, AliasSpace)
	if !ok || rest == "" {
		return iri
	}
	if !strings.Contains(rest, "_x") {
		return rest
	}
	var name []byte
	for {
		plain, escape, found := strings.Cut(rest, "_x")
		if name = append(name, plain...); !found {
			return string(name)
		}
		digits, after, closed := strings.Cut(escape, "_")
		code, err := strconv.ParseUint(digits, 16, 31)
		if !closed || err != nil || !utf8.ValidRune(rune(code)) {
			return iri
		}
		name, rest = utf8.AppendRune(name, rune(code)), after
	}
}
