package naive

import (
	"math/rand/v2"
	"slices"

	"tornado/kb"
)

// A Logic limits the constructors of a random case. Each holds those before it.
type Logic int

// The logics.
const (
	Horn Logic = iota
	ALC
	SHI
	SHIQ
	SHOIQ
	SROIQ
	OWL  // adds keys, disjoint unions, the top and bottom properties, and queries of every kind
	Data // adds data properties, with small integers and booleans
)

func (l Logic) String() string {
	return [...]string{"Horn", "ALC", "SHI", "SHIQ", "SHOIQ", "SROIQ", "OWL", "Data"}[l]
}

// A Generator makes random axioms that together keep the global restrictions of OWL 2 DL: the properties
// r and s stay simple, and t and u are implied only by chains of properties that come before them.
type Generator struct {
	rand  *rand.Rand
	logic Logic

	// Each generator has a vocabulary of its own size: the smaller, the more its axioms interact.
	classes, individuals, simple []kb.IRI
}

// NewGenerator returns a generator whose output depends only on its arguments.
func NewGenerator(logic Logic, seed uint64) *Generator {
	r := rand.New(rand.NewPCG(seed, uint64(logic)))
	return &Generator{
		rand:        r,
		logic:       logic,
		classes:     []kb.IRI{"a", "b", "c", "d", "e", "f"}[:3+r.IntN(4)],
		individuals: []kb.IRI{"i", "j", "k"}[:2+r.IntN(2)],
		simple:      []kb.IRI{"r", "s"}[:1+r.IntN(2)],
	}
}

// Case returns a knowledge base of the given size. Most random queries follow from nothing or from one axiom,
// so axioms are drawn into a pool and kept only if they are part of a longer explanation. The rest is noise.
func (g *Generator) Case(size int) Case {
	const draws, poolSize = 70, 16
	c := Case{Query: g.Query()}
	for tries := 0; tries < 3 && follows(nil, c.Query); tries++ {
		c.Query = g.Query()
	}
	keep := func(axioms ...kb.Expr) {
		for _, a := range axioms {
			if len(c.Axioms) < size && !slices.ContainsFunc(c.Axioms, a.Equal) {
				c.Axioms, c.Weights = append(c.Axioms, a), append(c.Weights, g.Weight())
			}
		}
	}
	var pool, short []kb.Expr
	for n := 0; n < draws && len(c.Axioms) < size-2; n++ {
		more := append(slices.Clone(pool[max(0, len(pool)-poolSize):]), g.Axiom())
		switch entailed, err := entails(more, c.Query, nil, maxSteps/50); {
		case err != nil:
		case !entailed:
			pool = more
		default:
			if explanation := shrink(more, c.Query); len(explanation) > 2 {
				keep(explanation...)
			} else if len(explanation) >= len(short) {
				short = explanation
			}
		}
	}
	keep(short...)
	for keep(pool...); len(c.Axioms) < size; {
		keep(g.Axiom())
	}
	g.rand.Shuffle(size, func(i, j int) { c.Axioms[i], c.Axioms[j] = c.Axioms[j], c.Axioms[i] })
	return c
}

// follows is a quick test that may miss an entailment.
func follows(axioms []kb.Expr, q kb.Expr) bool {
	entailed, _ := entails(axioms, q, nil, maxSteps/50)
	return entailed
}

// shrink drops axioms that q does not need, in ever smaller runs. It needs the last.
func shrink(axioms []kb.Expr, q kb.Expr) []kb.Expr {
	for _, run := range []int{len(axioms), 4, 1} {
		for end := len(axioms) - 1; end > 0; end -= run {
			if rest := slices.Delete(slices.Clone(axioms), max(0, end-run), end); follows(rest, q) {
				axioms = rest
			}
		}
	}
	return axioms
}

// Weight returns a probability, which is sometimes 1 and now and then 0.
func (g *Generator) Weight() float64 { return max(0, min(1, float64(g.rand.IntN(122)-2)/100)) }

// A form is one way to make an expression, allowed from some logic on.
type form struct {
	from   Logic
	weight int
	make   func() kb.Expr
}

