package report

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/lang"
)

// A Printer words things with the names of one knowledge base.
type Printer struct {
	KB    *kb.KB
	Width int
}

// Name returns the shortest form of a name. It is quoted only if it would read as several words.
func (p Printer) Name(iri kb.IRI) string {
	name := p.KB.Short(iri)
	if name == "" || strings.ContainsFunc(name, func(r rune) bool { return r == ' ' || !strconv.IsPrint(r) }) {
		return lang.Quote(name)
	}
	return name
}

// Axiom writes an axiom as it could be typed, from a column on and within the width.
func (p Printer) Axiom(e kb.Expr, column int) string {
	short := e.Rename(func(iri kb.IRI) kb.IRI { return kb.IRI(p.KB.Short(iri)) })
	return lang.Style{Quoted: true}.Layout(short.Term(), column, p.Width)
}

// Credit gives the probability of an axiom and where it was stated.
func Credit(a *kb.Axiom) string {
	chance, place := "certain", a.Place
	if len(a.Probabilities) > 0 {
		chance = Number(a.Probability())
	}
	if place.File == "" {
		return chance + ", typed"
	}
	return chance + ", " + lang.Place{File: filepath.Base(place.File), Line: place.Line}.String()
}

// Fact words an assertion as a sentence. Any other axiom is written as a term.
func (p Printer) Fact(e kb.Expr) string {
	switch args := e.Args; e.Op {
	case kb.ClassAssertion:
		return p.Class(args[1]) + " " + p.predicate(args[0])
	case kb.PropertyAssertion, kb.NegativePropertyAssertion:
		property, subject, object := args[0], args[1], args[2]
		if property.Op == kb.InverseOf {
			property, subject, object = property.Args[0], object, subject
		}
		sentence := p.Class(subject) + " " + p.Class(property) + " " + p.Class(object)
		if e.Op == kb.NegativePropertyAssertion {
			return "not " + sentence
		}
		return sentence
	case kb.SameIndividual:
		return Join(p.each(args, p.Class)) + " are the same"
	case kb.DifferentIndividuals:
		return Join(p.each(args, p.Class)) + " are different"
	}
	return p.Axiom(e, 0)
}

// Denial words what holds where a query is false. The reasoner calls a witness against an inclusion _:x.
func (p Printer) Denial(q kb.Expr) string {
	not := func(class kb.Expr) string {
		if class.Op == kb.ComplementOf {
			return p.predicate(class.Args[0])
		}
		return p.predicate(kb.Make(kb.ComplementOf, class))
	}
	switch args := q.Args; {
	case q.Op == kb.ClassAssertion:
		return p.Class(args[1]) + " " + not(args[0])
	case q.Op == kb.SubClassOf && args[1].IRI() == kb.Nothing:
		return "_:x " + p.predicate(args[0])
	case q.Op == kb.SubClassOf:
		return "_:x " + p.predicate(args[0]) + " but " + not(args[1])
	}
	return "it is false"
}

// predicate words what a sentence says of a member of a class.
func (p Printer) predicate(class kb.Expr) string {
	part := func(e kb.Expr) string {
		if e.Op == kb.IntersectionOf || e.Op == kb.UnionOf {
			return "(" + p.predicate(e) + ")"
		}
		return p.predicate(e)
	}
	switch class.Op {
	case kb.Name:
		return "is " + p.noun(class.IRI())
	case kb.IntersectionOf:
		return strings.Join(p.each(class.Args, part), " and ")
	case kb.UnionOf:
		return strings.Join(p.each(class.Args, part), " or ")
	case kb.OneOf:
		return "is " + strings.Join(p.each(class.Args, p.Class), " or ")
	case kb.ComplementOf:
		if inner := class.Args[0]; inner.Op == kb.Name {
			return "is not " + p.noun(inner.IRI())
		}
		return "is not in " + p.operand(class.Args[0])
	case kb.DatatypeRestriction:
		return "is in " + p.Class(class)
	}
	return p.Class(class)
}

func (p Printer) noun(class kb.IRI) string {
	name := p.Name(class)
	word := strings.ToLower(strings.TrimPrefix(name, "'"))
	starts := func(prefix string) bool { return strings.HasPrefix(word, prefix) }
	if strings.ContainsAny(word[:1], "aeiou") && !slices.ContainsFunc([]string{"uni", "us", "eu"}, starts) {
		return "an " + name
	}
	return "a " + name
}

// Class writes any part of an axiom in the manner of Manchester syntax.
func (p Printer) Class(e kb.Expr) string {
	args := e.Args
	switch e.Op {
	case kb.Name:
		return p.Name(e.IRI())
	case kb.Literal:
		return p.literal(e)
	case kb.InverseOf:
		return "(inverse " + p.Class(args[0]) + ")"
	case kb.PropertyChain:
		return strings.Join(p.each(args, p.Class), " o ")
	case kb.IntersectionOf:
		return strings.Join(p.each(args, p.operand), " and ")
	case kb.UnionOf:
		return strings.Join(p.each(args, p.operand), " or ")
	case kb.ComplementOf:
		return "not " + p.operand(args[0])
	case kb.OneOf:
		return "{" + strings.Join(p.each(args, p.Class), ", ") + "}"
	case kb.SomeValuesFrom:
		return p.Class(args[0]) + " some " + p.operand(args[1])
	case kb.AllValuesFrom:
		return p.Class(args[0]) + " only " + p.operand(args[1])
	case kb.HasValue:
		return p.Class(args[0]) + " value " + p.Class(args[1])
	case kb.HasSelf:
		return p.Class(args[0]) + " Self"
	case kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality:
		bound := map[kb.Op]string{kb.MinCardinality: "min", kb.MaxCardinality: "max", kb.ExactCardinality: "exactly"}[e.Op]
		return strings.Join(append([]string{p.Class(args[0]), bound, fmt.Sprint(e.N)}, p.each(args[1:], p.operand)...), " ")
	case kb.DatatypeRestriction:
		return p.Class(args[0]) + "[" + strings.Join(p.each(args[1:], p.Class), ", ") + "]"
	case kb.FacetRestriction:
		facet := args[0].IRI().Local()
		if sign, ok := map[string]string{"minInclusive": ">=", "minExclusive": ">", "maxInclusive": "<=", "maxExclusive": "<"}[facet]; ok {
			facet = sign
		}
		return facet + " " + p.Class(args[1])
	}
	return e.String()
}

func (p Printer) operand(e kb.Expr) string {
	if e.Op == kb.Name || e.Op == kb.OneOf || e.Op == kb.DatatypeRestriction {
		return p.Class(e)
	}
	return "(" + p.Class(e) + ")"
}

func (p Printer) literal(e kb.Expr) string {
	_, numeric := lang.ParseNumber(e.Text)
	switch datatype := e.Datatype(); {
	case e.Language() != "":
		return strconv.Quote(e.Text) + "@" + e.Language()
	case datatype == kb.XSD+"string":
		return strconv.Quote(e.Text)
	case numeric && (datatype == kb.XSD+"integer" || datatype == kb.XSD+"decimal"):
		return strings.TrimSpace(e.Text)
	default:
		return strconv.Quote(e.Text) + "^^" + p.Name(datatype)
	}
}

func (p Printer) each(parts []kb.Expr, word func(kb.Expr) string) []string {
	words := make([]string, len(parts))
	for i, part := range parts {
		words[i] = word(part)
	}
	return words
}
