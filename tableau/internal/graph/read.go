package graph

import (
	"fmt"
	"iter"
	"slices"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/normal"
	"tornado/tableau/internal/search"
)

func (t *Tableau) holds(a atom) bool { return a != noAtom && t.Worlds(a) == bdd.True }

// survivor returns the node that x has been merged into, or x.
func (t *Tableau) survivor(x *node) *node {
	for _, merge := range x.merges {
		if t.holds(merge.atom) {
			return t.survivor(merge.to)
		}
	}
	return x
}

// Has reports, once a model is found, whether an individual may have a concept in it, and whether that rests
// on no choice.
func (t *Tableau) Has(a normal.Individual, c normal.Concept) (inModel, always bool) {
	x := t.roots[a]
	if x == nil {
		return true, false
	}
	own := t.woken(x, c)
	return t.holds(t.woken(t.survivor(x), c)), own != noAtom && t.Certain(own)
}

// Concepts yields, once a model is found, the concepts that an individual has in it.
func (t *Tableau) Concepts(a normal.Individual) iter.Seq[normal.Concept] {
	return func(yield func(normal.Concept) bool) {
		for _, h := range t.survivor(t.roots[a]).concepts {
			if h.concept >= 0 && t.holds(h.atom) && !yield(h.concept) {
				return
			}
		}
	}
}

// Literals returns, once a model is found, the data values of an individual that the model cannot do without.
func (t *Tableau) Literals(a normal.Individual) []kb.Expr {
	demands, total := t.demands(t.survivor(t.roots[a]).dataNeighbours(t.p), t.In), 0
	for _, d := range demands {
		total += d.weight
	}
	var literals []kb.Expr
	for _, d := range demands {
		if d.individual != normal.Nobody {
			literals = append(literals, t.p.IndividualExpr(d.individual))
		} else if limit := min(total, mostValues) + 1; d.set.Count(limit) < limit {
			for _, v := range d.set.Values(limit) {
				if text, datatype, language := v.Literal(); datatype == "" {
					literals = append(literals, kb.Tagged(text, language))
				} else {
					literals = append(literals, kb.Typed(text, kb.IRI(datatype)))
				}
			}
		}
	}
	return literals
}

// A Refutation is a set of steps that cannot all be true.
type Refutation struct {
	Facts []Fact
	Steps []Step
}

// A Fact is an assertion about individuals or unnamed nodes: "_:x" is the query's own, and "_:1" another.
type Fact struct {
	Expr   kb.Expr
	Hidden bool // it is bookkeeping
}

// A Step says that if all of some facts hold, so does one of some others.
type Step struct {
	If, Then []int
	Axioms   []kb.ID
	Assumed  bool // it comes from denying the query
}

// Refutation spells out the clauses of a proof.
func (t *Tableau) Refutation(proof []*search.Clause) Refutation {
	var r Refutation
	type factKey struct {
		text string
		atom atom
	}
	names, index := namer{}, map[factKey]int{}
	facts := func(atoms []atom) (list []int) {
		for _, a := range atoms {
			// A class and its twin are one fact to a reader.
			fact := t.fact(a, names)
			key := factKey{text: fact.Expr.String()}
			if fact.Hidden || t.assertions[a].y != nil {
				key.atom = a
			}
			i, ok := index[key]
			if !ok {
				i, index[key] = len(r.Facts), len(r.Facts)
				r.Facts = append(r.Facts, fact)
			}
			if !slices.Contains(list, i) {
				list = append(list, i)
			}
		}
		return list
	}
	for _, c := range proof {
		premises, conclusions := c.Atoms()
		step := Step{If: facts(premises), Then: facts(conclusions), Assumed: slices.Contains(t.assumed, c)}
		if c.Axiom != normal.NoAxiom {
			step.Axioms = []kb.ID{c.Axiom}
		}
		if !slices.ContainsFunc(step.Then, func(i int) bool { return slices.Contains(step.If, i) }) {
			r.Steps = append(r.Steps, step)
		}
	}
	return r
}

// A namer numbers the unnamed nodes as they come up.
type namer map[*node]kb.Expr

