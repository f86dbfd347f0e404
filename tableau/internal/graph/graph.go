package graph

import (
	"context"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/datatype"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

type atom = search.Atom

const noAtom atom = -1

// Levels order the nodes for merging: a node is merged into one of a lower level.
const (
	literalLevel = iota
	individualLevel
	freshLevel           // and above it the roots that the rules make
	treeLevel  = 1 << 24 // plus the depth
)

type node struct {
	id         int32
	level      int32
	parent     *node // nil for a root
	origin     *node // the node whose existential made it; a data node made for a root is itself a root
	some       normal.Concept
	witnesses  *witnesses // those that it is one of, if it is
	weight     int        // how many alike nodes it stands for
	individual normal.Individual
	value      *datatype.Value
	isData     bool
	exists     atom

	// What has woken so far.
	concepts []held
	present  [4]uint64 // a Bloom filter of concepts
	limits   []held
	handed   []held // the concepts that its parent passes to it
	edges    []bundle
	merges   []edge // into lower nodes
	flows    []edge // where its concepts are copied to

	// As of the last survey.
	live, open bdd.Ref
	blocker    *node // the last node that it needed to be blocked in every world
}

type held struct {
	concept normal.Concept
	atom    atom
}

type edge struct {
	to   *node
	atom atom
}

// A bundle holds the edges of one node over one role.
type bundle struct {
	role  normal.Role
	edges []edge
}

func (x *node) over(r normal.Role) []edge {
	for i := range x.edges {
		if x.edges[i].role == r {
			return x.edges[i].edges
		}
	}
	return nil
}

// denied holds of the individual that must lack the goal. The concepts below it each mark one witness.
const denied normal.Concept = -1

func (x *node) marker() normal.Concept { return denied - 1 - normal.Concept(x.id) }

// An assertion is what an atom says: x has a concept, or an edge to y. With no x it is a mere switch.
type assertion struct {
	x, y    *node
	concept normal.Concept
	role    normal.Role
}

type edgeKey struct {
	x, y int32
	role normal.Role
}

// A Tableau decides one denial, or the consistency of a whole program.
type Tableau struct {
	*search.Solver

	p        *normal.Program
	view     normal.View
	goal     normal.Concept
	relevant normal.Relevance

	nodes      []*node
	slab       []node
	roots      map[normal.Individual]*node
	assertions []assertion // by atom
	concepts   map[uint64]atom
	edges      map[edgeKey]atom
	members    map[[2]int32][]atom // by node and disjoint group
	burdens    map[normal.Concept]int32
	assumed    []*search.Clause
	whole      bool // every individual is in the graph

	survey
	scratch [2][]atom
}

// New returns an empty tableau. It only reads the program.
func New(ctx context.Context, p *normal.Program, view normal.View, mode search.Mode, maxNodes int) *Tableau {
	t := &Tableau{
		p: p, view: view, roots: map[normal.Individual]*node{},
		concepts: map[uint64]atom{}, edges: map[edgeKey]atom{}, assertions: make([]assertion, 0, 32),
	}
	t.Solver = search.New(ctx, t, view, mode, maxNodes)
	return t
}

// Suppose adds a denial. Individuals are brought in as it reaches them, so a conflict among the others goes unseen.
// Only the relevant concepts are derived.
func (t *Tableau) Suppose(d normal.Denial, relevant normal.Relevance) {
	t.relevant = relevant
	x := t.root(d.At)
	t.assumed = append(t.assumed, t.conclude(normal.NoAxiom, x, d.Start))
	if t.goal = d.Goal; d.Goal != normal.Nothing {
		t.assumed = append(t.assumed, t.conclude(normal.NoAxiom, x, denied))
	}
	for i := range d.Facts {
		t.assumed = append(t.assumed, t.assert(&d.Facts[i]))
	}
	if len(d.Facts) > 0 && t.p.Entangled {
		t.AddIndividuals()
	}
}

// AddIndividuals brings in every individual.
func (t *Tableau) AddIndividuals() {
	if t.whole {
		return
	}
	t.whole = true
	for a := range t.p.Individuals {
		if info := &t.p.Individuals[a]; !info.Fresh && !info.IsData {
			t.root(normal.Individual(a))
		}
	}
}

func (t *Tableau) root(a normal.Individual) *node {
	x := t.roots[a]
	if x != nil {
		return x
	}
	info := &t.p.Individuals[a]
	x = t.newNode(individualLevel, info.IsData)
	x.individual, x.value, t.roots[a] = a, info.Value, x
	if info.Value != nil {
		x.level = literalLevel
	} else if info.Fresh {
		x.level = freshLevel
	}
	t.Add(normal.NoAxiom, nil, []atom{x.exists})
	return x
}

// load adds what is asserted of an individual.
func (t *Tableau) load(a normal.Individual) {
	info := &t.p.Individuals[a]
	if info.Shared || t.p.Entangled && !info.Fresh {
		t.AddIndividuals()
	}
	for _, i := range info.Facts {
		switch f := &t.p.Facts[i]; {
		case t.view.Of(f.Axiom) == normal.Absent, !t.relevant.Matters(f.Concept):
		case f.Subject == a:
			t.assert(f)
		default:
			t.root(f.Subject)
		}
	}
}

func (t *Tableau) assert(f *normal.Fact) *search.Clause {
	x := t.root(f.Subject)
	if f.Object == normal.Nobody {
		return t.conclude(f.Axiom, x, f.Concept)
	}
	if f.Role == normal.Same {
		return t.equate(f.Axiom, x, t.root(f.Object))
	}
	return t.Add(f.Axiom, nil, []atom{t.edge(x, t.root(f.Object), f.Role)})
}

func (t *Tableau) newNode(level int32, isData bool) *node {
	if len(t.slab) == 0 {
		t.slab = make([]node, min(2+len(t.nodes), 256))
	}
	x := &t.slab[0]
	*x = node{id: int32(len(t.nodes)), level: level, weight: 1, individual: normal.Nobody, isData: isData}
	t.slab, t.nodes = t.slab[1:], append(t.nodes, x)
	sort := normal.Thing
	if isData {
		sort = normal.Datum
	}
	x.exists = t.newAtom(assertion{x: x, concept: sort}, int32(sort))
	t.Spend(4)
	return x
}

func (t *Tableau) newAtom(a assertion, kind int32) atom {
	t.assertions = append(t.assertions, a)
	return t.NewAtom(kind)
}

func conceptKey(x *node, c normal.Concept) uint64 { return uint64(x.id)<<32 | uint64(uint32(c)) }

// has returns the atom for x having a concept.
func (t *Tableau) has(x *node, c normal.Concept) atom {
	if c == normal.Thing || c == normal.Datum {
		return x.exists
	}
	a, ok := t.concepts[conceptKey(x, c)]
	if !ok {
		a = t.newAtom(assertion{x: x, concept: c}, max(0, int32(c)))
		t.concepts[conceptKey(x, c)] = a
	}
	return a
}

// woken returns the atom for x having a concept if it is awake, or noAtom.
func (t *Tableau) woken(x *node, c normal.Concept) atom {
	if c == normal.Thing || c == normal.Datum {
		if x.isData == (c == normal.Datum) && t.Awake(x.exists) {
			return x.exists
		}
	} else if x.present[c>>6&3]&(1<<(c&63)) != 0 {
		if a, ok := t.concepts[conceptKey(x, c)]; ok && t.Awake(a) {
			return a
		}
	}
	return noAtom
}

func keyOf(x, y *node, r normal.Role) edgeKey {
	if r&1 != 0 {
		return edgeKey{y.id, x.id, r.Inverse()}
	}
	return edgeKey{x.id, y.id, r}
}

// edge returns the atom for an edge, which is also that of its inverse.
func (t *Tableau) edge(x, y *node, r normal.Role) atom {
	key := keyOf(x, y, r)
	a, ok := t.edges[key]
	if !ok {
		a = t.newAtom(assertion{x: t.nodes[key.x], y: t.nodes[key.y], role: key.role}, 0)
		t.edges[key] = a
	}
	return a
}

// conclude adds the clause that the premises give x a concept.
func (t *Tableau) conclude(axiom kb.ID, x *node, c normal.Concept, premises ...atom) *search.Clause {
	if c == normal.Nothing {
		return t.Add(axiom, premises, nil)
	}
	return t.Add(axiom, premises, []atom{t.has(x, c)})
}
