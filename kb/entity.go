package kb

import (
	"slices"
	"strings"
	"sync"
)

// A Kind is a set of the things that a name can stand for. OWL lets one name be several.
type Kind uint8

// The kinds of entity.
const (
	Class Kind = 1 << iota
	Datatype
	ObjectProperty
	DataProperty
	AnnotationProperty
	Individual

	Property = ObjectProperty | DataProperty
	AnyKind  = Class | Datatype | Property | AnnotationProperty | Individual
)

// String gives the kinds in words, such as "class or individual".
func (k Kind) String() string {
	if k == AnyKind || k == 0 {
		return "name"
	}
	var words []string
	for _, kind := range []struct {
		bits Kind
		word string
	}{
		{Class, "class"}, {Datatype, "datatype"}, {Property, "property"}, {ObjectProperty, "object property"},
		{DataProperty, "data property"}, {AnnotationProperty, "annotation property"}, {Individual, "individual"},
	} {
		if k&kind.bits == kind.bits {
			words = append(words, kind.word)
			k &^= kind.bits
		}
	}
	return strings.Join(words, " or ")
}

// entities counts how each name is declared and used, so that a removal costs no more than an addition.
type entities struct {
	byIRI map[IRI]*entity
	all   []*entity // in order of first use; one that falls out of use stays, with no kind

	links            map[link]int32 // how many times each is made
	stale            bool           // sorts must be inferred again
	anyData          bool           // some link has had a data end
	annotationsMoved bool           // a property in use has become, or ceased to be, an annotation property
	revisions        uint64         // how often a name in use has changed its sort

	mutex  sync.Mutex
	sorted map[Kind][]IRI // answers of Entities; nil after an edit that may change them
}

type entity struct {
	iri               IRI
	serial            int32  // its index in all
	concept, property aspect // as a class or datatype; as an object or data property
	individual        int32
	annotation        struct{ declared, used int32 }
	builtin           Kind
}

func (n *entity) kind() Kind {
	kind := n.builtin | n.concept.kind(Class, Datatype) | n.property.kind(ObjectProperty, DataProperty)
	if n.annotation.declared+n.annotation.used > 0 {
		kind |= AnnotationProperty
	}
	if n.individual > 0 {
		kind |= Individual
	}
	return kind
}

// annotates reports whether axioms about the property are annotations. Where a file declares it both ways,
// the reading that drops no logic wins.
func (n *entity) annotates() bool {
	return (n.builtin == AnnotationProperty || n.annotation.declared > 0) && n.property.declared == [3]int32{}
}

func (x *entities) get(name *Expr) *entity {
	n := x.byIRI[name.IRI()]
	if n == nil {
		n = &entity{iri: name.IRI(), serial: int32(len(x.all)), builtin: builtinKind(name.IRI())}
		switch n.builtin {
		case Class, Datatype:
			n.concept.fix(sortOfKind(n.builtin))
		case ObjectProperty, DataProperty:
			n.property.fix(sortOfKind(n.builtin))
		}
		x.byIRI[n.iri] = n
		x.all = append(x.all, n)
	}
	return n
}

func (x *entities) annotates(property *Expr) bool {
	if n := x.byIRI[property.IRI()]; n != nil {
		return n.annotates()
	}
	return IsBuiltinAnnotationProperty(property.IRI())
}

// annotationTwins pairs the logical axioms that RDF and Thea also write about annotation properties with
// what they then are.
var annotationTwins = [...][2]Op{
	{PropertyAssertion, AnnotationAssertion},
	{SubPropertyOf, SubAnnotationPropertyOf},
	{PropertyDomain, AnnotationPropertyDomain},
	{PropertyRange, AnnotationPropertyRange},
}

// effectiveOp returns the kind of axiom that e is, given which properties are annotation properties.
func (x *entities) effectiveOp(e *Expr) Op {
	for _, twins := range annotationTwins {
		if e.Op == twins[0] && len(e.Args) > 1 && e.Args[0].Op == Name && e.Args[1].Op == Name &&
			(x.annotates(&e.Args[0]) || e.Op == SubPropertyOf && x.annotates(&e.Args[1])) {
			return twins[1]
		}
	}
	return e.Op
}

// stated returns the axiom as its source gave it.
func (a *Axiom) stated() *Expr {
	for _, twins := range annotationTwins {
		if a.demoted && a.Expr.Op == twins[1] {
			return &Expr{Op: twins[0], Args: a.Expr.Args}
		}
	}
	return &a.Expr
}

// classify gives an axiom that is not yet stored its effective Op.
func (x *entities) classify(a *Axiom) {
	stated := a.stated()
	op := x.effectiveOp(stated)
	a.demoted = op != stated.Op
	a.Expr.Op = op
}

// Kind returns what iri is declared or used as; zero if it is unknown.
func (k *KB) Kind(iri IRI) Kind {
	if n := k.entities.byIRI[iri]; n != nil {
		return n.kind()
	}
	return builtinKind(iri)
}

// IsDataProperty reports whether iri is a data property by declaration or use. A name that is used in both
// ways is one only if it is declared as that alone.
func (k *KB) IsDataProperty(iri IRI) bool { return k.Kind(iri)&DataProperty != 0 }

// IsDatatype reports whether iri is a datatype: built in, or by declaration or use.
func (k *KB) IsDatatype(iri IRI) bool { return k.Kind(iri)&Datatype != 0 }

// Entities returns the names of any of the given kinds, sorted, without built-in and anonymous ones.
func (k *KB) Entities(kinds Kind) []IRI {
	x := &k.entities
	x.mutex.Lock()
	defer x.mutex.Unlock()
	list, ok := x.sorted[kinds]
	if !ok {
		for _, n := range x.all {
			if n.listedAs(kinds) {
				list = append(list, n.iri)
			}
		}
		slices.Sort(list)
		if x.sorted == nil {
			x.sorted = map[Kind][]IRI{}
		}
		x.sorted[kinds] = list
	}
	return slices.Clone(list)
}

func (n *entity) listedAs(kinds Kind) bool {
	return n.builtin == 0 && n.kind()&kinds != 0 && !n.iri.IsAnonymous()
}

// Classes returns the named classes, as Entities does.
func (k *KB) Classes() []IRI { return k.Entities(Class) }

// Individuals returns the named individuals, as Entities does.
func (k *KB) Individuals() []IRI { return k.Entities(Individual) }
