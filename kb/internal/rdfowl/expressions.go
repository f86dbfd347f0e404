package rdfowl

import (
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
)

// about returns the positions of a node's triples, and charges for looking at them.
func (m *mapper) about(node rdf.Term) []int32 {
	about := m.index.About(node)
	if !m.spend(1 + len(about)) {
		return nil
	}
	return about
}

// first returns a node's first value for a predicate, if it has one.
func (m *mapper) first(node, predicate rdf.Term) rdf.Term {
	for _, i := range m.about(node) {
		if t := m.g.Triples[i]; t.P == predicate {
			return t.O
		}
	}
	return 0
}

// only uses up a node's triples with any of the predicates, and returns their value, if they have one.
// More than one value is a flaw.
func (m *mapper) only(node rdf.Term, predicates ...rdf.Term) (value rdf.Term) {
	for _, i := range m.about(node) {
		if t := m.g.Triples[i]; slices.Contains(predicates, t.P) {
			if value != 0 && value != t.O {
				m.reject(skipIncomplete)
			}
			m.used[i], value = true, t.O
		}
	}
	return value
}

// list returns the items of a list.
func (m *mapper) list(head rdf.Term) (items []rdf.Term) {
	// Brent's method finds a cycle without marking cells, which lists may share.
	var landmark rdf.Term
	for cell := head; cell != rdf.Nil && m.flaw == ""; {
		if cell == landmark && cell != 0 {
			m.reject(skipCycle)
			break
		}
		if n := len(items); n&(n-1) == 0 {
			landmark = cell
		}
		item, rest := m.only(cell, rdf.First), m.only(cell, rdf.Rest)
		if item == 0 || rest == 0 || m.flaw != "" {
			m.flaw = skipList
			break
		}
		items, cell = append(items, item), rest
		if m.g.Kind(rest) == rdf.IRI && m.g.Text(rest) == kb.RDF { // a slip that files of the W3C have
			if !m.terms[rest].is(counted) {
				m.terms[rest].flags |= counted
				m.doc.Warn(m.at, "a list ends in the namespace of RDF, which is read as rdf:nil")
			}
			break
		}
	}
	return items
}

func (m *mapper) items(head rdf.Term, mapItem func(rdf.Term) kb.Expr) []kb.Expr {
	terms := m.list(head)
	items := make([]kb.Expr, len(terms))
	for i, t := range terms {
		items[i] = mapItem(t)
	}
	return items
}

// value maps a name, an anonymous individual or a literal.
func (m *mapper) value(t rdf.Term) kb.Expr {
	text := m.g.Text(t)
	switch kind := m.g.Kind(t); {
	case kind == rdf.IRI:
		return kb.Named(nameOf(m.g, t))
	case kind == rdf.Blank:
		return kb.Named(kb.IRI("_:" + m.g.Label(t)))
	case kind != rdf.Literal:
		return m.reject(skipIncomplete)
	case m.g.Language(t) != "":
		return kb.Tagged(text, m.g.Language(t))
	case m.g.Text(m.g.Datatype(t)) != "":
		return kb.Typed(text, nameOf(m.g, m.g.Datatype(t)))
	}
	return kb.Plain(text)
}

// expression maps a term that is a name or else a blank node for describe to read.
func (m *mapper) expression(t rdf.Term, describe func(*mapper, rdf.Term) kb.Expr) kb.Expr {
	switch {
	case m.g.Kind(t) != rdf.Blank:
		return m.value(t)
	case m.terms[t].is(open):
		return m.reject(skipCycle)
	case m.depth+1 >= kb.MaxDepth:
		m.stop("the axiom is nested deeper than the limit of %d levels", kb.MaxDepth)
	}
	if m.flaw != "" || m.err != nil {
		return kb.Expr{}
	}
	m.terms[t].flags |= open
	m.depth++
	e := describe(m, t)
	m.depth--
	m.terms[t].flags &^= open
	return e
}

// property maps a property expression, or a chain as the drafts of OWL 2 wrote it.
func (m *mapper) property(t rdf.Term) kb.Expr { return m.expression(t, (*mapper).anonymousProperty) }

