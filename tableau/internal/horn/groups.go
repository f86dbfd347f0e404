package horn

import "tornado/tableau/internal/circuit"

// groups partitions the facts that depend on a choice, so that two groups share no choice. Clashes outside
// the group of a goal then only make worlds inconsistent, and can be left out of its cone. That fails for those
// that rest on a guess or on the choices of a shared context, which all form the group of the fact given.
type groups struct {
	leader      []Fact // none if it depends on no choice
	clashes     map[Fact][]Fact
	derivations int // how many there were when this was worked out
}

func (g *groups) find(f Fact) Fact {
	for g.leader[f] != f {
		f, g.leader[f] = g.leader[f], g.leader[g.leader[f]]
	}
	return f
}

// join puts f in the group of a premise, if that has one, and reports whether f had none.
func (g *groups) join(f, premise Fact) (first bool) {
	if g.leader[premise] == none {
		return false
	}
	if first = g.leader[f] == none; first {
		g.leader[f] = f
	}
	a, b := g.find(f), g.find(premise)
	g.leader[max(a, b)] = min(a, b)
	return first
}

// Group prepares a saturation by cases for ClashesWith, after Run.
func (s *Saturation) Group() {
	g := &s.groups
	if g.derivations == len(s.derivations) && len(g.leader) == len(s.facts) {
		return
	}
	*g = groups{make([]Fact, len(s.facts)), map[Fact][]Fact{}, len(s.derivations)}
	g.leader[given] = given
	for spread := true; spread; {
		spread = false
		for f := given + 1; int(f) < len(s.facts); f++ {
			spread = s.joinPremises(f) || spread
		}
	}
	for f, leader := range g.leader {
		if leader != none {
			g.leader[f] = g.find(Fact(f))
		}
	}
	for _, f := range s.clashes {
		g.clashes[g.leader[f]] = append(g.clashes[g.leader[f]], f)
	}
}

// joinPremises reports whether f has just been found to depend on a choice.
func (s *Saturation) joinPremises(f Fact) (spread bool) {
	g, at := &s.groups, &s.facts[f]
	if at.sort() == isCase && g.leader[f] == none {
		g.leader[f], spread = f, true
	}
	if at.last == 0 { // an output
		if source := s.source(f); g.leader[source] != none {
			spread = g.join(f, given)
		}
		for input := s.links[at.owner].inputs; input != none; input = s.facts[input].next {
			spread = g.join(f, input) || spread
		}
	}
	for d := at.last; d != 0; d = s.derivations[d].before {
		if s.derivations[d].axiom == circuit.Guess {
			spread = g.join(f, given) || spread
		}
		for _, premise := range s.premisesOf(d) {
			spread = g.join(f, premise) || spread
		}
	}
	return spread
}

// Grouped reports whether Group has been called.
func (s *Saturation) Grouped() bool { return s.groups.leader != nil }

// ClashesWith returns the clashes at individuals that can help a goal, which may be 0, to hold in every case.
func (s *Saturation) ClashesWith(goal Fact) []Fact {
	clashes := append([]Fact(nil), s.groups.clashes[given]...)
	if leader := s.groups.leader[goal]; leader > given {
		clashes = append(clashes, s.groups.clashes[leader]...)
	}
	return clashes
}