func (g *Generator) pick(forms ...form) kb.Expr {
	forms = slices.DeleteFunc(forms, func(f form) bool { return f.from > g.logic })
	total := 0
	for _, f := range forms {
		total += f.weight
	}
	i := 0
	for n := g.rand.IntN(total); n >= forms[i].weight; i++ {
		n -= forms[i].weight
	}
	return forms[i].make()
}

// of returns a maker of expressions that applies op to what the given makers make.
func of(op kb.Op, args ...func() kb.Expr) func() kb.Expr {
	return func() kb.Expr {
		return kb.Make(op, each(args, func(arg func() kb.Expr) kb.Expr { return arg() })...)
	}
}

// set is like of for two or three different operands.
func (g *Generator) set(op kb.Op, arg func() kb.Expr) func() kb.Expr {
	return func() kb.Expr {
		var args []kb.Expr
		for tries := 2 + g.rand.IntN(5)/4; tries > 0 || len(args) < 2; tries-- {
			if a := arg(); !slices.ContainsFunc(args, a.Equal) {
				args = append(args, a)
			}
		}
		return kb.Make(op, args...)
	}
}

func fixed(e kb.Expr) func() kb.Expr { return func() kb.Expr { return e } }

func (g *Generator) name(names ...kb.IRI) kb.Expr { return kb.Named(names[g.rand.IntN(len(names))]) }
func (g *Generator) class() kb.Expr               { return g.name(g.classes...) }
func (g *Generator) individual() kb.Expr          { return g.name(g.individuals...) }

// directed returns a maker of the named properties and their inverses.
func (g *Generator) directed(names ...kb.IRI) func() kb.Expr {
	name := func() kb.Expr { return g.name(names...) }
	return func() kb.Expr { return g.pick(form{Horn, 3, name}, form{SHI, 1, of(kb.InverseOf, name)}) }
}

func (g *Generator) simpleProperty() kb.Expr { return g.directed(g.simple...)() }

func (g *Generator) property() kb.Expr {
	return g.pick(form{Horn, 6, g.simpleProperty}, form{Horn, 3, g.directed("t")}, form{SROIQ, 1, g.directed("u")})
}

// quantified returns a property for an existential or universal restriction.
func (g *Generator) quantified() kb.Expr {
	return g.pick(form{Horn, 30, g.property},
		form{OWL, 2, fixed(kb.Named(kb.TopObjectProperty))}, form{OWL, 1, fixed(kb.Named(kb.BottomObjectProperty))})
}

// body returns a maker of the class expressions that a Horn axiom may have on its left.
func (g *Generator) body(depth int) func() kb.Expr {
	if depth == 0 {
		return g.class
	}
	return func() kb.Expr {
		part := g.body(depth - 1)
		return g.pick(form{Horn, 24, g.class}, form{Horn, 1, fixed(thing)},
			form{Horn, 5, g.set(kb.IntersectionOf, part)}, form{Horn, 7, of(kb.SomeValuesFrom, g.property, part)},
			form{ALC, 8, g.head(depth)})
	}
}

// head returns a maker of any class expressions of the logic.
func (g *Generator) head(depth int) func() kb.Expr {
	if depth == 0 {
		return g.class
	}
	return func() kb.Expr {
		part := g.head(depth - 1)
		count := func(op kb.Op, least, most int) func() kb.Expr {
			return g.counting(op, least, most, g.simpleProperty, part)
		}
		return g.pick(form{Horn, 22, g.class}, form{Horn, 4, of(kb.ComplementOf, g.body(depth-1))},
			form{Horn, 4, g.set(kb.IntersectionOf, part)}, form{ALC, 10, g.set(kb.UnionOf, part)},
			form{Horn, 12, of(kb.SomeValuesFrom, g.quantified, part)}, form{Horn, 9, of(kb.AllValuesFrom, g.quantified, part)},
			form{ALC, 1, of(kb.ComplementOf, part)}, form{ALC, 1, func() kb.Expr { return g.name(kb.Thing, kb.Nothing) }},
			form{SHIQ, 5, count(kb.MinCardinality, 1, 3)}, form{SHIQ, 7, count(kb.MaxCardinality, 0, 2)},
			form{SHIQ, 2, count(kb.ExactCardinality, 1, 2)},
			form{SHOIQ, 3, of(kb.OneOf, g.individual)}, form{SHOIQ, 3, g.set(kb.OneOf, g.individual)},
			form{SHOIQ, 4, of(kb.HasValue, g.property, g.individual)}, form{SROIQ, 3, of(kb.HasSelf, g.simpleProperty)},
			form{Data, 50, g.dataRestriction})
	}
}

