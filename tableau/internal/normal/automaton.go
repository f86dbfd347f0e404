package normal

import (
	"fmt"
	"slices"

	"tornado/kb"
)

// A chain is a path of roles that implies another role.
type chain struct {
	path  []Role
	axiom kb.ID
}

// The states of an automaton are hidden concepts, its ε-moves are rules that carry their axiom, and its
// other moves are passes. So each world sees the automaton of its own axioms.
type automata struct {
	states   map[stateKey]Concept
	building []Role // the roles whose automata are under way, outermost first
	first    int    // the number of concepts when the outermost began
}

type stateKey struct {
	role Role
	to   Concept
}

const (
	mostStates = 200_000 // in one automaton
	// An irregular role is unrolled within itself this often, while its automaton is this small.
	mostUnrollings, mostUnrolledStates = 6, 2000
)

func (p *Program) addChain(path []Role, super Role, axiom kb.ID) {
	mirror := make([]Role, len(path))
	for i, r := range path {
		mirror[len(path)-1-i] = r.Inverse()
	}
	for role, path := range [2][]Role{path, mirror} {
		info := &p.Roles[super^Role(role)]
		info.chains, info.complex = append(info.chains, chain{path, axiom}), true
	}
}

// seal works out which roles are simple, now that all inclusions are known.
func (p *Program) seal() {
	var spread func(r Role)
	spread = func(r Role) {
		for _, super := range p.Roles[r].Supers {
			if !p.Roles[super.Role].complex {
				p.Roles[super.Role].complex = true
				spread(super.Role)
			}
		}
	}
	for r := range Role(len(p.Roles)) {
		if p.Roles[r].complex {
			spread(r)
		}
	}
	p.sealed = true
	for r := Role(2); int(r) < len(p.Roles); r += 2 {
		p.checkRegular(r)
		if name := p.Roles[r].name; name == kb.BottomObjectProperty || name == kb.BottomDataProperty {
			p.pass(Thing, r, Nothing, NoAxiom)
		}
	}
}

func (p *Program) checkRegular(r Role) {
	for _, c := range p.Roles[r].chains {
		if slices.ContainsFunc(c.rest(r), func(s Role) bool { return p.rests(s, r, true, map[Role]bool{}) }) {
			p.current = c.axiom
			p.caveat(fmt.Sprintf("the property chains for %s are not regular, which OWL 2 DL forbids; they are followed to a limited depth", p.Roles[r].name.Local()))
		}
	}
}

// rest returns the path of a chain for r without the r at an end, which an automaton can follow by a loop.
func (c chain) rest(r Role) []Role {
	switch last := len(c.path) - 1; {
	case c.path[0] == r && last == 1 && c.path[1] == r:
		return nil
	case c.path[0] == r:
		return c.path[1:]
	case c.path[last] == r:
		return c.path[:last]
	}
	return c.path
}

// rests reports whether s is r or has it below, through subroles and, if asked, through chains.
func (p *Program) rests(s, r Role, chains bool, seen map[Role]bool) bool {
	if s == r || seen[s] || !p.Roles[s].complex {
		return s == r
	}
	seen[s] = true
	below := func(t Role) bool { return p.rests(t, r, chains, seen) }
	return slices.ContainsFunc(p.Roles[s].subs, func(sub Relative) bool { return below(sub.Role) }) ||
		chains && slices.ContainsFunc(p.Roles[s].chains, func(c chain) bool { return slices.ContainsFunc(c.path, below) })
}

// pass makes a node with from hand to to the end of every path that implies r.
func (p *Program) pass(from Concept, r Role, to Concept, axiom kb.ID) {
	switch {
	case !p.Roles[r].complex:
		p.step(from, r, to, axiom)
	case to == Thing:
	case from != Thing:
		p.implies(from, p.every(r, to), axiom)
	default:
		p.implies(p.body(p.atLeast(1, r.Inverse(), truth)), to, axiom)
	}
}

