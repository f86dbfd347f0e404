package naive

import (
	"slices"

	"tornado/kb"
)

// A role is a property (even) or its inverse (odd).
type role int

const (
	universal role = 0
	empty     role = 2
)

func (r role) inverse() role {
	if r == universal {
		return r
	}
	return r ^ 1
}

// An inclusion says that a path along the chain is an edge of the role.
type inclusion struct {
	chain []role
	role  role
}

func (t *theory) role(e kb.Expr) role {
	if e.Op == kb.InverseOf {
		return t.role(e.Args[0]).inverse()
	}
	r, ok := t.roles[e.IRI()]
	if !ok {
		r = role(2 * len(t.roles))
		t.roles[e.IRI()] = r
	}
	return r
}

func (t *theory) includeRoles(super role, chain ...role) {
	if super == universal {
		return
	}
	if slices.Contains(chain, universal) {
		t.err = ErrUnsupported
	}
	back := each(chain, role.inverse)
	slices.Reverse(back)
	t.inclusions = append(t.inclusions, inclusion{chain, super}, inclusion{back, super.inverse()})
}

func (t *theory) equateRoles(r, s role) { t.includeRoles(r, s); t.includeRoles(s, r) }

// closeRoles fills in t.below and t.automata.
func (t *theory) closeRoles() {
	n := role(2 * len(t.roles))
	for r := range n {
		t.below = append(t.below, make([]bool, n))
		t.below[r][r] = true
	}
	for _, in := range t.inclusions {
		if len(in.chain) == 1 {
			t.below[in.chain[0]][in.role] = true
		}
	}
	for via := range n {
		for r := range n {
			for s := range n {
				t.below[r][s] = t.below[r][s] || t.below[r][via] && t.below[via][s]
			}
		}
	}
	for r := range n {
		t.automata[r] = new(state)
		t.connect(t.automata[r], &state{final: true}, r, 0)
	}
}

// A state belongs to the automaton that accepts the paths which imply a role.
type state struct {
	final bool
	free  []*state // reached without following an edge
	role  role     // followed to reach next
	next  *state   // may be nil
}

// connect lets the paths that imply r lead from one state to another.
func (t *theory) connect(from, to *state, r role, depth int) {
	if depth > len(t.below) { // the hierarchy is not regular
		t.err = ErrUnsupported
	}
	if t.err != nil {
		return
	}
	last := &state{free: []*state{to}}
	first := &state{role: r, next: last}
	from.free = append(from.free, first)
	same := func(s role) bool { return t.below[r][s] && t.below[s][r] }
	for _, in := range t.inclusions {
		if !same(in.role) {
			continue
		}
		start, end, path := first, last, in.chain
		if same(path[0]) {
			start, path = last, path[1:]
		}
		if n := len(path); n > 0 && same(path[n-1]) {
			end, path = first, path[:n-1]
		}
		for _, s := range path {
			next := new(state)
			t.connect(start, next, s, depth+1)
			start = next
		}
		start.free = append(start.free, end)
	}
}

type position struct {
	state *state
	goal  *concept
}

// along returns the concept that carries goal from a state to the ends of the accepted paths.
func (t *theory) along(s *state, goal *concept) *concept {
	at := position{s, goal}
	if t.alongs[at] == nil {
		t.alongs[at] = t.intern(concept{kind: along, state: s, parts: []*concept{goal}})
	}
	return t.alongs[at]
}