func (m *mapper) anonymousProperty(node rdf.Term) kb.Expr {
	if inverse := m.first(node, rdf.InverseOf); inverse != 0 {
		m.use(statement{node, rdf.InverseOf, inverse})
		return kb.Make(kb.InverseOf, m.property(inverse))
	}
	if chain := m.only(node, rdf.PropertyChain); chain != 0 {
		node = chain
	}
	if m.first(node, rdf.First) == 0 {
		return m.reject(skipIncomplete)
	}
	return kb.Make(kb.PropertyChain, m.items(node, m.property)...)
}

func (m *mapper) use(s statement) {
	for _, i := range m.about(s.s) {
		if t := m.g.Triples[i]; t.P == s.p && t.O == s.o {
			m.used[i] = true
		}
	}
}

// class maps a class expression or a data range.
func (m *mapper) class(t rdf.Term) kb.Expr { return m.expression(t, (*mapper).anonymousClass) }

func (m *mapper) anonymousClass(node rdf.Term) kb.Expr {
	var seen []statement
	var parts []kb.Expr
	for _, i := range m.about(node) {
		t := m.g.Triples[i]
		if s := (statement{t.S, t.P, t.O}); m.isConstructor(s) && m.spend(len(seen)) {
			if m.used[i] = true; !slices.Contains(seen, s) {
				seen, parts = append(seen, s), append(parts, m.construct(s))
			}
		}
	}
	switch {
	case len(parts) == 0:
		return m.reject(skipIncomplete)
	case len(parts) == 1:
		return parts[0]
	case !m.terms[node].is(counted): // typically a minimum and a maximum in one restriction
		m.terms[node].flags |= counted
		m.doc.Warn(m.at, "one blank node has %d descriptions here; it is read as their intersection", len(parts))
	}
	return kb.Make(kb.IntersectionOf, parts...)
}

// constructors gives the expression that each predicate makes of its subject.
var constructors = [...]kb.Op{
	rdf.IntersectionOf:          kb.IntersectionOf,
	rdf.UnionOf:                 kb.UnionOf,
	rdf.ComplementOf:            kb.ComplementOf,
	rdf.DatatypeComplementOf:    kb.ComplementOf,
	rdf.OneOf:                   kb.OneOf,
	rdf.OnDatatype:              kb.DatatypeRestriction,
	rdf.SomeValuesFrom:          kb.SomeValuesFrom,
	rdf.AllValuesFrom:           kb.AllValuesFrom,
	rdf.HasValue:                kb.HasValue,
	rdf.HasSelf:                 kb.HasSelf,
	rdf.MinCardinality:          kb.MinCardinality,
	rdf.MaxCardinality:          kb.MaxCardinality,
	rdf.Cardinality:             kb.ExactCardinality,
	rdf.MinQualifiedCardinality: kb.MinCardinality,
	rdf.MaxQualifiedCardinality: kb.MaxCardinality,
	rdf.QualifiedCardinality:    kb.ExactCardinality,
}

// constructor returns the expression that a triple makes of its subject, or 0.
func (m *mapper) constructor(s statement) kb.Op {
	switch {
	case s.p == rdf.Type && s.o == rdf.SelfRestriction:
		return kb.HasSelf
	case s.p == rdf.OnDataRange && m.first(s.s, rdf.OnProperty) == 0: // the drafts' owl:onDatatype
		return kb.DatatypeRestriction
	case int(s.p) < len(constructors):
		return constructors[s.p]
	}
	return 0
}

func (m *mapper) isConstructor(s statement) bool { return m.constructor(s) != 0 }

