package rdfxml

import (
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/xmlscan"
	"tornado/lang"
)

// A syntax is a set of the attributes that belong to RDF/XML itself.
type syntax uint8

const (
	about syntax = 1 << iota
	id
	nodeID
	resource
	datatype
	parseType
	withdrawn // or otherwise no attribute at all
)

// syntaxOf returns the meaning of a name in the RDF namespace, or 0 for an ordinary name.
func syntaxOf(local string) syntax {
	switch local {
	case "about":
		return about
	case "ID":
		return id
	case "nodeID":
		return nodeID
	case "resource":
		return resource
	case "datatype":
		return datatype
	case "parseType":
		return parseType
	case "RDF", "aboutEach", "aboutEachPrefix", "bagID":
		return withdrawn
	}
	return 0
}

// An element is a start tag with its attributes sorted out.
type element struct {
	scope
	name       xmlscan.Name
	place      lang.Place
	given      syntax
	node       rdf.Term // by rdf:about, rdf:resource or rdf:nodeID
	id         rdf.Term
	datatype   rdf.Term
	parseType  string
	properties [][2]rdf.Term // the predicate and object of every other attribute
}

func (e *element) has(s syntax) bool { return e.given&s != 0 }

func (e *element) is(local string) bool { return e.name.Local == local && e.name.Space == kb.RDF }

// namesValue reports whether the attributes of a property element give its object.
func (e *element) namesValue() bool { return e.has(resource|nodeID) || len(e.properties) > 0 }

// enter takes in the prefixes, base and language of the current start tag.
func (r *reader) enter(in scope) scope {
	for _, b := range r.s.Bindings {
		if b.Prefix != "" && b.Prefix != "xml" && b.Space != "" {
			r.g.AddPrefix(b.Prefix, b.Space)
		}
	}
	if base, ok := r.s.Attr(xmlscan.XMLSpace, "base"); ok {
		in.base = rdf.Resolve(in.base, base)
	}
	if language, ok := r.s.Attr(xmlscan.XMLSpace, "lang"); ok {
		in.language = language
	}
	return in
}

// element reads the current start tag, which may be neither a syntax name nor rdf:forbidden.
func (r *reader) element(outer scope, forbidden string) (element, error) {
	e := element{scope: r.enter(outer), name: r.s.Name, place: r.s.Place()}
	if e.name.Space == "" {
		return e, r.s.Errorf("<%s> has no namespace; give it a prefix, or declare a default with xmlns", e.name)
	}
	if e.name.Space == kb.RDF && (e.name.Local == forbidden || syntaxOf(e.name.Local) != 0) {
		return e, r.s.Errorf("<%s> is not allowed here", e.name)
	}
	if e.base != outer.base {
		if err := r.guard.Spend(len(e.base), e.place); err != nil {
			return e, err
		}
	}
	for i := 0; ; i++ {
		if err := r.guard.Check(e.place); err != nil || i == len(r.s.Attrs) {
			return e, err
		}
		if err := r.attribute(&e, r.s.Attrs[i]); err != nil {
			return e, err
		}
	}
}

func (r *reader) attribute(e *element, a xmlscan.Attr) error {
	switch {
	case isXMLName(a.Prefix) || a.Prefix == "" && isXMLName(a.Local):
	case a.Space == kb.RDF || a.Space == "" && mayOmitPrefix(a.Local):
		return r.rdfAttribute(e, a)
	case a.Space == "":
		return r.s.Errorf("the attribute %s has no namespace; give it a prefix", a.Name)
	default:
		e.properties = append(e.properties, [2]rdf.Term{r.g.Join(a.Space, a.Local), r.g.Tagged(a.Value, e.language)})
	}
	return nil
}

// isXMLName reports whether XML reserves a name for itself.
func isXMLName(name string) bool { return len(name) >= 3 && strings.EqualFold(name[:3], "xml") }

// mayOmitPrefix reports whether the first edition of RDF allowed an attribute without "rdf:".
func mayOmitPrefix(local string) bool {
	return local == "about" || local == "ID" || local == "resource" || local == "parseType" || local == "type"
}

func (r *reader) rdfAttribute(e *element, a xmlscan.Attr) error {
	s := syntaxOf(a.Local)
	e.given |= s
	switch {
	case s == withdrawn || a.Local == "li" || a.Local == "Description":
		return r.s.Errorf("%s is not allowed as an attribute", a.Name)
	case s&(id|nodeID) != 0 && !xmlscan.IsName(a.Value):
		return r.s.Errorf("%s=%q is not an XML name; rdf:about takes any IRI", a.Name, a.Value)
	case s == id:
		e.id = r.iri(e, "#"+a.Value)
		if line, ok := r.ids[r.g.Text(e.id)]; ok {
			return r.s.Errorf("%s=%q was used on line %d already; write rdf:about=%q to say more about it", a.Name, a.Value, line, "#"+a.Value)
		}
		r.ids[r.g.Text(e.id)] = e.place.Line
	case s == nodeID && isPadded(a.Value):
		e.node = r.g.Blank(a.Value[1:])
	case s == nodeID:
		e.node = r.g.Blank(a.Value)
	case s == about || s == resource:
		e.node = r.iri(e, a.Value)
	case s == datatype:
		e.datatype = r.iri(e, a.Value)
	case s == parseType:
		e.parseType = a.Value
	case a.Local == "type":
		e.properties = append(e.properties, [2]rdf.Term{rdf.Type, r.iri(e, a.Value)})
	default:
		e.properties = append(e.properties, [2]rdf.Term{r.g.Join(kb.RDF, a.Local), r.g.Tagged(a.Value, e.language)})
	}
	return nil
}

// isPadded reports whether a blank node's label has one more "_" in front in RDF/XML, where it cannot begin with a digit.
func isPadded(label string) bool {
	label = strings.TrimLeft(label, "_")
	return label != "" && '0' <= label[0] && label[0] <= '9'
}

func (r *reader) iri(e *element, ref string) rdf.Term {
	if e.base == "" && ref != "" && !rdf.IsAbsolute(ref) {
		return r.g.Join(r.namespace, strings.TrimPrefix(ref, "#"))
	}
	return r.g.IRI(rdf.Resolve(e.base, ref))
}

func (r *reader) addAttributes(subject rdf.Term, e *element) {
	for _, p := range e.properties {
		r.g.Add(subject, p[0], p[1], e.place)
	}
}
