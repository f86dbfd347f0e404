package datatype

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A kind is one of the disjoint classes into which the values fall.
type kind uint8

const (
	kindInteger    kind = iota // n, or text if that is too small
	kindDecimal                // not an integer; text is canonical
	kindFraction               // rational but not decimal; text is in lowest terms
	kindIrrational             // one that is nearer above the decimal in text than any cut
	kindFloat                  // n is the rank
	kindDouble                 // n is the rank
	kindBoolean                // n is 0 or 1
	kindZoned                  // text is seconds of UTC, and n the zone in minutes
	kindLocal                  // text is seconds
	kindString                 // text
	kindURI                    // text
	kindHex                    // text holds the octets
	kindBase64                 // text holds the octets
	kindXML                    // text is canonical
	kindOpaque                 // text, and the datatype in tag
	kindTagged                 // text, and the language in tag; last, as it has several regions
)

// A Value is a data value. Two are equal exactly when OWL 2 holds them identical:
// 1 and 1.0 are, but not the floats 0 and -0, nor one instant in two time zones.
type Value struct {
	kind      kind
	n         int64
	text, tag string
}

// Opaque returns a value outside every known datatype, one for each pair of arguments.
func Opaque(text, datatype string) Value {
	return Value{kind: kindOpaque, text: text, tag: datatype}
}

// Literal returns the canonical literal of v. A string with a language has an empty
// datatype. Members of a set that no literal denotes, such as irrational numbers,
// get a description that [Parse] refuses.
func (v Value) Literal() (text, datatype, lang string) {
	switch v.kind {
	case kindInteger:
		if v.text == "" {
			return strconv.FormatInt(v.n, 10), xsd + "integer", ""
		}
		return v.text, xsd + "integer", ""
	case kindDecimal:
		return v.text, xsd + "decimal", ""
	case kindFraction:
		return v.text, owl + "rational", ""
	case kindIrrational:
		return "an irrational near " + v.text, owl + "real", ""
	case kindFloat:
		return single.format(v.n), xsd + "float", ""
	case kindDouble:
		return double.format(v.n), xsd + "double", ""
	case kindBoolean:
		return strconv.FormatBool(v.n == 1), xsd + "boolean", ""
	case kindZoned, kindLocal:
		return formatTime(v), xsd + "dateTime", ""
	case kindString:
		return v.text, xsd + "string", ""
	case kindURI:
		return v.text, xsd + "anyURI", ""
	case kindHex:
		return strings.ToUpper(hex.EncodeToString([]byte(v.text))), xsd + "hexBinary", ""
	case kindBase64:
		return base64.StdEncoding.EncodeToString([]byte(v.text)), xsd + "base64Binary", ""
	case kindXML:
		return v.text, rdf + "XMLLiteral", ""
	case kindTagged:
		return v.text, "", v.tag
	}
	return v.text, v.tag, ""
}

// String returns v as Turtle would have it.
func (v Value) String() string {
	text, datatype, lang := v.Literal()
	switch v.kind {
	case kindInteger, kindDecimal, kindBoolean, kindIrrational:
		return text
	case kindString:
		return strconv.Quote(text)
	case kindTagged:
		return strconv.Quote(text) + "@" + lang
	}
	return fmt.Sprintf("%q^^%s", text, short(datatype))
}

// position returns the point of v on the axis of its kind.
func (v Value) position() number {
	switch v.kind {
	case kindString, kindURI, kindTagged:
		return number{small: int64(utf8.RuneCountInString(v.text))}
	case kindHex, kindBase64:
		return number{small: int64(len(v.text))}
	}
	if v.text == "" {
		return number{small: v.n}
	}
	return numberOf(canonicalRat(v.text))
}

// compareValues is an arbitrary total order.
func compareValues(v, w Value) int {
	if c := cmp.Or(cmp.Compare(v.kind, w.kind), cmp.Compare(v.n, w.n)); c != 0 {
		return c
	}
	return cmp.Or(strings.Compare(v.text, w.text), strings.Compare(v.tag, w.tag))
}