// counting returns a maker of cardinality restrictions.
func (g *Generator) counting(op kb.Op, least, most int, property, filler func() kb.Expr) func() kb.Expr {
	return func() kb.Expr {
		e := g.pick(form{Horn, 1, of(op, property)}, form{Horn, 2, of(op, property, filler)})
		e.N = uint32(least + g.rand.IntN(most-least+1))
		return e
	}
}

// Axiom returns a random axiom.
func (g *Generator) Axiom() kb.Expr {
	depth := 1 + g.rand.IntN(3)/2
	left, right := g.body(depth), g.head(depth)
	return g.pick(
		form{Horn, 44, of(kb.SubClassOf, left, right)},
		form{Horn, 5, of(kb.EquivalentClasses, g.class, left)},
		form{Horn, 3, g.set(kb.DisjointClasses, g.body(1))},
		form{Horn, 3, of(kb.PropertyDomain, g.property, g.head(1))},
		form{Horn, 3, of(kb.PropertyRange, g.property, g.head(1))},
		form{Horn, 12, of(kb.ClassAssertion, right, g.individual)},
		form{Horn, 10, of(kb.PropertyAssertion, g.property, g.individual, g.individual)},
		form{SHI, 14, g.propertyAxiom},
		form{SHIQ, 2, g.set(kb.SameIndividual, g.individual)},
		form{SHIQ, 2, g.set(kb.DifferentIndividuals, g.individual)},
		form{SROIQ, 10, g.propertyAxiom},
		form{SROIQ, 2, of(kb.NegativePropertyAssertion, g.property, g.individual, g.individual)},
		form{OWL, 2, g.set(kb.EquivalentClasses, right)},
		form{OWL, 3, func() kb.Expr {
			return kb.Make(kb.DisjointUnion, append([]kb.Expr{g.class()}, g.set(kb.UnionOf, g.head(1))().Args...)...)
		}},
		form{OWL, 3, of(kb.HasKey, g.body(1), g.property)},
		form{OWL, 1, of(kb.HasKey, g.body(1), g.simpleProperty, g.directed("t"))},
		form{Data, 60, g.dataAxiom})
}

func (g *Generator) propertyAxiom() kb.Expr {
	simple, either := g.simpleProperty, g.directed("r", "s")
	t, u, belowU := fixed(kb.Named("t")), fixed(kb.Named("u")), g.directed("r", "s", "t")
	chained := func(super func() kb.Expr, links ...func() kb.Expr) form {
		return form{SROIQ, 2, of(kb.SubPropertyOf, of(kb.PropertyChain, links...), super)}
	}
	return g.pick(
		form{SHI, 4, of(kb.SubPropertyOf, either, either)}, form{SHI, 5, of(kb.SubPropertyOf, simple, g.directed("t"))},
		form{SHI, 6, of(kb.TransitiveProperty, t)}, form{SHI, 3, of(kb.SymmetricProperty, g.property)},
		form{SHI, 2, of(kb.InverseProperties, either, either)}, form{SHI, 1, g.set(kb.EquivalentProperties, either)},
		form{SHIQ, 5, of(kb.FunctionalProperty, simple)}, form{SHIQ, 3, of(kb.InverseFunctionalProperty, simple)},
		form{SROIQ, 3, of(kb.ReflexiveProperty, g.property)}, form{SROIQ, 2, of(kb.IrreflexiveProperty, simple)},
		form{SROIQ, 2, of(kb.AsymmetricProperty, simple)}, form{SROIQ, 2, g.set(kb.DisjointProperties, either)},
		form{SROIQ, 2, of(kb.SubPropertyOf, belowU, u)}, form{SROIQ, 1, of(kb.TransitiveProperty, u)},
		chained(t, simple, simple), chained(t, t, simple), chained(t, simple, t),
		chained(u, belowU, belowU), chained(u, u, belowU), chained(u, belowU, belowU, u))
}

