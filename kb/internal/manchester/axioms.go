package manchester

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"tornado/kb"
	"tornado/kb/internal/structure"
	"tornado/kb/internal/words"
	"tornado/lang"
)

// frameOps gives the axiom that a frame makes of its subjects.
var frameOps = map[string]kb.Op{
	"Class:": kb.DeclareClass, "Datatype:": kb.DeclareDatatype, "Individual:": kb.DeclareIndividual,
	"ObjectProperty:": kb.DeclareObjectProperty, "DataProperty:": kb.DeclareDataProperty,
	"AnnotationProperty:": kb.DeclareAnnotationProperty,
	"EquivalentClasses:":  kb.EquivalentClasses, "DisjointClasses:": kb.DisjointClasses,
	"EquivalentProperties:": kb.EquivalentProperties, "DisjointProperties:": kb.DisjointProperties,
	"SameIndividual:": kb.SameIndividual, "DifferentIndividuals:": kb.DifferentIndividuals,
}

// sectionOps gives the axiom that a section makes of each entry, in the kind of frame where it is most at home.
var sectionOps = map[string]kb.Op{
	"SubClassOf:": kb.SubClassOf, "SuperClassOf:": kb.SubClassOf, "EquivalentTo:": kb.EquivalentClasses,
	"DisjointWith:": kb.DisjointClasses, "DisjointUnionOf:": kb.DisjointUnion, "Individuals:": kb.ClassAssertion,
	"SubPropertyOf:": kb.SubPropertyOf, "SuperPropertyOf:": kb.SubPropertyOf, "InverseOf:": kb.InverseProperties,
	"Domain:": kb.PropertyDomain, "Range:": kb.PropertyRange,
	"Types:": kb.ClassAssertion, "SameAs:": kb.SameIndividual, "DifferentFrom:": kb.DifferentIndividuals,
}

var characteristics = map[string]kb.Op{
	"Functional": kb.FunctionalProperty, "InverseFunctional": kb.InverseFunctionalProperty,
	"Reflexive": kb.ReflexiveProperty, "Irreflexive": kb.IrreflexiveProperty,
	"Symmetric": kb.SymmetricProperty, "Asymmetric": kb.AsymmetricProperty, "Transitive": kb.TransitiveProperty,
}

// sectionOp returns the axiom that a section makes in a kind of frame, or zero if it has no place there.
func sectionOp(frame kb.Op, keyword string) kb.Op {
	switch frame {
	case kb.DeclareClass:
		switch keyword {
		case "SubClassOf:", "SuperClassOf:", "EquivalentTo:", "DisjointWith:", "DisjointUnionOf:", "Individuals:":
			return sectionOps[keyword]
		case "HasKey:":
			return kb.HasKey
		}
	case kb.DeclareObjectProperty, kb.DeclareDataProperty:
		switch keyword {
		case "SubPropertyOf:", "SuperPropertyOf:", "InverseOf:", "Domain:", "Range:":
			return sectionOps[keyword]
		case "EquivalentTo:":
			return kb.EquivalentProperties
		case "DisjointWith:":
			return kb.DisjointProperties
		case "SubPropertyChain:":
			return kb.SubPropertyOf
		case "Characteristics:":
			return kb.FunctionalProperty
		}
	case kb.DeclareAnnotationProperty:
		switch keyword {
		case "SubPropertyOf:":
			return kb.SubAnnotationPropertyOf
		case "Domain:":
			return kb.AnnotationPropertyDomain
		case "Range:":
			return kb.AnnotationPropertyRange
		}
	case kb.DeclareIndividual:
		switch keyword {
		case "Types:", "SameAs:", "DifferentFrom:":
			return sectionOps[keyword]
		case "Facts:":
			return kb.PropertyAssertion
		}
	case kb.DeclareDatatype:
		if keyword == "EquivalentTo:" {
			return kb.DatatypeDefinition
		}
	}
	return 0
}

func (r *reader) at(p lexer.Position) *words.Token { return &r.tokens[p.Offset] }

