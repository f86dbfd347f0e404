package functional

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/xmlscan"
)

// Write writes a document in its own order, one axiom a line. It relies on the document's declarations to tell
// data from objects. A name that is no proper IRI is written as its rdf.Alias.
func Write(out io.Writer, d *kb.Document) error {
	w := writer{out: bufio.NewWriter(out), kinds: map[kb.IRI]kb.Kind{}, names: map[string]string{}}
	for _, a := range d.Axioms {
		if kind := structure.Declares(a.Expr.Op); kind != 0 {
			w.kinds[a.Expr.Args[0].IRI()] |= kind
		}
	}
	w.header(d)
	for i := range d.Axioms {
		a := &d.Axioms[i]
		if i == 0 || a.Expr.Op != d.Axioms[i-1].Expr.Op {
			w.print("\n")
		}
		w.axiom(a.Expr, a.AllAnnotations())
		w.print("\n")
	}
	w.print(")\n")
	return cmp.Or(w.err, w.out.Flush())
}

type writer struct {
	out      *bufio.Writer
	kinds    map[kb.IRI]kb.Kind // as declared
	prefixes []kb.Prefix        // the longest first
	names    map[string]string  // as they are written
	fresh    bool               // nothing follows the last opening bracket yet
	err      error
}

func (w *writer) print(parts ...string) {
	for _, part := range parts {
		w.out.WriteString(part) // Flush reports any error
	}
}

// item begins an argument.
func (w *writer) item(parts ...string) {
	if !w.fresh {
		w.print(" ")
	}
	w.fresh = false
	w.print(parts...)
}

func (w *writer) open(word string) {
	w.item(word, "(")
	w.fresh = true
}

func (w *writer) close() {
	w.print(")")
	w.fresh = false
}

func (w *writer) header(d *kb.Document) {
	for _, p := range d.Prefixes {
		if (p.Name == "" || p.Name[0] != '_' && isSimple(p.Name)) && rdf.Portable(string(p.IRI)) == string(p.IRI) {
			w.prefixes = append(w.prefixes, p)
		}
	}
	if !slices.ContainsFunc(w.prefixes, func(p kb.Prefix) bool { return p.Name == "" }) && w.hasAliases() {
		w.prefixes = slices.Insert(w.prefixes, 0, kb.Prefix{IRI: rdf.AliasSpace})
	}
	for _, p := range w.prefixes {
		w.print("Prefix(", p.Name, ":=<", string(p.IRI), ">)\n")
	}
	slices.SortStableFunc(w.prefixes, func(a, b kb.Prefix) int { return len(b.IRI) - len(a.IRI) })
	w.print("\n")
	w.fresh = true
	w.open("Ontology")
	if d.IRI != "" {
		w.item("<", rdf.Portable(string(d.IRI)), ">")
		if d.Version != "" {
			w.item("<", rdf.Portable(string(d.Version)), ">")
		}
	}
	w.print("\n")
	for _, annotation := range d.Annotations {
		w.fresh = true
		w.part(annotation, false)
		w.print("\n")
	}
}

func (w *writer) hasAliases() bool {
	for iri := range w.kinds {
		if rdf.Portable(string(iri)) != string(iri) {
			return true
		}
	}
	return false
}

// isSimple reports whether every program reads a prefix, or a local name after one.
func isSimple(name string) bool { return xmlscan.IsName(name) && !strings.HasSuffix(name, ".") }

func (w *writer) name(iri string) string {
	name, ok := w.names[iri]
	if !ok {
		name = w.abbreviate(iri)
		w.names[iri] = name
	}
	return name
}

func (w *writer) abbreviate(iri string) string {
	if label, ok := strings.CutPrefix(iri, "_:"); ok && isSimple("_"+label) && label != "" {
		return iri
	}
	iri = rdf.Portable(iri)
	for _, p := range w.prefixes {
		if local, ok := strings.CutPrefix(iri, string(p.IRI)); ok && isSimple(local) {
			return p.Name + ":" + local
		}
	}
	return "<" + iri + ">"
}

func (w *writer) axiom(e kb.Expr, annotations []kb.Expr) {
	w.fresh = true
	if structure.IsDeclaration(e.Op) {
		w.open("Declaration")
		w.parts(annotations, false)
		w.part(e, false)
		w.close()
		return
	}
	w.compound(e, annotations, false)
}

