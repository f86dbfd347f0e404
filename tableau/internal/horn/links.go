package horn

import (
	"tornado/kb"
	"tornado/tableau/internal/normal"
)

type linkID int32

// A link leads from a context to a shared successor, or directly to an individual or to itself. A direct link
// has a twin that runs back, and so needs neither inputs nor outputs.
type link struct {
	from, to                      Context
	some                          normal.Concept // the existential that made it; Nothing if it is direct
	twin                          linkID
	roles, inputs, outputs, joins Fact // lists
	stale                         bool
}

func (l *link) isDirect() bool { return l.some == normal.Nothing }

func (s *Saturation) newLink(l link) linkID {
	id := linkID(len(s.links))
	s.links = append(s.links, l)
	s.nodes[l.from].links = append(s.nodes[l.from].links, id)
	return id
}

// between returns the direct link from x to y.
func (s *Saturation) between(x, y Context) linkID {
	if x > y {
		return s.links[s.between(y, x)].twin
	}
	l, ok := s.direct[[2]Context{x, y}]
	if !ok {
		l = linkID(len(s.links))
		s.direct[[2]Context{x, y}] = l
		if x == y {
			s.rigid = true
			return s.newLink(link{from: x, to: x, twin: l})
		}
		s.newLink(link{from: x, to: y, twin: l + 1})
		s.newLink(link{from: y, to: x, twin: l})
	}
	return l
}

// relate derives a role on a link.
func (s *Saturation) relate(l linkID, r normal.Role, axiom kb.ID, premises ...Fact) {
	if f, isNew := s.derive(says(l, hasRole, r), axiom, premises...); isNew {
		s.push(&s.links[l].roles, f)
	}
	if twin := s.links[l].twin; s.links[l].isDirect() {
		if f, isNew := s.derive(says(twin, hasRole, r.Inverse()), axiom, premises...); isNew {
			s.push(&s.links[twin].roles, f)
		}
	}
}

// send derives a concept at the far end of a link.
func (s *Saturation) send(id linkID, c normal.Concept, axiom kb.ID, premises ...Fact) {
	l := &s.links[id]
	switch {
	case c == normal.Thing:
	case l.isDirect():
		s.add(l.to, c, axiom, premises...)
	case c != s.p.Concepts[l.some].Filler:
		if f, isNew := s.derive(says(id, hasInput, c), axiom, premises...); isNew {
			s.push(&l.inputs, f)
			s.markStale(id)
		}
	}
}

func (s *Saturation) markStale(id linkID) {
	if l := &s.links[id]; !l.stale {
		l.stale, s.stale = true, append(s.stale, id)
	}
}

// existsRule gives an existential its link. One successor stands for all that it asks for.
func (s *Saturation) existsRule(x Context, c normal.Concept, f Fact) {
	m := &s.p.Concepts[c]
	l := s.newLink(link{from: x, to: -1, some: c})
	s.relate(l, m.Role, normal.NoAxiom, f)
	s.markStale(l)
	if s.p.Roles[m.Role].IsData && (m.N > 1 || len(s.hierarchy(m.Role).disjoint) > 0) {
		s.giveUp(x, f) // there may be too few values
	}
}

// attach points a link at the successor for its present inputs.
func (s *Saturation) attach(id linkID) {
	l := &s.links[id]
	m := &s.p.Concepts[l.some]
	inputs := s.scratch.inputs[:0]
	for f := l.inputs; f != none; f = s.facts[f].next {
		inputs = append(inputs, s.facts[f].concept())
	}
	s.scratch.inputs, l.stale = inputs, false
	l.to = s.successor(m.Filler, inputs, s.p.Roles[m.Role].IsData)
	s.nodes[l.to].parents = append(s.nodes[l.to].parents, id)
	for r := l.roles; r != none; r = s.facts[r].next {
		s.importAll(id, s.facts[r].role())
	}
}

// importAll makes an output of each fact of the successor that matters over a role of the link.
func (s *Saturation) importAll(id linkID, r normal.Role) {
	up := s.hierarchy(r.Inverse())
	for _, e := range s.nodes[s.links[id].to].facts {
		if e.fact > s.turn {
			break
		}
		if s.rises(e.key, up) {
			s.output(id, e.fact)
		}
	}
}