func (r *reader) frame(f *frame) {
	keyword := r.at(f.Keyword.Pos)
	op := frameOps[keyword.Text]
	subjects, annotations := r.list(f.Subjects)
	switch {
	case !structure.IsDeclaration(op):
		r.Add(kb.Make(op, subjects...), annotations, keyword.Place)
	case len(subjects) > 1:
		r.Fail(keyword.Place, "%s takes one subject", keyword.Text)
		return
	case subjects[0].Op == kb.Name && !subjects[0].IRI().IsAnonymous():
		r.Add(kb.Make(op, subjects...), annotations, keyword.Place)
	}
	for _, s := range f.Sections {
		heading := r.at(s.Pos)
		switch made := sectionOp(op, heading.Text); {
		case s.Annotations != nil && structure.IsDeclaration(op):
			for _, a := range s.Annotations.List {
				e := kb.Make(kb.AnnotationAssertion, r.value(a.Property), subjects[0], r.value(a.Value))
				r.Add(e, r.annotations(a.Annotations...), r.at(a.Property.Pos).Place)
			}
		case made == 0:
			r.Fail(heading.Place, "%s has no place under %s", heading.Text, keyword.Text)
		default:
			r.section(s, made, subjects[0])
		}
	}
}

// list reads entries that together make one axiom.
func (r *reader) list(entries []*entry) (operands, annotations []kb.Expr) {
	for _, e := range entries {
		operands = append(operands, r.description(e.Value))
		annotations = append(annotations, r.annotations(e.Annotations...)...)
	}
	return operands, annotations
}

func (r *reader) section(s *section, op kb.Op, subject kb.Expr) {
	heading := r.at(s.Pos)
	switch {
	case s.Chain != nil:
		chain := kb.Make(kb.PropertyChain, r.properties(s.Chain.Properties)...)
		r.Add(kb.Make(op, chain, subject), r.annotations(s.Chain.Annotations...), heading.Place)
	case s.Key != nil:
		args := append([]kb.Expr{subject}, r.properties(s.Key.Properties)...)
		r.Add(kb.Make(op, args...), r.annotations(s.Key.Annotations...), heading.Place)
	case op == kb.DisjointUnion:
		operands, annotations := r.list(s.Entries)
		r.Add(kb.Make(op, append([]kb.Expr{subject}, operands...)...), annotations, heading.Place)
		return
	}
	for _, f := range s.Facts {
		e := kb.Make(op, r.property(f.Property), subject, r.value(f.Value))
		if f.Negative {
			e.Op = kb.NegativePropertyAssertion
		}
		r.Add(e, r.annotations(f.Annotations...), r.at(f.Pos).Place)
	}
	for _, e := range s.Entries {
		r.entry(e, heading.Text, op, subject)
	}
}

func (r *reader) entry(e *entry, heading string, op kb.Op, subject kb.Expr) {
	at, annotations := r.at(e.Pos).Place, r.annotations(e.Annotations...)
	switch heading {
	case "Characteristics:":
		r.characteristic(e.Value, subject, annotations, at)
	case "Types:", "SuperClassOf:", "SuperPropertyOf:":
		r.Add(kb.Make(op, r.description(e.Value), subject), annotations, at)
	default:
		r.Add(kb.Make(op, subject, r.description(e.Value)), annotations, at)
	}
}

func (r *reader) characteristic(d *description, subject kb.Expr, annotations []kb.Expr, at lang.Place) {
	first := d.Operands[0].Operands[0]
	if len(d.Operands)+len(d.Operands[0].Operands) == 2 && first.Head != nil && first.Restriction == nil {
		if op := characteristics[first.Head.Name.Value]; op != 0 {
			r.Add(kb.Make(op, subject), annotations, at)
			return
		}
	}
	r.Fail(at, "expected Functional, InverseFunctional, Reflexive, Irreflexive, Symmetric, Asymmetric or Transitive")
}

func (r *reader) annotations(lists ...*annotations) []kb.Expr {
	var all []kb.Expr
	for _, list := range lists {
		for _, a := range list.List {
			args := append([]kb.Expr{r.value(a.Property), r.value(a.Value)}, r.annotations(a.Annotations...)...)
			all = append(all, kb.Make(kb.Annotation, args...))
		}
	}
	return all
}