// part writes a part of an axiom. Boolean operators make a data range if data is set, and otherwise a class.
func (w *writer) part(e kb.Expr, data bool) {
	switch e.Op {
	case kb.Name:
		w.item(w.name(e.Text))
	case kb.Literal:
		w.literal(e)
	case kb.FacetRestriction:
		w.parts(e.Args, true)
	case kb.Annotation:
		w.compound(kb.Make(e.Op, e.Args[:2]...), e.Args[2:], false)
	default:
		w.compound(e, nil, data)
	}
}

func (w *writer) parts(list []kb.Expr, data bool) {
	for _, e := range list {
		w.part(e, data)
	}
}

func (w *writer) compound(e kb.Expr, annotations []kb.Expr, data bool) {
	data = w.isAboutData(e, data)
	w.open(structure.Spell(e.Op, data))
	w.parts(annotations, false)
	switch args := e.Args; e.Op {
	case kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality:
		w.item(strconv.FormatUint(uint64(e.N), 10))
		w.parts(args, data)
	case kb.IntersectionOf, kb.UnionOf, kb.EquivalentClasses, kb.EquivalentProperties, kb.SameIndividual:
		if w.parts(args, data); len(args) == 1 { // the syntax asks for two operands, and they are a set
			w.parts(args, data)
		}
	case kb.HasKey:
		w.part(args[0], false)
		for _, wanted := range []bool{false, true} {
			w.open("")
			w.parts(slices.DeleteFunc(slices.Clone(args[1:]), func(p kb.Expr) bool { return w.isDataProperty(p) != wanted }), false)
			w.close()
		}
	default:
		w.parts(args, data && e.Op != kb.PropertyDomain)
	}
	w.close()
}

// isAboutData chooses between OWL's two words for e, given whether it stands for a data range.
func (w *writer) isAboutData(e kb.Expr, inRange bool) bool {
	switch args := e.Args; e.Op {
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf, kb.OneOf:
		return inRange
	case kb.DatatypeDefinition:
		return true
	case kb.HasValue, kb.PropertyAssertion, kb.NegativePropertyAssertion:
		return args[len(args)-1].Op == kb.Literal
	case kb.SubPropertyOf, kb.EquivalentProperties, kb.DisjointProperties, kb.PropertyDomain, kb.FunctionalProperty:
		return w.isDataProperty(args[0])
	case kb.SomeValuesFrom, kb.AllValuesFrom, kb.MinCardinality, kb.MaxCardinality, kb.ExactCardinality, kb.PropertyRange:
		if len(args) == 2 {
			if data, shown := showsData(args[1]); shown {
				return data
			}
		}
		return w.isDataProperty(args[0])
	}
	return false
}

// showsData reports whether a filler is a data range, if its constructors show that. They count for more than the
// declaration of the property, which untidy files contradict.
func showsData(e kb.Expr) (data, shown bool) {
	switch e.Op {
	case kb.Name:
		return false, false
	case kb.IntersectionOf, kb.UnionOf, kb.ComplementOf:
		for _, operand := range e.Args {
			if data, shown := showsData(operand); shown {
				return data, true
			}
		}
		return false, false
	case kb.OneOf:
		return len(e.Args) > 0 && e.Args[0].Op == kb.Literal, len(e.Args) > 0
	}
	return e.Op == kb.DatatypeRestriction, true
}

func (w *writer) isDataProperty(e kb.Expr) bool {
	iri := e.IRI()
	return w.kinds[iri]&kb.Property == kb.DataProperty || iri == kb.TopDataProperty || iri == kb.BottomDataProperty
}

func (w *writer) literal(e kb.Expr) {
	w.item(`"`, strings.ReplaceAll(strings.ReplaceAll(e.Text, `\`, `\\`), `"`, `\"`), `"`)
	switch language := e.Language(); {
	case language != "" && !isSimple(language):
		w.err = cmp.Or(w.err, fmt.Errorf("functional syntax cannot hold the language tag %q", language))
	case language != "":
		w.print("@", language)
	case len(e.Args) > 0:
		w.print("^^", w.name(e.Args[0].Text))
	}
}
