package owlfile

import (
	"cmp"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/structure"
)

// snapshot returns all of k and some further axioms as one document, which imports nothing. It is named after the
// first source that has an IRI.
func snapshot(k *kb.KB, further []kb.Axiom) *kb.Document {
	d := &kb.Document{Prefixes: k.Prefixes(), Axioms: slices.Grow(further, k.Len())}
	for _, p := range kb.StandardPrefixes() {
		if !slices.ContainsFunc(d.Prefixes, func(own kb.Prefix) bool { return own.Name == p.Name }) {
			d.Prefixes = append(d.Prefixes, p)
		}
	}
	slices.SortFunc(d.Prefixes, func(a, b kb.Prefix) int { return cmp.Compare(a.Name, b.Name) })
	about := principal(k)
	d.IRI, d.Version, d.Annotations = about.IRI, about.Version, sorted(about.Annotations)
	for _, a := range k.All() {
		d.Axioms = append(d.Axioms, kb.Axiom{
			Expr: a.Expr, Annotations: sorted(a.Annotations), Probabilities: slices.Sorted(slices.Values(a.Probabilities)),
		})
	}
	return d
}

func sortAxioms(axioms []kb.Axiom) {
	slices.SortFunc(axioms, func(a, b kb.Axiom) int {
		if order := cmp.Compare(rank(a.Expr.Op), rank(b.Expr.Op)); order != 0 {
			return order
		}
		if a.Expr.Op == kb.AnnotationAssertion { // all that is said of a name stays together
			if order := compare(a.Expr.Args[1], b.Expr.Args[1]); order != 0 {
				return order
			}
		}
		return compare(a.Expr, b.Expr)
	})
}

// principal returns the source that speaks for the whole knowledge base.
func principal(k *kb.KB) (first kb.Source) {
	for _, s := range k.Sources() {
		if s.IRI != "" {
			return s
		} else if len(first.Annotations) == 0 {
			first = s
		}
	}
	return first
}

// rank puts declarations first.
func rank(op kb.Op) int {
	if structure.IsDeclaration(op) {
		return int(op - kb.DeclareClass)
	}
	return int(op)
}

func sorted(list []kb.Expr) []kb.Expr { return slices.SortedFunc(slices.Values(list), compare) }

func compare(e, f kb.Expr) int {
	if order := cmp.Or(cmp.Compare(e.Op, f.Op), cmp.Compare(e.N, f.N), strings.Compare(e.Text, f.Text)); order != 0 {
		return order
	}
	return slices.CompareFunc(e.Args, f.Args, compare)
}

// undeclared returns the declarations that OWL 2 DL asks for and k lacks. Other programs misread RDF without them.
func undeclared(k *kb.KB) (declarations []kb.Axiom) {
	seen := map[kb.IRI]kb.Kind{}
	declare := func(op kb.Op, iri kb.IRI) {
		if kind := structure.Declares(op); seen[iri]&kind == 0 {
			seen[iri] |= kind
			e := kb.Make(op, kb.Named(iri))
			if _, declared := k.Find(e); !declared {
				declarations = append(declarations, kb.Axiom{Expr: e})
			}
		}
	}
	for op := kb.DeclareClass; op <= kb.DeclareAnnotationProperty; op++ {
		for _, iri := range k.Entities(structure.Declares(op)) {
			declare(op, iri)
		}
	}
	annotating := func(e kb.Expr) {
		if e.Op != kb.Annotation && e.Op != kb.AnnotationAssertion {
			return
		}
		// Declaring a property of the logic as an annotation property alone would turn its assertions into annotations;
		// by now it is declared as both.
		if iri := e.Args[0].IRI(); !kb.IsBuiltinAnnotationProperty(iri) || kb.IsProbabilityProperty(iri) {
			declare(kb.DeclareAnnotationProperty, iri)
		}
	}
	for _, annotation := range principal(k).Annotations {
		annotation.Walk(annotating)
	}
	for _, a := range k.All() {
		annotating(a.Expr)
		for _, annotation := range a.Annotations {
			annotation.Walk(annotating)
		}
		if len(a.Probabilities) > 0 {
			declare(kb.DeclareAnnotationProperty, kb.ProbabilityProperty)
		}
	}
	return declarations
}
