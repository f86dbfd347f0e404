package kb

import "strings"

// The standard namespaces.
const (
	OWL  = "http://www.w3.org/2002/07/owl#"
	RDF  = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
	RDFS = "http://www.w3.org/2000/01/rdf-schema#"
	XSD  = "http://www.w3.org/2001/XMLSchema#"

	disponte = "https://sites.google.com/a/unife.it/ml/disponte#"
)

// The classes and properties whose meaning OWL fixes.
const (
	Thing                IRI = OWL + "Thing"
	Nothing              IRI = OWL + "Nothing"
	TopObjectProperty    IRI = OWL + "topObjectProperty"
	BottomObjectProperty IRI = OWL + "bottomObjectProperty"
	TopDataProperty      IRI = OWL + "topDataProperty"
	BottomDataProperty   IRI = OWL + "bottomDataProperty"
	AnyLiteral           IRI = RDFS + "Literal"

	xsdString IRI = XSD + "string"
	rdfsLabel IRI = RDFS + "label"
)

// ProbabilityProperty is the spelling of DISPONTE's annotation property that is written out.
const ProbabilityProperty IRI = disponte + "probability"

// shortProbability is how TRILL's files spell it, whatever their prefixes.
const shortProbability = "disponte:probability"

// StandardPrefixes returns the prefixes that need no declaration.
func StandardPrefixes() []Prefix {
	return []Prefix{{"owl", OWL}, {"rdf", RDF}, {"rdfs", RDFS}, {"xsd", XSD}, {"disponte", disponte}}
}

// IsProbabilityProperty reports whether iri is one of the spellings of DISPONTE's annotation property.
func IsProbabilityProperty(iri IRI) bool {
	site, ok := strings.CutSuffix(string(iri), "/disponte#probability")
	if !ok {
		return iri == shortProbability
	}
	scheme, site, _ := strings.Cut(site, "://")
	return (scheme == "http" || scheme == "https") &&
		(site == "sites.google.com/a/unife.it/ml" || site == "ml.unife.it" || site == "ai.unife.it")
}

// IsBuiltinDatatype reports whether iri is a datatype without being declared one.
func IsBuiltinDatatype(iri IRI) bool { return builtinKind(iri) == Datatype }

// IsBuiltinAnnotationProperty reports whether iri is an annotation property without being declared one.
func IsBuiltinAnnotationProperty(iri IRI) bool { return builtinKind(iri) == AnnotationProperty }

// builtinKind returns the kind that OWL or DISPONTE gives to iri, or zero.
func builtinKind(iri IRI) Kind {
	if !strings.HasPrefix(string(iri), "http://www.w3.org/") {
		if IsProbabilityProperty(iri) {
			return AnnotationProperty
		}
		return 0
	}
	switch iri {
	case Thing, Nothing:
		return Class
	case TopObjectProperty, BottomObjectProperty:
		return ObjectProperty
	case TopDataProperty, BottomDataProperty:
		return DataProperty
	case AnyLiteral, OWL + "real", OWL + "rational", RDF + "PlainLiteral", RDF + "XMLLiteral", RDF + "langString", RDF + "HTML":
		return Datatype
	case rdfsLabel, RDFS + "comment", RDFS + "seeAlso", RDFS + "isDefinedBy", OWL + "versionInfo", OWL + "deprecated",
		OWL + "priorVersion", OWL + "backwardCompatibleWith", OWL + "incompatibleWith":
		return AnnotationProperty
	}
	if local, ok := strings.CutPrefix(string(iri), XSD); ok && !isFacet(local) {
		return Datatype
	}
	return 0
}

// isFacet reports whether local names a facet of XML Schema.
func isFacet(local string) bool {
	switch local {
	case "length", "minLength", "maxLength", "pattern", "totalDigits", "fractionDigits",
		"minInclusive", "minExclusive", "maxInclusive", "maxExclusive":
		return true
	}
	return false
}

// builtinByLocalName finds the entity that a query means by Thing, integer or label, if the knowledge
// base has none of its own by that name.
func builtinByLocalName(local string) (IRI, bool) {
	switch local {
	case "string", "normalizedString", "token", "language", "Name", "NCName", "NMTOKEN", "boolean", "anyURI",
		"decimal", "integer", "long", "int", "short", "byte", "float", "double",
		"nonNegativeInteger", "nonPositiveInteger", "positiveInteger", "negativeInteger",
		"unsignedLong", "unsignedInt", "unsignedShort", "unsignedByte",
		"hexBinary", "base64Binary", "dateTime", "dateTimeStamp":
		return XSD + IRI(local), true
	}
	for _, namespace := range [...]IRI{OWL, RDFS, RDF} {
		if iri := namespace + IRI(local); builtinKind(iri) != 0 {
			return iri, true
		}
	}
	return "", false
}
