package datatype

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"sync"
)

const (
	xsd  = "http://www.w3.org/2001/XMLSchema#"
	owl  = "http://www.w3.org/2002/07/owl#"
	rdf  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	rdfs = "http://www.w3.org/2000/01/rdf-schema#"
)

// ErrUnknown reports a datatype outside the OWL 2 datatype map.
var ErrUnknown = errors.New("not in the OWL 2 datatype map")

// maxNumeral bounds the literals of numbers and times, whose arithmetic is quadratic.
const maxNumeral = 100_000

// A family groups the datatypes that take the same facets.
type family uint8

const (
	plain family = iota // no facets
	reals
	floats
	doubles
	times
	texts
	taggedTexts
	binaries
)

// A definition describes one datatype.
type definition struct {
	family family
	parse  func(string) (Value, bool) // may accept values outside set; nil if there are no literals
	set    func() Set
}

// definitions is built on first use, and so is each set in it, to keep start-up short.
var definitions = sync.OnceValue(func() map[string]definition {
	whole := func(f family, parse func(string) (Value, bool), ks ...kind) definition {
		return definition{f, parse, sync.OnceValue(func() Set { return ofKinds(region{first: everything}, ks...) })}
	}
	integers := func(r region) definition {
		return definition{reals, parseInteger, sync.OnceValue(func() Set { return ofKinds(r, kindInteger) })}
	}
	matching := func(pattern string) definition {
		return definition{texts, parseString, sync.OnceValue(func() Set {
			return ofKinds(region{first: mustCompile(pattern)}, kindString)
		})}
	}
	from := func(n int64) region { return below(cut{at: number{small: n}}).not() }
	upTo := func(n int64) region { return below(cut{at: number{small: n}.plus(1)}) }
	return map[string]definition{
		rdfs + "Literal": {plain, nil, All},

		owl + "real":     whole(reals, nil, kindInteger, kindDecimal, kindFraction, kindIrrational),
		owl + "rational": whole(reals, parseRational, kindInteger, kindDecimal, kindFraction),
		xsd + "decimal":  whole(reals, parseDecimal, kindInteger, kindDecimal),
		xsd + "integer":  whole(reals, parseInteger, kindInteger),

		xsd + "nonNegativeInteger": integers(from(0)),
		xsd + "positiveInteger":    integers(from(1)),
		xsd + "nonPositiveInteger": integers(upTo(0)),
		xsd + "negativeInteger":    integers(upTo(-1)),
		xsd + "long":               integers(from(math.MinInt64).and(upTo(math.MaxInt64))),
		xsd + "int":                integers(from(math.MinInt32).and(upTo(math.MaxInt32))),
		xsd + "short":              integers(from(math.MinInt16).and(upTo(math.MaxInt16))),
		xsd + "byte":               integers(from(math.MinInt8).and(upTo(math.MaxInt8))),
		xsd + "unsignedLong":       integers(from(0).and(below(cut{at: numberOf(canonicalRat("0x1p64"))}))),
		xsd + "unsignedInt":        integers(from(0).and(upTo(math.MaxUint32))),
		xsd + "unsignedShort":      integers(from(0).and(upTo(math.MaxUint16))),
		xsd + "unsignedByte":       integers(from(0).and(upTo(math.MaxUint8))),

		xsd + "float":   whole(floats, single.parse, kindFloat),
		xsd + "double":  whole(doubles, double.parse, kindDouble),
		xsd + "boolean": whole(plain, parseBoolean, kindBoolean),

		xsd + "dateTime":      whole(times, parseTime, kindZoned, kindLocal),
		xsd + "dateTimeStamp": whole(times, parseTime, kindZoned),

		rdf + "PlainLiteral": whole(taggedTexts, parsePlain, kindString, kindTagged),
		rdf + "langString":   whole(taggedTexts, nil, kindTagged), // the name that RDF 1.1 added

		xsd + "string":           whole(texts, parseString, kindString),
		xsd + "normalizedString": matching(`[^\t\n\r]*`),
		xsd + "token":            matching(`(\S+( \S+)*)?`),
		xsd + "language":         matching(`[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`),
		xsd + "Name":             matching(`\i\c*`),
		xsd + "NCName":           matching(`[\i-[:]][\c-[:]]*`),
		xsd + "NMTOKEN":          matching(`\c+`),
		xsd + "anyURI":           whole(texts, parseURI, kindURI),

		xsd + "hexBinary":    whole(binaries, parseHex, kindHex),
		xsd + "base64Binary": whole(binaries, parseBase64, kindBase64),
		rdf + "XMLLiteral":   whole(plain, parseXML, kindXML),
	}
})

// Named returns the values of a datatype, or false if it is outside the map.
func Named(iri string) (Set, bool) {
	d, ok := definitions()[iri]
	if !ok {
		return Set{}, false
	}
	return d.set(), true
}

// Parse returns the value of a literal. An empty datatype means a string, and one
// outside the map gives [ErrUnknown]. Space around anything but a string, a URI or
// XML is ignored, as in XML Schema.
func Parse(text, datatype, lang string) (Value, error) {
	if lang != "" {
		v, ok := parseTagged(text, lang)
		if !ok {
			return Value{}, fmt.Errorf("%.60q@%s is not a string with a language tag", text, lang)
		}
		return v, nil
	}
	if datatype == "" {
		datatype = xsd + "string"
	}
	d, ok := definitions()[datatype]
	switch {
	case !ok:
		return Value{}, unknown(datatype)
	case d.parse == nil:
		return Value{}, fmt.Errorf("%.60q cannot be a literal of %s, which has no lexical forms", text, short(datatype))
	case len(text) > maxNumeral && (d.family == reals || d.family == times):
		return Value{}, fmt.Errorf("a literal of %s may have at most %d characters", short(datatype), maxNumeral)
	case d.family != texts && d.family != taggedTexts && datatype != rdf+"XMLLiteral":
		text = strings.Trim(text, xmlSpace)
	}
	if v, ok := d.parse(text); ok && d.set().Contains(v) {
		return v, nil
	}
	return Value{}, fmt.Errorf("%.60q is not a valid %s", text, short(datatype))
}

func unknown(datatype string) error { return fmt.Errorf("%s is %w", short(datatype), ErrUnknown) }

// short abbreviates an IRI for a message.
func short(iri string) string {
	for _, p := range [][2]string{{xsd, "xsd:"}, {owl, "owl:"}, {rdf, "rdf:"}, {rdfs, "rdfs:"}} {
		if local, ok := strings.CutPrefix(iri, p[0]); ok {
			return p[1] + local
		}
	}
	return "<" + iri + ">"
}