func (r *reader) description(d *description) kb.Expr {
	return combine(kb.UnionOf, d.Operands, func(c *conjunction) kb.Expr { return combine(kb.IntersectionOf, c.Operands, r.primary) })
}

func combine[T any](op kb.Op, nodes []T, convert func(T) kb.Expr) kb.Expr {
	if len(nodes) == 1 {
		return convert(nodes[0])
	}
	return kb.Make(op, convertAll(nodes, convert)...)
}

func convertAll[T any](nodes []T, convert func(T) kb.Expr) []kb.Expr {
	list := make([]kb.Expr, len(nodes))
	for i, node := range nodes {
		list[i] = convert(node)
	}
	return list
}

func (r *reader) primary(p *primary) kb.Expr {
	switch {
	case p.Not != nil:
		return kb.Make(kb.ComplementOf, r.primary(p.Not))
	case p.Group != nil:
		return r.description(p.Group)
	case p.Set != nil:
		return kb.Make(kb.OneOf, convertAll(p.Set.Members, func(v *value) kb.Expr { return r.value(v.Token) })...)
	case p.Restriction != nil:
		return r.restriction(r.property(p.Head), p.Restriction)
	}
	return r.property(p.Head)
}

var restrictionOps = map[string]kb.Op{
	"some": kb.SomeValuesFrom, "only": kb.AllValuesFrom, "value": kb.HasValue, "Self": kb.HasSelf,
	"min": kb.MinCardinality, "max": kb.MaxCardinality, "exactly": kb.ExactCardinality, "[": kb.DatatypeRestriction,
}

func (r *reader) restriction(head kb.Expr, node *restriction) kb.Expr {
	e := kb.Make(restrictionOps[r.at(node.Pos).Text], head)
	switch {
	case node.Filler != nil:
		e.Args = append(e.Args, r.primary(node.Filler))
	case node.Value != nil:
		e.Args = append(e.Args, r.value(node.Value.Token))
	case node.Facets != nil:
		e.Args = append(e.Args, convertAll(node.Facets, r.facet)...)
	case !node.Self:
		number := r.at(node.Number.Pos)
		if e.N = r.Cardinality(number.Text, number.Place); node.Of != nil {
			e.Args = append(e.Args, r.primary(node.Of))
		}
	}
	return e
}

var facets = map[string]kb.IRI{
	"<": kb.XSD + "maxExclusive", "<=": kb.XSD + "maxInclusive", ">": kb.XSD + "minExclusive", ">=": kb.XSD + "minInclusive",
	"length": kb.XSD + "length", "minLength": kb.XSD + "minLength", "maxLength": kb.XSD + "maxLength",
	"pattern": kb.XSD + "pattern", "totalDigits": kb.XSD + "totalDigits", "fractionDigits": kb.XSD + "fractionDigits",
	"langRange": kb.RDF + "langRange",
}

func (r *reader) facet(f *facet) kb.Expr {
	name := kb.Named(facets[f.Name.Value])
	if name.Text == "" {
		name = r.value(f.Name)
	}
	return kb.Make(kb.FacetRestriction, name, r.value(f.Value))
}

func (r *reader) properties(list []*property) []kb.Expr { return convertAll(list, r.property) }

func (r *reader) property(p *property) kb.Expr {
	if p.Inverse != nil {
		return kb.Make(kb.InverseOf, r.property(p.Inverse))
	}
	return r.value(p.Name)
}

// value returns a name or a literal.
func (r *reader) value(token lexer.Token) kb.Expr {
	t := r.at(token.Pos)
	switch {
	case t.Kind != words.Word:
	case token.Type == literalToken:
		return kb.Typed(strings.TrimRight(t.Text, "fF"), unquotedType(t.Text))
	case builtin(t.Text) != "" && !r.framed()[t.Text]:
		return kb.Named(builtin(t.Text))
	}
	return r.words.Value(t)
}
