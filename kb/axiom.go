package kb

import (
	"slices"

	"tornado/lang"
)

// An Axiom is an expression with what is known about it. One that a KB hands out must not be changed;
// an edit replaces it.
type Axiom struct {
	Expr          Expr
	Place         lang.Place
	Annotations   []Expr
	Probabilities []float64 // distinct pieces of evidence

	source  sourceID
	demoted bool     // stated as a logical axiom, but about an annotation property
	shared  *[]claim // what each source said, if there are several
}

// Probability combines the evidence as independent: 1 - ∏(1 - p). An axiom without any is certain.
func (a *Axiom) Probability() float64 {
	if len(a.Probabilities) == 0 {
		return 1
	}
	// Summing in this form keeps the precision of tiny values.
	total := 0.0
	for _, p := range a.Probabilities {
		if p == 1 {
			return 1
		}
		total += p * (1 - total)
	}
	return total
}

// Uncertain reports whether a takes part in reasoning and is missing from some worlds.
func (a *Axiom) Uncertain() bool { return a.Expr.Op.IsLogical() && a.Probability() < 1 }

// AllAnnotations returns the annotations of a with its probabilities written as annotations too.
func (a *Axiom) AllAnnotations() []Expr {
	all := make([]Expr, 0, len(a.Probabilities)+len(a.Annotations))
	for _, p := range a.Probabilities {
		if !slices.ContainsFunc(a.Annotations, givesProbability(p)) {
			all = append(all, probabilityAnnotation(p))
		}
	}
	return append(all, a.Annotations...)
}

func (a *Axiom) rename(image func(IRI) IRI) {
	a.Expr = a.Expr.Rename(image)
	a.Annotations, _ = renameAll(a.Annotations, image)
}

// A claim is what one source says about an axiom. Keeping claims apart is what lets a source be taken back.
type claim struct {
	source        sourceID
	states        bool // the axiom itself, and not only notes on it
	place         lang.Place
	annotations   []Expr
	probabilities []float64
}

// claims returns a copy that the caller may change and pass to withClaims.
func (a *Axiom) claims() []claim {
	if a.shared != nil {
		return slices.Clone(*a.shared)
	}
	return []claim{{a.source, true, a.Place, a.Annotations, a.Probabilities}}
}

// withClaims returns the axiom that the claims add up to, or nil if none of them states it.
func (a *Axiom) withClaims(claims []claim) *Axiom {
	first := slices.IndexFunc(claims, func(c claim) bool { return c.states })
	if first < 0 {
		return nil
	}
	var sum claim
	for _, c := range claims {
		sum.absorb(c)
	}
	b := &Axiom{
		Expr: a.Expr, Place: claims[first].place, Annotations: sum.annotations, Probabilities: sum.probabilities,
		source: claims[first].source, demoted: a.demoted,
	}
	if len(claims) > 1 {
		several := claims // so that only this branch allocates
		b.shared = &several
	}
	return b
}

// absorb adds what d says to c, and reports whether any of it was new.
func (c *claim) absorb(d claim) bool {
	before := len(c.annotations) + len(c.probabilities)
	c.annotations = union(c.annotations, d.annotations, Expr.Equal)
	c.probabilities = union(c.probabilities, d.probabilities, sameProbability)
	if d.states && !c.states {
		c.states, c.place = true, d.place
		return true
	}
	return len(c.annotations)+len(c.probabilities) > before
}

// addClaim merges c into the claim of the same source, and reports whether that changed anything.
func addClaim(claims []claim, c claim) ([]claim, bool) {
	for i := range claims {
		if claims[i].source == c.source {
			return claims, claims[i].absorb(c)
		}
	}
	return append(claims, c), true
}

// union appends to a copy of list those of more that it lacks.
func union[T any](list, more []T, same func(T, T) bool) []T {
	if len(list) == 0 && len(more) == 1 {
		return more
	}
	list = slices.Clip(list)
	for _, x := range more {
		if !slices.ContainsFunc(list, func(y T) bool { return same(x, y) }) {
			list = append(list, x)
		}
	}
	return list
}

// without returns a copy of list that lacks the elements for which unwanted holds.
func without[T any](list []T, unwanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), unwanted)
}
