package kb

import (
	"fmt"
	"slices"

	"tornado/lang"
)

// A Document is what one text says: readers return it, KB.Load adds it, and writers are given it.
type Document struct {
	IRI, Version IRI // of the ontology, if it has them
	Imports      []Import
	Annotations  []Expr // on the ontology
	Prefixes     []Prefix

	// Axioms may carry their probabilities among their Annotations; the knowledge base sorts them out.
	Axioms []Axiom
	// Notes annotate axioms without stating them.
	Notes []Axiom

	Skipped  []Skip
	Warnings []lang.Diagnostic
}

// An Import asks for the axioms of another ontology.
type Import struct {
	IRI   IRI
	Place lang.Place
}

// A Prefix abbreviates a namespace. The one with no Name is the default namespace.
type Prefix struct {
	Name string
	IRI  IRI
}

// A Skip counts the things of one kind that a reader could not make into axioms.
type Skip struct {
	Kind  string // a noun phrase in the singular, such as "SWRL rule"
	Count int
	Place lang.Place // of the first
}

// Append adds an axiom.
func (d *Document) Append(a Axiom) { d.Axioms = appendDoubling(d.Axioms, a) }

// appendDoubling doubles the room where append would add a quarter, and copy a long list five times over.
func appendDoubling(list []Axiom, a Axiom) []Axiom {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, a)
}

// Warn notes something that is allowed but may not be what was meant.
func (d *Document) Warn(at lang.Place, format string, args ...any) {
	d.Warnings = append(d.Warnings, warning(at, format, args...))
}

func warning(at lang.Place, format string, args ...any) lang.Diagnostic {
	return lang.Diagnostic{Place: at, Severity: lang.Warning, Message: fmt.Sprintf(format, args...)}
}

// Skip counts one more skipped thing of a kind.
func (d *Document) Skip(kind string, at lang.Place) {
	for i := range d.Skipped {
		if d.Skipped[i].Kind == kind {
			d.Skipped[i].Count++
			return
		}
	}
	d.Skipped = append(d.Skipped, Skip{kind, 1, at})
}

// Rename replaces every name in the axioms, notes and annotations of d by its image.
func (d *Document) Rename(image func(IRI) IRI) {
	d.Annotations, _ = renameAll(d.Annotations, image)
	for _, list := range [][]Axiom{d.Axioms, d.Notes} {
		for i := range list {
			list[i].rename(image)
		}
	}
}
