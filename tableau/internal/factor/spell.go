package factor

import (
	"slices"

	"tornado/bdd"
)

// A speller rids terms of their choices.
type speller struct {
	*table
	m                *bdd.Manager
	spelt, shortened map[*Term]*Term // by byCases and by shortest
	functions        map[*Term]bdd.Ref
	effort           int // the nodes and mentions examined in looking for better spellings
}

// shortest spells each outermost choice in t in the shortest way that it can find.
func (s *speller) shortest(t *Term) *Term {
	if t.op != choice {
		return s.mapParts(t, s.shortest)
	}
	if s.shortened[t] == nil {
		s.shortened[t] = s.respell(t)
	}
	return s.shortened[t]
}

func (s *speller) respell(t *Term) *Term {
	const mostEffort = 1 << 20
	best := s.byCases(t)
	if s.effort > mostEffort || len(s.terms) > s.most/4 {
		return best
	}
	consider := func(other *Term) {
		if other.size < best.size {
			best = other
		}
	}
	f := s.function(t)
	sets, mentions := listSets(s.m.MinimalSets(f))
	if sets != nil {
		consider(s.factorSets(sets))
	}
	d := s.m.Freeze(f, nil)
	if s.effort += d.Len() + mentions/8; best.size > 2*len(d.Vars()) {
		// Often a rule or two, used all over a proof, are all that keep it from splitting.
		v := s.mostInfluential(d)
		with, without := s.shortest(s.decompose(d, v, true)), s.shortest(s.decompose(d, v, false))
		consider(s.join(or, s.join(and, s.variable(v), with), without))
	}
	return best
}

func (s *speller) mostInfluential(d *bdd.Diagram) bdd.Var {
	gradient := make([]bdd.Scaled, len(d.Vars()))
	s.effort += s.m.Vars() / 64
	d.Gradient(slices.Repeat([]float64{0.5}, s.m.Vars()), gradient)
	return d.Vars()[slices.Index(gradient, slices.MaxFunc(gradient, bdd.Scaled.Cmp))]
}

func (s *speller) byCases(t *Term) *Term {
	if s.spelt[t] == nil {
		if t.op == choice {
			s.spelt[t] = s.join(or, s.join(and, s.byCases(t.first), s.byCases(t.rest)), s.byCases(t.otherwise))
		} else {
			s.spelt[t] = s.mapParts(t, s.byCases)
		}
	}
	return s.spelt[t]
}

func (s *speller) mapParts(t *Term, image func(*Term) *Term) *Term {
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
func (s *speller) function(t *Term) bdd.Ref {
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