// export makes an output of a fact of x on each link to x over which it matters.
func (s *Saturation) export(x Context, f Fact) {
	for _, id := range s.nodes[x].parents {
		for r := s.links[id].roles; r != none && s.links[id].to == x; r = s.facts[r].next {
			if s.rises(s.facts[f].key, s.hierarchy(s.facts[r].role().Inverse())) {
				s.output(id, f)
			}
		}
	}
}

// rises reports whether a successor's fact says something about a parent that is its neighbour over a role.
func (s *Saturation) rises(key int32, up *hierarchy) bool {
	c := claim{key: key}
	if c.sort() == hasOffer {
		return up.below(s.p.Concepts[s.offers[c.value()].limit].Role) != none
	}
	for _, id := range s.p.Concepts[c.concept()].Passes {
		if up.below(s.p.Passes[id].Role) != none {
			return true
		}
	}
	return c.concept() == normal.Nothing
}

func (s *Saturation) output(id linkID, source Fact) Fact {
	c, as := s.facts[source].claim, hasOutput
	if c.sort() == hasOffer {
		as = showsOffer
	}
	f, isNew := s.intern(says(id, as, c.value()))
	if isNew {
		s.facts[f].depth = s.facts[source].depth + 1
		s.push(&s.links[id].outputs, f)
	}
	return f
}

// source returns the successor's fact for an output. There is none if an earlier successor had guessed it.
func (s *Saturation) source(output Fact) Fact {
	cl, as := s.facts[output].claim, hasConcept
	if cl.sort() == showsOffer {
		as = hasOffer
	}
	return s.find(says(s.links[cl.owner].to, as, cl.value()))
}

// receive draws the conclusions for the parent from an output and a role of a link.
func (s *Saturation) receive(id linkID, role, output Fact) {
	x, c := s.links[id].from, s.facts[output].claim
	up := s.hierarchy(s.facts[role].role().Inverse())
	switch {
	case c.sort() == showsOffer:
		s.offerRule(id, s.offers[c.value()], up, role, output)
	case c.concept() == normal.Nothing:
		s.add(x, normal.Nothing, normal.NoAxiom, output, role)
	default:
		for _, i := range s.p.Concepts[c.concept()].Passes {
			if pass := &s.p.Passes[i]; up.below(pass.Role) != none {
				s.add(x, pass.To, pass.Axiom, output, role, up.below(pass.Role))
			}
		}
	}
}

// passRule hands concepts along a link.
//
//	A(x) : ψ   r(x,y) : φ   r ⊑* s : χ
//	──────────────────────────────────  A ⊑ ∀s.B : α
//	      B(y) : ψ ∧ φ ∧ χ ∧ α
func (s *Saturation) passRule(l linkID, role, source Fact, passes []int32) {
	for _, i := range passes {
		pass := &s.p.Passes[i]
		if below := s.hierarchy(s.facts[role].role()).below(pass.Role); below != none {
			s.send(l, pass.To, pass.Axiom, source, role, below)
		}
	}
}

// roleRules applies all that the fact f, that a link has the role r, can trigger.
func (s *Saturation) roleRules(id linkID, r normal.Role, f Fact) {
	x := s.links[id].from
	if r == normal.Same {
		s.sameRule(x, f)
		return
	}
	h := s.hierarchy(r)
	s.keys.due = s.keys.due || len(s.keys.keyed) > 0 && s.nodes[x].named()
	for _, super := range h.supers {
		s.passRule(id, f, given, s.p.Roles[super].Always)
		if loop := s.p.Roles[super].Loop; loop != normal.Nothing && s.links[id].isDirect() && s.links[id].to == x {
			s.add(x, loop, normal.NoAxiom, f, h.below(super))
		}
	}
	s.passAll(id, h, f)
	for _, limit := range s.nodes[x].limits {
		s.countRule(id, f, limit)
	}
	s.disjointRolesRule(id, h, f)
	if !s.links[id].isDirect() {
		s.upwardRules(id, r, f)
	} else if h.strict {
		for _, same := range s.nodes[x].aliases {
			s.copyEdge(same, f)
		}
	}
}