// Query returns a random query.
func (g *Generator) Query() kb.Expr {
	return g.pick(
		form{Horn, 8, of(kb.ClassAssertion, g.body(1), g.individual)},
		form{Horn, 8, of(kb.SubClassOf, g.class, g.body(1))},
		form{Horn, 2, of(kb.SubClassOf, g.head(1), fixed(nothing))},
		form{Horn, 3, of(kb.PropertyAssertion, g.property, g.individual, g.individual)},
		form{Horn, 1, of(kb.SubClassOf, fixed(thing), fixed(nothing))},
		form{OWL, 60, g.axiomQuery})
}

// axiomQuery returns an axiom of any kind, with fewer inclusions than usual.
func (g *Generator) axiomQuery() kb.Expr {
	for {
		if a := g.Axiom(); a.Op != kb.SubClassOf || g.rand.IntN(4) == 0 {
			return a
		}
	}
}

func (g *Generator) dataProperty() kb.Expr { return g.name(dataProperties...) }
func (g *Generator) value() kb.Expr        { return mentioned[g.rand.IntN(len(mentioned))] }

// dataRange returns one that treats alike all the values which are not mentioned.
func (g *Generator) dataRange() kb.Expr {
	facet := func(name kb.IRI, least int) func() kb.Expr {
		return of(kb.FacetRestriction, fixed(kb.Named(kb.XSD+name)), func() kb.Expr { return number(least + g.rand.IntN(2)) })
	}
	either := func(a, b func() kb.Expr) func() kb.Expr {
		return func() kb.Expr { return g.pick(form{Data, 2, a}, form{Data, 1, b}) }
	}
	low, high := either(facet("minInclusive", 0), facet("minExclusive", 0)), either(facet("maxInclusive", 1), facet("maxExclusive", 2))
	return g.pick(form{Data, 6, of(kb.DatatypeRestriction, fixed(kb.Named(integer)), low, high)},
		form{Data, 3, fixed(kb.Named(boolean))}, form{Data, 1, fixed(kb.Named(kb.AnyLiteral))},
		form{Data, 2, of(kb.OneOf, g.value)}, form{Data, 3, g.set(kb.OneOf, g.value)},
		form{Data, 3, of(kb.ComplementOf, g.dataRange)},
		form{Data, 1, g.set(kb.UnionOf, g.dataRange)}, form{Data, 1, g.set(kb.IntersectionOf, g.dataRange)})
}

func (g *Generator) dataRestriction() kb.Expr {
	p, values := g.dataProperty, g.dataRange
	return g.pick(form{Data, 6, of(kb.SomeValuesFrom, p, values)}, form{Data, 5, of(kb.AllValuesFrom, p, values)},
		form{Data, 3, of(kb.HasValue, p, g.value)}, form{Data, 3, g.counting(kb.MinCardinality, 1, 2, p, values)},
		form{Data, 3, g.counting(kb.MaxCardinality, 0, 1, p, values)}, form{Data, 1, g.counting(kb.ExactCardinality, 1, 1, p, values)})
}

func (g *Generator) dataAxiom() kb.Expr {
	p := g.dataProperty
	return g.pick(form{Data, 8, of(kb.PropertyAssertion, p, g.individual, g.value)},
		form{Data, 2, of(kb.NegativePropertyAssertion, p, g.individual, g.value)},
		form{Data, 6, of(kb.SubClassOf, g.dataRestriction, g.class)},
		form{Data, 2, of(kb.PropertyDomain, p, g.head(1))}, form{Data, 3, of(kb.PropertyRange, p, g.dataRange)},
		form{Data, 3, of(kb.FunctionalProperty, p)}, form{Data, 3, of(kb.SubPropertyOf, p, p)},
		form{Data, 1, g.set(kb.EquivalentProperties, p)}, form{Data, 2, g.set(kb.DisjointProperties, p)},
		form{Data, 2, of(kb.HasKey, g.body(1), p)})
}
