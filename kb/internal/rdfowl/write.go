package rdfowl

import (
	"fmt"
	"hash/fnv"
	"io"
	"strconv"

	"tornado/kb"
	"tornado/kb/internal/rdf"
	"tornado/lang"
)

// Graph maps a document to triples, in the document's order. It relies on the document's declarations to
// tell data from objects. A name that RDF cannot hold, or would read as syntax, is written as its rdf.Alias.
func Graph(d *kb.Document) (*rdf.Graph, error) {
	w := writer{
		g: rdf.NewGraph(), names: map[kb.IRI]rdf.Term{}, unlabelled: map[string]rdf.Term{},
		kinds: map[kb.IRI]kb.Kind{}, stated: map[statement]bool{}, lists: map[[2]rdf.Term]int{},
	}
	for _, p := range d.Prefixes {
		w.g.AddPrefix(p.Name, string(p.IRI))
	}
	for _, a := range d.Axioms {
		if declaration, ok := declarations[types[a.Expr.Op]]; ok {
			w.kinds[a.Expr.Args[0].IRI()] |= declaration.kind
		}
	}
	w.header(d)
	for i := range d.Axioms {
		w.current = &d.Axioms[i]
		w.annotations = w.current.AllAnnotations()
		w.axiom(w.current.Expr)
	}
	w.keepPlain()
	if w.aliased {
		w.g.AddPrefix("", rdf.AliasSpace)
	}
	return w.g, w.err
}

type writer struct {
	g          *rdf.Graph
	names      map[kb.IRI]rdf.Term
	unlabelled map[string]rdf.Term // anonymous individuals whose labels cannot be written
	aliased    bool
	kinds      map[kb.IRI]kb.Kind  // as declared
	stated     map[statement]bool  // the main triples, and whether a block gives one a form
	plain      []statement         // those of the axioms that have no block
	lists      map[[2]rdf.Term]int // how many axioms in formList a subject and predicate have
	err        error

	current     *kb.Axiom
	annotations []kb.Expr // of current
}

// types gives the type that states an axiom.
var types = func() map[kb.Op]rdf.Term {
	types := map[kb.Op]rdf.Term{}
	for _, t := range []rdf.Term{rdf.Class, rdf.Datatype, rdf.ObjectProperty, rdf.DatatypeProperty, rdf.AnnotationProperty, rdf.NamedIndividual} {
		types[declarations[t].op] = t
	}
	for _, table := range []map[rdf.Term]kb.Op{characteristics, compounds} {
		for t, op := range table {
			types[op] = t
		}
	}
	return types
}()

// predicates gives the predicate that joins two arguments of an axiom.
var predicates = map[kb.Op]rdf.Term{
	kb.SubClassOf:               rdf.SubClassOf,
	kb.EquivalentClasses:        rdf.EquivalentClass,
	kb.DisjointClasses:          rdf.DisjointWith,
	kb.DisjointUnion:            rdf.DisjointUnionOf,
	kb.SubPropertyOf:            rdf.SubPropertyOf,
	kb.EquivalentProperties:     rdf.EquivalentProperty,
	kb.DisjointProperties:       rdf.PropertyDisjointWith,
	kb.InverseProperties:        rdf.InverseOf,
	kb.PropertyDomain:           rdf.Domain,
	kb.PropertyRange:            rdf.Range,
	kb.DatatypeDefinition:       rdf.EquivalentClass,
	kb.HasKey:                   rdf.HasKey,
	kb.SameIndividual:           rdf.SameAs,
	kb.DifferentIndividuals:     rdf.DifferentFrom,
	kb.SubAnnotationPropertyOf:  rdf.SubPropertyOf,
	kb.AnnotationPropertyDomain: rdf.Domain,
	kb.AnnotationPropertyRange:  rdf.Range,
}

func (w *writer) add(s, p, o rdf.Term) { w.g.Add(s, p, o, lang.Place{}) }

func (w *writer) header(d *kb.Document) {
	ontology := w.g.NewBlank()
	if d.IRI != "" {
		ontology = w.name(d.IRI)
	}
	w.add(ontology, rdf.Type, rdf.Ontology)
	if d.Version != "" {
		w.add(ontology, rdf.VersionIRI, w.name(d.Version))
	}
	for _, i := range d.Imports {
		w.add(ontology, rdf.Imports, w.name(i.IRI))
	}
	w.annotate(ontology, d.Annotations)
}

func (w *writer) axiom(e kb.Expr) {
	args, predicate, as := e.Args, predicates[e.Op], entity
	if e.Op == kb.SameIndividual || e.Op == kb.DifferentIndividuals {
		as = value
	}
	switch op := e.Op; {
	case isEquivalence(op):
		w.equivalence(predicate, args, as)
	case op == kb.NegativePropertyAssertion:
		w.negativeAssertion(args)
	case compounds[types[op]] != 0 && len(args) != 2:
		w.add(w.compound(types[op]), rdf.Members, w.list(args, as))
	case op == kb.DisjointUnion || op == kb.HasKey:
		w.state(w.term(args[0], entity), predicate, w.list(args[1:], entity), "")
	case op == kb.SubPropertyOf && args[0].Op == kb.PropertyChain:
		w.state(w.term(args[1], entity), rdf.PropertyChainAxiom, w.list(args[0].Args, entity), "")
	case op == kb.InverseProperties && args[0].Op != kb.Name: // a blank subject would have two owl:inverseOf
		w.state(w.term(args[1], entity), predicate, w.term(args[0], entity), "")
	case op == kb.ClassAssertion:
		w.state(w.term(args[1], value), rdf.Type, w.ordinary(args[0]), "")
	case op == kb.PropertyAssertion || op == kb.AnnotationAssertion:
		w.assertion(e)
	case op == kb.DatatypeDefinition:
		w.state(w.term(args[0], entity), predicate, w.term(args[1], dataRange), "")
	case op == kb.PropertyRange:
		w.state(w.term(args[0], entity), predicate, w.term(args[1], w.fillerSort(e)), "")
	case predicate != 0:
		w.state(w.term(args[0], as), predicate, w.term(args[1], as), w.annotationForm(e))
	default:
		w.state(w.term(args[0], entity), rdf.Type, types[op], "")
	}
}

