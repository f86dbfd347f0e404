package horn

import (
	"tornado/tableau/internal/normal"
)

// A tally holds the links that one at-most fact counts.
type tally struct {
	counted []Fact
	total   int
}

// An offer is how a shared context tells its parents that an at-most concept has no room left. A parent that it
// counts must be the witness of the existential some; if that is Nothing, the search must decide.
type offer struct{ limit, some normal.Concept }

func (s *Saturation) limitRule(x Context, limit Fact) {
	s.nodes[x].limits = append(s.nodes[x].limits, limit)
	for _, l := range s.nodes[x].links {
		for r := s.links[l].roles; r != none; r = s.facts[r].next {
			if r < limit {
				s.countRule(l, r, limit)
			}
		}
	}
}

func (s *Saturation) countRule(l linkID, role, limit Fact) {
	c := s.facts[limit].concept()
	if below := s.hierarchy(s.facts[role].role()).below(s.p.Concepts[c].Role); below != none {
		s.derive(says(l, isCounted, c), normal.NoAxiom, limit, role, below)
	}
}

// atMostRule merges the neighbours over a functional role. Any other restriction that could be exceeded is
// left to the search.
func (s *Saturation) atMostRule(id linkID, c normal.Concept, f Fact) {
	l, m := s.links[id], &s.p.Concepts[c]
	limit, weight := s.Find(l.from, c), max(1, s.p.Concepts[l.some].N)
	t := s.tallies[limit]
	if t == nil {
		t = new(tally)
		s.tallies[limit] = t
	}
	if t.total += weight; m.N > 1 || m.Filler != normal.Thing {
		if t.total > m.N {
			s.giveUp(l.from, limit)
		} else if t.total == m.N {
			s.offer(l.from, offer{c, normal.Nothing}, limit)
		}
		return
	}
	if weight > 1 {
		s.add(l.from, normal.Nothing, normal.NoAxiom, f)
	}
	s.offer(l.from, offer{c, l.some}, f)
	for _, g := range t.counted {
		otherID := linkID(s.facts[g].owner)
		other := s.links[otherID]
		if l.isDirect() && other.isDirect() {
			s.equate(l.to, other.to, f, g)
		}
		if !l.isDirect() {
			s.derive(says(id, joins, otherID), normal.NoAxiom, f, g)
		}
		if !other.isDirect() {
			s.derive(says(otherID, joins, id), normal.NoAxiom, f, g)
		}
	}
	t.counted = append(t.counted, f)
}

// joinRule gives the link to all that the existential link from has: its filler and its roles.
func (s *Saturation) joinRule(from, to linkID, f Fact) {
	s.push(&s.links[from].joins, f)
	s.send(to, s.p.Concepts[s.links[from].some].Filler, normal.NoAxiom, f)
	for r := s.links[from].roles; r != none; r = s.facts[r].next {
		if r < f {
			s.relate(to, s.facts[r].role(), normal.NoAxiom, f, r)
		}
	}
}

func (s *Saturation) offer(x Context, o offer, premise Fact) {
	if s.nodes[x].named() {
		return
	}
	id, ok := s.offerIDs[o]
	if !ok {
		id = int32(len(s.offers))
		s.offers, s.offerIDs[o] = append(s.offers, o), id
	}
	if f, isNew := s.derive(says(x, hasOffer, id), normal.NoAxiom, premise); isNew {
		s.nodes[x].facts = append(s.nodes[x].facts, entry{s.facts[f].key, f})
	}
}

// offerRule merges a successor's successor into the parent.
func (s *Saturation) offerRule(id linkID, o offer, up *hierarchy, role, output Fact) {
	x, below := s.links[id].from, up.below(s.p.Concepts[o.limit].Role)
	switch some := &s.p.Concepts[o.some]; {
	case below == none:
	case o.some == normal.Nothing:
		s.giveUp(x, output, role, below)
	default:
		if some.Filler != normal.Thing {
			s.add(x, some.Filler, normal.NoAxiom, output, role, below)
		}
		s.relate(id, some.Role.Inverse(), normal.NoAxiom, output, role, below)
	}
}