// startsPath makes c follow at every node where a path that implies r begins. All domains and ranges come
// down to this, and it needs far less than an automaton for r: the last step of a chain and the subroles
// have such concepts of their own, and a chain that begins with r adds nothing.
func (p *Program) startsPath(r Role, c Concept) {
	p.step(Thing, r.Inverse(), c, NoAxiom)
	for _, sub := range p.Roles[r].subs {
		if p.Roles[sub.Role].complex {
			p.implies(p.body(p.atLeast(1, sub.Role, truth)), c, sub.Axiom)
		}
	}
	for _, chain := range p.Roles[r].chains {
		if chain.path[0] == r {
			continue
		}
		last, next := len(chain.path)-1, c
		for _, s := range chain.path[:last] {
			next = p.every(s.Inverse(), next)
		}
		p.implies(p.body(p.atLeast(1, chain.path[last], truth)), next, chain.axiom)
	}
}

// every returns a concept that implies ∀r.to.
func (p *Program) every(r Role, to Concept) Concept {
	a, key := &p.automata, stateKey{r, to}
	start, ok := a.states[key]
	if ok {
		return start
	}
	if len(a.building) == 0 {
		a.first = len(p.Concepts)
	}
	start = p.hidden()
	a.states[key] = start
	unrolled := 0
	for _, outer := range a.building {
		if outer == r {
			unrolled++
		}
	}
	if unrolled > mostUnrollings || unrolled > 0 && len(p.Concepts)-a.first > mostUnrolledStates {
		p.step(start, r, to, NoAxiom) // checkRegular has said so
		return start
	}
	a.building = append(a.building, r)
	p.unfold(nil, frame{role: r, start: start, axiom: NoAxiom}, to)
	a.building = a.building[:len(a.building)-1]
	return start
}

// A frame is the automaton of one role within a ring of roles that include each other.
type frame struct {
	role       Role
	start, end Concept
	axiom      kb.ID // includes it in the frame before
}

// unfold adds the moves from f.start to to. The frames of outer are those that lead to it by inclusions.
func (p *Program) unfold(outer []frame, f frame, to Concept) {
	r := f.role
	info := p.Roles[r]
	if info.complex && len(p.Concepts)-p.automata.first > mostStates {
		p.oversized(p.automata.building[0])
		info = RoleInfo{}
	}
	inRing := func(sub Relative) bool { return !p.isIdle(sub.Role, r) && p.rests(sub.Role, r, false, map[Role]bool{}) }
	if f.end = to; info.complex && (slices.ContainsFunc(info.subs, inRing) ||
		slices.ContainsFunc(info.chains, func(c chain) bool { return c.path[0] == r })) {
		f.end = p.hidden()
		p.implies(f.end, to, NoAxiom)
	}
	p.step(f.start, r, f.end, NoAxiom)
	for _, c := range info.chains {
		from, next := f.start, f.end
		switch rest := c.rest(r); {
		case rest == nil:
			from, next = f.end, f.start
		case c.path[0] == r:
			from = f.end
		case len(rest) < len(c.path):
			next = f.start
		}
		for _, s := range slices.Backward(c.rest(r)) {
			next = p.every(s, next)
		}
		p.implies(from, next, c.axiom)
	}
	outer = append(slices.Clip(outer), f)
	for _, sub := range info.subs {
		switch i := slices.IndexFunc(outer, func(f frame) bool { return f.role == sub.Role }); {
		case p.isIdle(sub.Role, r): // its edges become edges of r
		case i >= 0:
			p.closeRing(outer[i:], sub.Axiom)
		case inRing(sub):
			inner := frame{role: sub.Role, start: p.hidden(), axiom: sub.Axiom}
			p.implies(f.start, inner.start, sub.Axiom)
			p.unfold(outer, inner, f.end)
		default:
			p.implies(f.start, p.every(sub.Role, f.end), sub.Axiom)
		}
	}
}

// isIdle reports that a subrole of r brings no paths of its own: it is simple, or just another name for r.
func (p *Program) isIdle(sub, r Role) bool {
	return len(p.Roles[sub].chains) == 0 &&
		!slices.ContainsFunc(p.Roles[sub].subs, func(s Relative) bool { return s.Role != r && p.Roles[s.Role].complex })
}

// closeRing joins the last frame to the first, whose role axiom includes in it. In the worlds that have
// every inclusion of the ring the two roles are equal, and may share their states.
func (p *Program) closeRing(ring []frame, axiom kb.ID) {
	first, last := ring[0], ring[len(ring)-1]
	p.implies(last.start, first.start, axiom)
	from := first.end
	for _, f := range ring[1:] {
		next := p.hidden()
		p.implies(from, next, f.axiom)
		from = next
	}
	p.implies(from, last.end, axiom)
}
