package datatype

import "fmt"

// A Facet is one constraint of a datatype restriction.
type Facet struct {
	IRI   string
	Value Value
}

// Restrict returns the values of a datatype that satisfy all the facets. It is an
// error if OWL 2 does not give the datatype such a facet with such a value.
func Restrict(iri string, facets []Facet) (s Set, err error) {
	defer Recover(&err)
	d, ok := definitions()[iri]
	if !ok {
		return Set{}, unknown(iri)
	}
	restricted := d.set()
	for _, f := range facets {
		admitted, err := d.family.admits(f)
		if err != nil {
			return Set{}, fmt.Errorf("facet %s of %s: %w", short(f.IRI), short(iri), err)
		}
		restricted = restricted.And(admitted)
	}
	return restricted, nil
}

// A bound is the meaning of a facet that compares.
type bound struct{ lower, strict bool }

// cut returns the place where b, with its limit at x, divides the axis.
func (b bound) cut(x number) cut { return cut{x, b.lower == b.strict} }

// beyond returns the side of c that b admits.
func (b bound) beyond(c cut) region {
	if b.lower {
		return below(c).not()
	}
	return below(c)
}

// admits returns a set that agrees with the facet on the values of the family.
func (fam family) admits(f Facet) (Set, error) {
	ordered := fam == reals || fam == floats || fam == doubles || fam == times
	textual := fam == texts || fam == taggedTexts
	switch f.IRI {
	case xsd + "minInclusive", xsd + "minExclusive", xsd + "maxInclusive", xsd + "maxExclusive":
		if ordered {
			name := f.IRI[len(xsd):]
			return fam.bounded(bound{lower: name[:3] == "min", strict: name[3:] == "Exclusive"}, f.Value)
		}
	case xsd + "length", xsd + "minLength", xsd + "maxLength":
		if textual || fam == binaries {
			return lengths(f)
		}
	case xsd + "pattern":
		if textual {
			l, err := stringFacet(f.Value, compile)
			return ofKinds(region{first: l}, kindString, kindTagged, kindURI), err
		}
	case rdf + "langRange":
		if fam == taggedTexts {
			tags, err := stringFacet(f.Value, languageRange)
			return Set{parts: &parts{tagged: []tagged{{tags, region{first: everything}}, {tags: tags.not()}}}}, err
		}
	}
	return Set{}, fmt.Errorf("the datatype has no such facet in OWL 2")
}

func (fam family) bounded(b bound, limit Value) (Set, error) {
	p := new(parts)
	switch k := limit.kind; {
	case fam == reals && k <= kindFraction:
		c := b.cut(limit.position())
		r := b.beyond(c)
		p = ofKinds(r, kindDecimal, kindFraction, kindIrrational).parts
		p.regions[kindInteger] = b.beyond(c.whole())
	case fam == floats && k == kindFloat, fam == doubles && k == kindDouble:
		p.regions[k] = precisionOf(k).bounded(b, limit.n)
	case fam == times && (k == kindZoned || k == kindLocal):
		p.regions[kindZoned] = boundedTimes(kindZoned, b, limit)
		p.regions[kindLocal] = boundedTimes(kindLocal, b, limit)
	default:
		return Set{}, fmt.Errorf("its values cannot be compared with %v", limit)
	}
	return Set{parts: p}, nil
}

func lengths(f Facet) (Set, error) {
	if f.Value.kind != kindInteger || f.Value.position().compare(number{}) < 0 {
		return Set{}, fmt.Errorf("%v is not a length", f.Value)
	}
	n, r := f.Value.position(), region{first: everything}
	if f.IRI != xsd+"maxLength" {
		r = below(cut{at: n}).not()
	}
	if f.IRI != xsd+"minLength" {
		r = r.and(below(cut{at: n.plus(1)}))
	}
	return ofKinds(r, kindString, kindTagged, kindURI, kindHex, kindBase64), nil
}

func stringFacet(v Value, read func(string) (language, error)) (language, error) {
	if v.kind != kindString {
		return language{}, fmt.Errorf("%v is not a string", v)
	}
	return read(v.text)
}