// equivalence joins the first operand to each of the others, so that any part of it that survives an edit is true.
func (w *writer) equivalence(predicate rdf.Term, operands []kb.Expr, as sort) {
	first, others, form := w.term(operands[0], as), operands[1:], ""
	if len(others) == 0 {
		others = operands
	} else if len(others) > 1 {
		key := [2]rdf.Term{first, predicate}
		w.lists[key]++
		form = formList + strconv.Itoa(w.lists[key])
	}
	for _, other := range others {
		w.state(first, predicate, w.term(other, as), form)
	}
}

func (w *writer) assertion(e kb.Expr) {
	property, subject, object, inverted := e.Args[0], e.Args[1], e.Args[2], false
	for property.Op == kb.InverseOf {
		property, subject, object, inverted = property.Args[0], object, subject, !inverted
	}
	form := w.annotationForm(e)
	if inverted {
		form = formInverse
	}
	if subject.Op == kb.Literal && w.err == nil {
		w.err = fmt.Errorf("RDF cannot hold %s, which gives a literal a property; save in functional syntax or as Prolog instead", e)
	}
	w.state(w.term(subject, value), w.ordinary(property), w.term(object, value), form)
}

// annotationForm marks an annotation axiom that would be read as its logical twin.
func (w *writer) annotationForm(e kb.Expr) string {
	if !e.Op.IsLogical() && w.kinds[e.Args[0].IRI()]&kb.Property != 0 {
		return formAnnotation
	}
	return ""
}

func (w *writer) negativeAssertion(args []kb.Expr) {
	node, target := w.compound(rdf.NegativePropertyAssertion), rdf.TargetIndividual
	if args[2].Op == kb.Literal {
		target = rdf.TargetValue
	}
	w.add(node, rdf.SourceIndividual, w.term(args[1], value))
	w.add(node, rdf.AssertionProperty, w.term(args[0], entity))
	w.add(node, target, w.term(args[2], value))
}

func (w *writer) compound(kind rdf.Term) rdf.Term {
	node := w.g.NewBlank()
	w.add(node, rdf.Type, kind)
	w.annotate(node, w.annotations)
	return node
}

// ordinary maps a type or a predicate, which must not be taken for a part of the syntax.
func (w *writer) ordinary(e kb.Expr) rdf.Term {
	t := w.term(e, entity)
	if e.Op == kb.Name {
		f := flagsOf(e.Text)
		if t.IsVocabulary() || f == ofRules || f == foreign && w.kinds[e.IRI()] == 0 || e.Text == formProperty {
			return w.g.IRI(rdf.Alias(e.Text))
		}
	}
	return t
}

// state adds a main triple of the current axiom, and its block if it needs one.
func (w *writer) state(subject, predicate, object rdf.Term, form string) {
	s := statement{subject, predicate, object}
	formed, ok := w.stated[s]
	if w.stated[s] = formed || form != ""; !ok {
		w.add(subject, predicate, object)
	}
	if form == "" && len(w.annotations) == 0 {
		w.plain = append(w.plain, s)
		return
	}
	node := w.reify(s, rdf.Axiom)
	w.annotate(node, w.annotations)
	if form != "" {
		property := w.g.IRI(formProperty)
		w.add(node, property, w.g.Literal(form, 0))
		if w.kinds[formProperty] == 0 {
			w.kinds[formProperty] = kb.AnnotationProperty
			w.add(property, rdf.Type, rdf.AnnotationProperty)
		}
	}
}

// keepPlain gives an empty block to each axiom whose triple is also that of an axiom with a form.
func (w *writer) keepPlain() {
	for _, s := range w.plain {
		if w.stated[s] {
			w.reify(s, rdf.Axiom)
		}
	}
}

func (w *writer) reify(s statement, kind rdf.Term) rdf.Term {
	w.share(s.s)
	w.share(s.o)
	node := w.g.NewBlank()
	w.add(node, rdf.Type, kind)
	w.add(node, rdf.AnnotatedSource, s.s)
	w.add(node, rdf.AnnotatedProperty, s.p)
	w.add(node, rdf.AnnotatedTarget, s.o)
	return node
}

// share labels a blank node that a block points to. The label comes from the axiom and not from a counter, so that
// an edit elsewhere does not change it. Its hyphen keeps it apart from those of anonymous individuals.
func (w *writer) share(t rdf.Term) {
	if w.g.Kind(t) != rdf.Blank || w.g.Text(t) != "" {
		return
	}
	hash := fnv.New32a()
	if w.current != nil {
		io.WriteString(hash, w.current.Expr.String())
	}
	w.g.SetLabel(t, fmt.Sprintf("part-%08x", hash.Sum32()))
}

func (w *writer) annotate(node rdf.Term, annotations []kb.Expr) {
	for _, a := range annotations {
		s := statement{node, w.ordinary(a.Args[0]), w.term(a.Args[1], value)}
		w.add(s.s, s.p, s.o)
		if nested := a.Args[2:]; len(nested) > 0 {
			w.annotate(w.reify(s, rdf.Annotation), nested)
		}
	}
}
