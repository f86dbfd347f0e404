package naive

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"tornado/kb"
)

// A Case is a small knowledge base and a query.
type Case struct {
	Axioms  []kb.Expr
	Weights []float64 // 1 for a certain axiom
	Query   kb.Expr
}

// A World is a set of a case's axioms: bit i stands for axiom i.
type World uint32

// Has reports whether axiom i is in w.
func (w World) Has(i int) bool { return w>>i&1 != 0 }

// Without returns w less axiom i.
func (w World) Without(i int) World { return w &^ (1 << i) }

// Whole returns the world with every axiom.
func (c Case) Whole() World { return 1<<len(c.Axioms) - 1 }

// Weight returns the probability of a world.
func (c Case) Weight(w World) float64 {
	weight := 1.0
	for i, p := range c.Weights {
		if !w.Has(i) {
			p = 1 - p
		}
		weight *= p
	}
	return weight
}

// Sum returns the total probability of the worlds in which something holds.
func (c Case) Sum(holds func(World) bool) (total float64) {
	for w := range c.Whole() + 1 {
		if holds(w) {
			total += c.Weight(w)
		}
	}
	return total
}

// KB returns the case's axioms as a knowledge base in which axiom i has ID i.
func (c Case) KB() (*kb.KB, error) {
	k := kb.New()
	for i, e := range c.Axioms {
		a := kb.Axiom{Expr: e}
		if c.Weights[i] < 1 {
			a.Probabilities = []float64{c.Weights[i]}
		}
		if id, err := k.Add(a); err != nil {
			return nil, err
		} else if int(id) != i {
			return nil, fmt.Errorf("axiom %d repeats axiom %d", i, id)
		}
	}
	for _, d := range c.declarations() {
		if _, err := k.Add(kb.Axiom{Expr: d}); err != nil {
			return nil, err
		}
	}
	return k, nil
}

// declarations returns those of the data properties, which their use alone may not give away.
func (c Case) declarations() (declarations []kb.Expr) {
	for _, p := range dataProperties {
		used := false
		kb.Make(kb.UnionOf, append([]kb.Expr{c.Query}, c.Axioms...)...).Walk(func(e kb.Expr) { used = used || e.IRI() == p })
		if used {
			declarations = append(declarations, kb.Make(kb.DeclareDataProperty, kb.Named(p)))
		}
	}
	return declarations
}

// String returns the case as a file for the shell.
func (c Case) String() string {
	var b strings.Builder
	fmt.Fprintf(&b, "%% ?- prob(%v, P).\n", c.Query)
	for i, a := range c.Axioms {
		fmt.Fprintf(&b, "%v :: %v.\n", c.Weights[i], a)
	}
	for _, d := range c.declarations() {
		fmt.Fprintf(&b, "%v.\n", d)
	}
	return b.String()
}

// Entails reports whether q follows in one world.
func (c Case) Entails(w World, q kb.Expr) (bool, error) {
	var present, named []kb.Expr
	for i, a := range c.Axioms {
		if w.Has(i) {
			present = append(present, a)
		}
		if w.Has(i) && a.Op == kb.HasKey {
			named = c.individuals(q)
		}
	}
	return entails(present, q, named, maxSteps)
}

// individuals returns those that the axioms or q mention.
func (c Case) individuals(q kb.Expr) []kb.Expr {
	t, _ := newTheory(slices.Concat(each(append([]kb.Expr{q}, c.Axioms...), lower)...), nil) // whatever is unsupported is reported when it is used
	return each(t.individuals, func(i *concept) kb.Expr { return kb.Named(kb.IRI(i.name)) })
}

// A Table tells for each world whether it entails a query.
type Table []bool

// Table decides q in every world. Entailment is monotone, so only worlds near the border need a tableau.
func (c Case) Table(q kb.Expr) (Table, error) {
	table, known := make(Table, c.Whole()+1), make([]bool, c.Whole()+1)
	var failure error
	decide := func(w World) bool {
		if !known[w] && failure == nil {
			var holds bool
			holds, failure = c.Entails(w, q)
			for v := range c.Whole() + 1 {
				if holds && w&^v == 0 || !holds && v&^w == 0 {
					table[v], known[v] = holds, true
				}
			}
		}
		return table[w]
	}
	for absent := range c.Whole() + 1 {
		if w := c.Whole() &^ absent; !known[w] && decide(w) {
			for i := range c.Axioms { // a minimal world settles the most others
				if decide(w.Without(i)) {
					w = w.Without(i)
				}
			}
		}
	}
	return table, failure
}

// Holds reports whether w entails the query.
func (t Table) Holds(w World) bool { return t[w] }

// Minimal returns the minimal worlds that entail the query, in ascending order.
func (t Table) Minimal() (minimal []World) {
	for i, least := range t {
		w := World(i)
		for rest := w; rest != 0 && least; rest &= rest - 1 {
			least = !t[w.Without(bits.TrailingZeros32(uint32(rest)))]
		}
		if least {
			minimal = append(minimal, w)
		}
	}
	return minimal
}
