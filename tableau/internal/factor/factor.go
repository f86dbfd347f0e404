// Package factor writes a monotone function as a short formula of conjunctions and disjunctions.
//
// It first splits the function into parts that share no variables, as far as that goes, working up its
// diagram as Bertacco and Damiani do ("The disjunctive decomposition of logic functions", 1997). So a
// function that has a formula with each variable once gets that formula, in any variable order. A part that
// does not split is a choice: it is spelt by cases on its top variables, by cases on the variable that matters
// most, or by factoring the list of its minimal sets, whichever is shortest.
//
//	term.go     shared formulas
//	factor.go   splitting a diagram
//	spell.go    spelling the choices
//	sets.go     factoring a list of sets
package factor

import (
	"context"
	"errors"

	"tornado/bdd"
)

// ErrTooLarge reports that no formula within the limit was found.
var ErrTooLarge = errors.New("the formula is too large")

// Factor returns a formula for f that mentions variables at most limit times. The function must be monotone,
// and m must not have been reordered. The limits of m apply; see [bdd.Recover].
func Factor(ctx context.Context, m *bdd.Manager, f bdd.Ref, limit int) (t *Term, err error) {
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case stop:
			t, err = nil, fault.err
		default:
			panic(fault)
		}
	}()
	const termsPerMention = 3
	b := &table{ctx: ctx, terms: map[shape]*Term{}, most: termsPerMention*limit + 1<<10}
	b.units = [2]*Term{b.intern(shape{op: and, top: -1}), b.intern(shape{op: or, top: -1})}
	s := &speller{table: b, m: m, spelt: map[*Term]*Term{}, shortened: map[*Term]*Term{}, functions: map[*Term]bdd.Ref{}}
	if t = s.shortest(b.decompose(m.Freeze(f, nil), noVariable, false)); t.size > limit {
		return nil, ErrTooLarge
	}
	return t, nil
}

const noVariable bdd.Var = -1

// decompose returns the term for a diagram, in which one variable may be fixed to a value.
func (b *table) decompose(d *bdd.Diagram, fixed bdd.Var, value bool) *Term {
	terms := make([]*Term, d.Len())
	terms[bdd.False], terms[bdd.True] = b.units[or], b.units[and]
	for n := 2; n < len(terms); n++ {
		switch v, lo, hi := d.Node(n); {
		case v != fixed:
			terms[n] = b.decide(b.variable(v), terms[lo], terms[hi])
		case value:
			terms[n] = terms[hi]
		default:
			terms[n] = terms[lo]
		}
	}
	return terms[d.Root()]
}

// decide returns x ∧ hi ∨ lo, where lo implies hi and x lies above both.
func (b *table) decide(x, lo, hi *Term) *Term {
	switch {
	case lo == hi:
		return lo
	case lo == b.units[or]:
		return b.join(and, x, hi)
	case hi == b.units[and]:
		return b.join(or, x, lo)
	}
	for _, o := range [...]op{and, or} {
		if shared, lo, hi := b.split(o, lo, hi); shared != nil {
			return b.join(o, b.decide(x, lo, hi), shared)
		}
	}
	// If both sides choose between the same two things, then x only belongs to the condition.
	for _, side := range [...]*Term{lo, hi} {
		if side.op == choice {
			if ifLo, ifHi := b.condition(lo, side), b.condition(hi, side); ifLo != nil && ifHi != nil {
				return b.intern(shape{choice, x.top, b.decide(x, ifLo, ifHi), side.rest, side.otherwise})
			}
		}
	}
	return b.intern(shape{choice, x.top, x, hi, lo})
}

// condition returns the condition under which the choice c would be t, or nil.
func (b *table) condition(t, c *Term) *Term {
	switch {
	case t == c.rest:
		return b.units[and]
	case t == c.otherwise:
		return b.units[or]
	case t.op == choice && t.rest == c.rest && t.otherwise == c.otherwise:
		return t.first
	}
	return nil
}
