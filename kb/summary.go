package kb

import "strings"

// Counts are the sizes of a knowledge base.
type Counts struct {
	Logical       int // axioms that take part in reasoning
	Probabilistic int // those of them that have a probability

	Classes, Individuals, Properties int // as Entities lists them

	Skipped int // things in the loaded files that gave no axiom
}

// Counts returns the current sizes.
func (k *KB) Counts() Counts {
	c := Counts{Logical: k.logical, Probabilistic: k.probabilistic}
	for _, n := range k.entities.all {
		if n.listedAs(Class) {
			c.Classes++
		}
		if n.listedAs(Individual) {
			c.Individuals++
		}
		if n.listedAs(Property) {
			c.Properties++
		}
	}
	for _, source := range k.header.sources {
		for _, skip := range source.Skipped {
			c.Skipped += skip.Count
		}
	}
	return c
}

// features is a set of the letters in the name of a description logic.
type features uint16

const (
	negation features = 1 << iota
	unions
	existentials
	transitivity
	hierarchy
	complexRoles
	nominals
	inverses
	functionality
	counting
	qualifiedCounting
	datatypes
)

// Expressivity returns the customary name of the description logic that the logical axioms use, such as SHOIN(D).
func (k *KB) Expressivity() string {
	var f features
	for _, a := range k.All() {
		if a.Expr.Op.IsLogical() {
			f |= k.features(&a.Expr)
		}
	}
	return f.String()
}

func (k *KB) features(e *Expr) features {
	switch e.Op {
	case Name:
		return 0
	case Literal, DatatypeDefinition, DatatypeRestriction:
		return datatypes
	}
	if len(e.Args) > 0 && slots[e.Op.slot(0, aClass)].kind == Property && k.IsDataProperty(e.Args[0].IRI()) {
		if e.takesFiller() {
			return datatypes | e.ownFeatures() // Boolean operators on data ranges have no letter
		}
		return datatypes | e.ownFeatures() | k.featuresOfAll(e.Args)
	}
	return e.ownFeatures() | k.featuresOfAll(e.Args)
}

func (k *KB) featuresOfAll(list []Expr) (f features) {
	for i := range list {
		f |= k.features(&list[i])
	}
	return f
}

func (e *Expr) ownFeatures() features {
	switch e.Op {
	case ComplementOf, DisjointClasses, DisjointUnion:
		return negation
	case UnionOf:
		return unions
	case SomeValuesFrom:
		if e.Args[1].IRI() != Thing {
			return existentials
		}
	case OneOf:
		return nominals | unions
	case SameIndividual:
		return nominals
	case HasValue:
		if e.Args[1].Op == Name {
			return nominals | existentials
		}
	case MinCardinality, MaxCardinality, ExactCardinality:
		if ordered, _ := e.significant(); len(ordered) == 2 {
			return qualifiedCounting
		}
		return counting
	case TransitiveProperty:
		return transitivity
	case SubPropertyOf, EquivalentProperties:
		return hierarchy
	case PropertyChain, HasSelf, ReflexiveProperty, IrreflexiveProperty, AsymmetricProperty, DisjointProperties:
		return complexRoles
	case InverseOf, InverseProperties, SymmetricProperty:
		return inverses
	case FunctionalProperty:
		return functionality
	case InverseFunctionalProperty:
		return inverses | functionality
	}
	return 0
}

func (f features) String() string {
	var name strings.Builder
	first := func(choices ...letter) {
		for _, c := range choices {
			if f&c.needs == c.needs {
				name.WriteString(c.text)
				return
			}
		}
	}
	if f&complexRoles != 0 {
		f |= transitivity
	}
	first(letter{transitivity, "S"}, letter{negation, "ALC"}, letter{unions | existentials, "ALC"},
		letter{unions, "ALU"}, letter{existentials, "ALE"}, letter{0, "AL"})
	first(letter{complexRoles, "R"}, letter{hierarchy, "H"})
	first(letter{nominals, "O"})
	first(letter{inverses, "I"})
	first(letter{qualifiedCounting, "Q"}, letter{counting, "N"}, letter{functionality, "F"})
	first(letter{datatypes, "(D)"})
	return name.String()
}

type letter struct {
	needs features
	text  string
}
