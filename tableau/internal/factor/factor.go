// Package factor writes a monotone function as a short formula of conjunctions and disjunctions.
//
// It first splits the function into parts that share no variables, as far as that goes, working up its
// diagram as Bertacco and Damiani do ("The disjunctive decomposition of logic functions", 1997). So a
// function that has a formula with each variable once gets that formula, in any variable order. A part that
// does not split is a choice: it is spelt by cases on its top variables, or by factoring the list of its
// minimal sets, whichever is shorter.
//
//	term.go     shared formulas
//	factor.go   splitting a diagram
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
	d := m.Freeze(f, nil)
	terms := make([]*Term, d.Len())
	terms[bdd.False], terms[bdd.True] = b.units[or], b.units[and]
	for n := 2; n < len(terms); n++ {
		v, lo, hi := d.Node(n)
		terms[n] = b.decide(b.variable(v), terms[lo], terms[hi])
	}
	s := speller{b, m, map[*Term]*Term{}, map[*Term]bdd.Ref{}}
	if t = s.shortest(terms[d.Root()]); t.size > limit {
		return nil, ErrTooLarge
	}
	return t, nil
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

// A speller rids terms of their choices.
type speller struct {
	*table
	m         *bdd.Manager
	spelt     map[*Term]*Term
	functions map[*Term]bdd.Ref
}

// shortest spells each outermost choice in t in the shorter of the two ways.
func (s speller) shortest(t *Term) *Term {
	if t.op != choice {
		return s.mapParts(t, s.shortest)
	}
	best := s.byCases(t)
	if sets := listSets(s.m.MinimalSets(s.function(t))); sets != nil {
		if other := s.factorSets(sets); other.size < best.size {
			return other
		}
	}
	return best
}

func (s speller) byCases(t *Term) *Term {
	if s.spelt[t] == nil {
		if t.op == choice {
			s.spelt[t] = s.join(or, s.join(and, s.byCases(t.first), s.byCases(t.rest)), s.byCases(t.otherwise))
		} else {
			s.spelt[t] = s.mapParts(t, s.byCases)
		}
	}
	return s.spelt[t]
}

func (s speller) mapParts(t *Term, image func(*Term) *Term) *Term {
	if t.op == leaf {
		return t
	}
	result, parts := s.units[t.op], t.Parts()
	for i := len(parts) - 1; i >= 0; i-- {
		result = s.join(t.op, image(parts[i]), result)
	}
	return result
}

// function returns what t, which is not a constant, stands for.
func (s speller) function(t *Term) bdd.Ref {
	f, known := s.functions[t]
	switch {
	case known:
		return f
	case t.op == leaf:
		f = s.m.Var(t.top)
	case t.op == or:
		f = s.m.Or(s.function(t.first), s.function(t.rest))
	case t.op == and:
		f = s.m.And(s.function(t.first), s.function(t.rest))
	default:
		f = s.m.Ite(s.function(t.first), s.function(t.rest), s.function(t.otherwise))
	}
	s.functions[t] = f
	return f
}