// passAll hands along a new role of a link all that its context passes. It starts from the shorter list, as a
// node may have very many concepts, and a role very many passes.
func (s *Saturation) passAll(id linkID, h *hierarchy, role Fact) {
	x, passes := s.links[id].from, 0
	for _, super := range h.supers {
		passes += len(s.p.Roles[super].Passes)
	}
	if passes > len(s.nodes[x].facts) {
		for _, e := range s.nodes[x].facts {
			if c := (claim{key: e.key}); e.fact < role && c.sort() == hasConcept {
				s.passRule(id, role, e.fact, s.p.Concepts[c.concept()].Passes)
			}
		}
		return
	}
	for _, super := range h.supers {
		for i, pass := range s.p.Roles[super].Passes {
			if source := s.Find(x, s.p.Passes[pass].From); source != none && source < role {
				s.passRule(id, role, source, s.p.Roles[super].Passes[i:i+1])
			}
		}
	}
}

func (s *Saturation) upwardRules(id linkID, r normal.Role, f Fact) {
	l, up := s.links[id], s.hierarchy(r.Inverse())
	for _, super := range up.supers {
		for _, i := range s.p.Roles[super].Always {
			s.add(l.from, s.p.Passes[i].To, s.p.Passes[i].Axiom, f, up.below(super))
		}
	}
	for g := l.outputs; g != none; g = s.facts[g].next {
		if g < f {
			s.receive(id, f, g)
		}
	}
	for g := l.joins; g != none; g = s.facts[g].next {
		s.relate(linkID(s.facts[g].value()), r, normal.NoAxiom, g, f)
	}
	if !l.stale {
		s.importAll(id, r)
	}
}

func (s *Saturation) disjointRolesRule(id linkID, h *hierarchy, f Fact) {
	for _, super := range h.disjoint {
		for _, other := range s.p.Roles[super].Disjoint {
			for g := s.links[id].roles; g != none; g = s.facts[g].next {
				if below := s.hierarchy(s.facts[g].role()).below(other.Role); g <= f && below != none {
					s.add(s.links[id].from, normal.Nothing, other.Axiom, f, g, h.below(super), below)
				}
			}
		}
	}
}

func (s *Saturation) sameRule(x Context, same Fact) {
	s.rigid = true
	s.nodes[x].aliases = append(s.nodes[x].aliases, same)
	for _, e := range s.nodes[x].facts {
		if e.fact < same {
			s.aliasRule(same, e.fact)
		}
	}
	for _, l := range s.nodes[x].links {
		for r := s.links[l].roles; r != none && s.links[l].isDirect(); r = s.facts[r].next {
			if role := s.facts[r].role(); r < same && role != normal.Same && s.hierarchy(role).strict {
				s.copyEdge(same, r)
			}
		}
	}
}

// copyEdge gives an equal individual an edge that may be counted or forbidden there.
func (s *Saturation) copyEdge(same, role Fact) {
	from, to := s.links[s.facts[same].owner].to, s.links[s.facts[role].owner].to
	s.relate(s.between(from, to), s.facts[role].role(), normal.NoAxiom, role, same)
}

// latePass applies a new pass to the facts that have had their turn.
func (s *Saturation) latePass(index int32) {
	pass, only := &s.p.Passes[index], []int32{index}
	// across applies it to a link from its near end or, with a source in its successor, from its far end.
	across := func(l linkID, source Fact, upward bool) {
		for r := s.links[l].roles; r != none; r = s.facts[r].next {
			if r > s.turn || s.facts[r].role() == normal.Same {
				continue
			}
			if !upward {
				s.passRule(l, r, source, only)
			} else if below := s.hierarchy(s.facts[r].role().Inverse()).below(pass.Role); below != none {
				output := given
				if source != given {
					output = s.output(l, source)
				}
				if output <= s.turn {
					s.add(s.links[l].from, pass.To, pass.Axiom, output, r, below)
				}
			}
		}
	}
	if pass.From == normal.Thing {
		for l := range linkID(len(s.links)) {
			if across(l, given, false); !s.links[l].isDirect() {
				across(l, given, true)
			}
		}
		return
	}
	for f := s.byConcept[pass.From]; f != none; f = s.facts[f].next {
		if x := Context(s.facts[f].owner); f <= s.turn {
			for _, l := range s.nodes[x].links {
				across(l, f, false)
			}
			for _, l := range s.nodes[x].parents {
				if s.links[l].to == x {
					across(l, f, true)
				}
			}
		}
	}
}