// construct maps the expression that a constructor triple makes.
func (m *mapper) construct(s statement) kb.Expr {
	switch op := m.constructor(s); op {
	case kb.IntersectionOf, kb.UnionOf:
		return kb.Make(op, m.items(s.o, m.class)...)
	case kb.ComplementOf:
		return kb.Make(op, m.class(s.o))
	case kb.OneOf:
		return kb.Make(op, m.items(s.o, m.value)...)
	case kb.DatatypeRestriction:
		return m.datatypeRestriction(s)
	case kb.SomeValuesFrom, kb.AllValuesFrom:
		return kb.Make(op, m.restricted(s.s), m.class(s.o))
	case kb.HasValue:
		return kb.Make(op, m.restricted(s.s), m.value(s.o))
	case kb.HasSelf:
		if text := strings.TrimSpace(m.g.Text(s.o)); s.p == rdf.HasSelf && text != "true" && text != "1" {
			return m.reject(skipMalformed)
		}
		return kb.Make(op, m.restricted(s.s))
	default:
		e := kb.Expr{Op: op, N: m.cardinality(s.o), Args: []kb.Expr{m.restricted(s.s)}}
		if filler := m.only(s.s, rdf.OnClass, rdf.OnDataRange); filler != 0 {
			e.Args = append(e.Args, m.class(filler))
		}
		return e
	}
}

// restricted maps the property of a restriction.
func (m *mapper) restricted(node rdf.Term) kb.Expr {
	if property := m.only(node, rdf.OnProperty); property != 0 {
		return m.property(property)
	}
	list := m.only(node, rdf.OnProperties)
	if list == 0 {
		return m.reject(skipIncomplete)
	}
	if properties := m.items(list, m.property); len(properties) == 1 {
		return properties[0]
	}
	return m.reject(skipNary)
}

// cardinality takes a whole number of any datatype.
func (m *mapper) cardinality(t rdf.Term) uint32 {
	digits, fraction, _ := strings.Cut(strings.TrimPrefix(strings.TrimSpace(m.g.Text(t)), "+"), ".")
	if m.g.Kind(t) != rdf.Literal || digits == "" || strings.Trim(digits, "0123456789") != "" || strings.Trim(fraction, "0") != "" {
		m.reject(skipMalformed)
		return 0
	}
	n, err := strconv.ParseUint(digits, 10, 32)
	if err != nil || n > kb.MaxCardinalityNumber {
		m.stop("the cardinality %.40s is above the limit of %d", digits, kb.MaxCardinalityNumber)
	}
	return uint32(n)
}

func (m *mapper) datatypeRestriction(s statement) kb.Expr {
	e := m.class(s.o)
	if e.Op != kb.DatatypeRestriction {
		e = kb.Make(kb.DatatypeRestriction, e)
	}
	list := m.only(s.s, rdf.WithRestrictions)
	if list == 0 {
		return m.addDraftFacets(e, s.s)
	}
	for _, item := range m.list(list) {
		if len(m.index.About(item)) == 0 || m.terms[item].role != facet {
			return m.reject(skipIncomplete)
		}
		for _, i := range m.about(item) {
			t := m.g.Triples[i]
			if m.used[i] = true; t.P != rdf.Type {
				e.Args = append(e.Args, kb.Make(kb.FacetRestriction, m.value(t.P), m.value(t.O)))
			}
		}
	}
	return e
}

func isDraftFacet(predicate rdf.Term) bool {
	return rdf.MinInclusive <= predicate && predicate <= rdf.Pattern
}

// addDraftFacets reads facets as the drafts of OWL 2 had them: on the data range itself, and often untyped.
func (m *mapper) addDraftFacets(e kb.Expr, node rdf.Term) kb.Expr {
	before := len(e.Args)
	for _, i := range m.about(node) {
		t := m.g.Triples[i]
		if !isDraftFacet(t.P) {
			continue
		}
		m.used[i] = true
		value := m.value(t.O)
		switch {
		case value.Op != kb.Literal || len(value.Args) > 0 || t.P == rdf.Pattern:
		case t.P == rdf.Length || t.P == rdf.MinLength || t.P == rdf.MaxLength:
			value = kb.Typed(value.Text, kb.XSD+"integer")
		default:
			value = kb.Typed(value.Text, e.Args[0].IRI())
		}
		e.Args = append(e.Args, kb.Make(kb.FacetRestriction, kb.Named(kb.XSD+kb.IRI(kb.IRI(m.g.Text(t.P)).Local())), value))
	}
	if len(e.Args) == before {
		return m.reject(skipIncomplete)
	}
	return e
}
