package bdd

import "sync"

// Probabilities are computed on lists without negated edges, as sums of products
// of positive numbers. Taking 1 − x at a negated edge would wipe out small values.

var one = Scaled{frac: 1}

// numbers lends out scratch space, since learning evaluates thousands of small
// diagrams hundreds of times each.
var numbers = sync.Pool{New: func() any { return new([]Scaled) }}

func borrow(n int) *[]Scaled {
	s := numbers.Get().(*[]Scaled)
	*s = zeroed(*s, n)
	return s
}

// Probability returns the probability that f is true. A result too small for a
// float64 is 0; [Diagram.Probability] has no such limit.
func (m *Manager) Probability(f Ref, p []float64) float64 {
	if f.constant() {
		return float64(f)
	}
	list, root := m.walk(m, f)
	space := borrow(len(list))
	defer numbers.Put(space)
	yes := *space
	yes[True] = one
	for i := 2; i < len(list); i++ {
		m.pollAt(i)
		n := list[i]
		yes[i] = expect(p[m.variable(n.label)], yes[n.lo], yes[n.hi])
	}
	return yes[root].Float()
}

// expect returns the mean of a quantity that is hi with probability p, else lo.
func expect(p float64, lo, hi Scaled) Scaled { return mix(Scale(1-p), lo, Scale(p), hi) }

// Probability returns the probability that d is true.
func (d *Diagram) Probability(p []float64) Scaled {
	space := borrow(len(d.list))
	defer numbers.Put(space)
	d.reaching(True, p, *space)
	return (*space)[d.root]
}

// reaching fills in, over zeros, the probability that each node leads to leaf.
func (d *Diagram) reaching(leaf Ref, p []float64, chance []Scaled) {
	chance[leaf] = one
	for i := 2; i < len(d.list); i++ {
		n := d.list[i]
		chance[i] = expect(p[d.vars[n.label]], chance[n.lo], chance[n.hi])
	}
}

// Gradient returns the probability that d is true, and sets grad[i] to its
// derivative by the probability of v = d.Vars()[i]. That is P(d | v) − P(d | ¬v).
func (d *Diagram) Gradient(p []float64, grad []Scaled) Scaled {
	size := len(d.list)
	space := borrow(3 * size)
	defer numbers.Put(space)
	yes, no, visit := (*space)[:size], (*space)[size:2*size], (*space)[2*size:]
	d.reaching(True, p, yes)
	d.reaching(False, p, no)
	clear(grad[:len(d.vars)])
	visit[d.root] = one
	for i := size - 1; i >= 2; i-- {
		n := d.list[i]
		// Of the two equal differences, the one between the smaller numbers keeps
		// its digits when the function is almost surely true, or false.
		gain := yes[n.hi].sub(yes[n.lo])
		if yes[n.lo].exp == 0 && yes[n.lo].frac > 0.5 {
			gain = no[n.lo].sub(no[n.hi])
		}
		grad[n.label] = mix(one, grad[n.label], visit[i], gain)
		pv := p[d.vars[n.label]]
		visit[n.lo] = mix(one, visit[n.lo], visit[i], Scale(1-pv))
		visit[n.hi] = mix(one, visit[n.hi], visit[i], Scale(pv))
	}
	return yes[d.root]
}
