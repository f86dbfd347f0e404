package bdd

import (
	"cmp"
	"math"
	"slices"
)

// Trim returns a monotone function of at most maxNodes decisions that implies f,
// or with up set is implied by it, and whose probability is near that of f. The
// function f must be monotone.
//
// It fixes variables, to false or with up to true, those first that cost the least
// probability for the nodes they free. Cutting off single nodes would be finer, but
// the result would not be monotone, and mending that can make it larger than f.
func (m *Manager) Trim(f Ref, p []float64, maxNodes int, up bool) Ref {
	maxNodes = max(maxNodes, 0)
	if m.size(f) <= maxNodes {
		return f
	}
	// The drafts are made elsewhere, so that they do not use up the budget of m.
	draft := m.scratch(m.vars)
	for d := m.Freeze(f, nil); ; {
		// Go only part of the way, because fixing one variable changes the worth of others.
		excess := d.Len() - 2 - maxNodes
		goal := max(excess/8, min(excess, d.Len()/64), 1)
		// Fixing a variable can free far more nodes than test it. Then try with fewer.
		for labels := d.dispensable(p, goal, up); ; labels = labels[:len(labels)/2] {
			m.poll()
			draft.Reset(m.vars)
			draft.levelOf, draft.varAt = m.levelOf, m.varAt
			f = draft.thaw(d, labels, up)
			if len(labels) == 1 || d.Len()-2-draft.size(f) <= 4*goal {
				break
			}
		}
		if d = draft.Freeze(f, nil); d.Len()-2 <= maxNodes {
			return m.Import(draft, f, nil)
		}
	}
}

// thaw builds d, which has the order of m, with some labels set to value.
func (m *Manager) thaw(d *Diagram, labels []int, value bool) Ref {
	fixed := make([]bool, len(d.vars))
	for _, label := range labels {
		fixed[label] = true
	}
	refs := make([]Ref, len(d.list))
	refs[True] = True
	for i := 2; i < len(d.list); i++ {
		m.pollAt(i)
		switch n := d.list[i]; {
		case !fixed[n.label]:
			refs[i] = m.decide(int32(m.Level(d.vars[n.label])), refs[n.lo], refs[n.hi])
		case value:
			refs[i] = refs[n.hi]
		default:
			refs[i] = refs[n.lo]
		}
	}
	return refs[d.root]
}

// dispensable returns the labels to fix in order to lose goal nodes, the cheapest first.
func (d *Diagram) dispensable(p []float64, goal int, up bool) []int {
	width := make([]int, len(d.vars))
	for _, n := range d.list[2:] {
		width[n.label]++
	}
	loss := make([]Scaled, len(d.vars))
	whole := d.Gradient(p, loss)
	labels := make([]int, len(d.vars))
	price := make([]float64, len(d.vars))
	for i, v := range d.vars {
		chance := p[v]
		if up {
			chance = 1 - chance
		}
		labels[i], loss[i] = i, loss[i].Mul(Scale(chance))
		if price[i] = math.Inf(-1); loss[i].frac > 0 {
			price[i] = loss[i].Log() - math.Log(float64(width[i]))
		}
	}
	// Variables that stand in for one another each look cheap. Sparing one path
	// keeps them from all going at once.
	for _, label := range d.likeliestPath(p, up) {
		price[label] = math.Inf(1)
	}
	slices.SortStableFunc(labels, func(a, b int) int { return cmp.Compare(price[a], price[b]) })

	n := 0
	for ; goal > 0; n++ {
		goal -= width[labels[n]]
	}
	// For the same reason, fix fewer if together they cost far more than apart.
	for least := max(n/16, 1); n > least; n /= 2 {
		q, apart := slices.Clone(p), whole.Mul(Scale(1e-9)) // the last covers rounding
		for _, label := range labels[:n] {
			apart = apart.add(loss[label])
			if q[d.vars[label]] = 0; up {
				q[d.vars[label]] = 1
			}
		}
		together := whole.sub(d.Probability(q))
		if together.frac = math.Abs(together.frac); together.Cmp(apart.add(apart)) <= 0 {
			break
		}
	}
	return labels[:n]
}

// likeliestPath returns the labels of the likeliest set of variables that makes the
// monotone d true by being true, or with dual set false by being false.
func (d *Diagram) likeliestPath(p []float64, dual bool) []int32 {
	edges := func(n decision) (skip, take uint32, cost float64) {
		if dual {
			return n.hi, n.lo, -math.Log1p(-p[d.vars[n.label]])
		}
		return n.lo, n.hi, -math.Log(p[d.vars[n.label]])
	}
	rest := make([]float64, len(d.list))
	if dual {
		rest[True] = math.Inf(1)
	} else {
		rest[False] = math.Inf(1)
	}
	for i := 2; i < len(d.list); i++ {
		skip, take, cost := edges(d.list[i])
		rest[i] = min(rest[skip], cost+rest[take])
	}
	var path []int32
	for at := d.root; at >= 2; {
		skip, take, _ := edges(d.list[at])
		if rest[at] == rest[skip] {
			at = skip
		} else {
			path, at = append(path, d.list[at].label), take
		}
	}
	return path
}