func (t *Tableau) name(x *node, names namer) kb.Expr {
	switch {
	case x.individual != normal.Nobody && !t.p.Individuals[x.individual].Fresh:
		return t.p.IndividualExpr(x.individual)
	case x.id == 0:
		return kb.Named("_:x")
	}
	if _, ok := names[x]; !ok {
		names[x] = kb.Named(kb.IRI(fmt.Sprintf("_:%d", len(names)+1)))
	}
	return names[x]
}

func (t *Tableau) fact(a atom, names namer) Fact {
	as := t.assertions[a]
	if as.x == nil {
		return Fact{kb.Make(kb.ClassAssertion, kb.Named(kb.Thing), kb.Named("_:x")), true}
	}
	x := t.name(as.x, names)
	switch {
	case as.y == nil:
		class, shown := t.class(as.concept)
		return Fact{kb.Make(kb.ClassAssertion, class, x), !shown}
	case as.role == normal.Same:
		return Fact{Expr: kb.Make(kb.SameIndividual, x, t.name(as.y, names))}
	}
	return Fact{Expr: kb.Make(kb.PropertyAssertion, t.p.RoleExpr(as.role), x, t.name(as.y, names))}
}

func (t *Tableau) class(c normal.Concept) (e kb.Expr, shown bool) {
	switch {
	case c == denied:
		goal, _ := t.p.Expr(t.goal)
		return kb.Make(kb.ComplementOf, goal), true
	case c < denied || c == normal.Thing:
		return kb.Named(kb.Thing), false
	}
	return t.p.Expr(c)
}

// A Model is the graph as the search left it.
type Model struct {
	Nodes []Node
	Edges []Edge
}

// A Node is an element of a Model.
type Node struct {
	Name      kb.IRI
	Classes   []kb.Expr
	BlockedBy kb.IRI
	Clash     bool
}

// An Edge joins two nodes of a Model, by their indexes.
type Edge struct {
	From, To int
	Property kb.Expr
}

// Model returns the nodes that have not been merged away. A proof, if there is one, says where the clashes are.
func (t *Tableau) Model(proof []*search.Clause) Model {
	var m Model
	names, index, clashes := namer{}, map[*node]int{}, map[*node]bool{}
	shown := t.holds
	if proof != nil { // a refuted branch has been undone, so show what the proof saw
		used := map[atom]bool{}
		for _, c := range proof {
			premises, conclusions := c.Atoms()
			for _, a := range slices.Concat(premises, conclusions) {
				used[a] = true
			}
			if len(conclusions) == 0 && len(premises) > 0 {
				clashes[t.assertions[premises[0]].x] = true
			}
		}
		shown = func(a atom) bool { return used[a] || t.holds(a) }
	}
	label := func(x *node) kb.IRI {
		e := t.name(x, names)
		if e.Op == kb.Literal {
			return kb.IRI(e.String())
		}
		return e.IRI()
	}
	for _, x := range t.nodes {
		_, parentShown := index[x.parent]
		visible := slices.ContainsFunc(x.concepts, func(h held) bool { return shown(h.atom) })
		if !visible || x.parent != nil && !parentShown || proof == nil && t.survivor(x) != x {
			continue
		}
		n := Node{Name: label(x), Clash: clashes[x]}
		for _, h := range x.concepts {
			if class, ok := t.class(h.concept); ok && shown(h.atom) && (!t.meaning(h.concept).Loose || t.Certain(h.atom)) &&
				!slices.ContainsFunc(n.Classes, class.Equal) {
				n.Classes = append(n.Classes, class)
			}
		}
		if y := x.blocker; y != nil && proof == nil {
			n.BlockedBy = label(y)
		}
		index[x], m.Nodes = len(m.Nodes), append(m.Nodes, n)
	}
	for a, as := range t.assertions {
		from, ok := index[as.x]
		if to, both := index[as.y]; ok && both && shown(atom(a)) {
			property := kb.Named(kb.OWL + "sameAs")
			if as.role != normal.Same {
				property = t.p.RoleExpr(as.role)
			}
			m.Edges = append(m.Edges, Edge{from, to, property})
		}
	}
	return m
}
