package graph

import (
	"fmt"
	"slices"

	"tornado/bdd"
	"tornado/tableau/internal/datatype"
	"tornado/tableau/internal/normal"
)

// mostValues is how many values of one range are ever listed.
const mostValues = 1 << 20

var errManyValues = fmt.Errorf("the answer depends on sharing out more than %d data values, which is the limit", mostValues)

// valueRules checks that the data nodes of each individual can all have different values. With keys, that goes
// for the data nodes of all roots together.
func (t *Tableau) valueRules(nodes []*node) {
	var global []*node
	for _, x := range nodes {
		switch {
		case x.open == bdd.False:
		case x.isData && x.parent == nil && t.p.Entangled:
			global = append(global, x)
		case x.isData && x.individual != normal.Nobody:
			t.valueRule([]*node{x}, x.open)
		case !x.isData && (x.parent != nil || !t.p.Entangled):
			t.valueRule(x.dataNeighbours(t.p), x.open)
		}
	}
	t.valueRule(global, t.Care())
}

func (x *node) dataNeighbours(p *normal.Program) []*node {
	var nodes []*node
	for _, b := range x.edges {
		for i := 0; i < len(b.edges) && p.Roles[b.role].IsData; i++ {
			if y := b.edges[i].to; y.isData {
				nodes = append(nodes, y)
			}
		}
	}
	slices.SortFunc(nodes, compareNodes)
	return slices.Compact(nodes)
}

// A demand is a data node with the ranges that it is in.
type demand struct {
	*node
	ranges []held
	set    datatype.Set
	values []datatype.Value
	next   int // values before this are taken
}

// valueRule looks for a world in which some data nodes have too few values between them. Those must then merge,
// and a single one is a clash.
func (t *Tableau) valueRule(nodes []*node, worlds bdd.Ref) {
	if !slices.ContainsFunc(nodes, func(y *node) bool { return y.value == nil }) {
		return
	}
	// If all that holds in any world can hold at once, no world need be looked at.
	if short, _ := t.shortage(t.demands(nodes, func(f bdd.Ref) bool { return f != bdd.False })); short == nil {
		return
	}
	for worlds != bdd.False {
		t.Pick(worlds)
		var more []bdd.Ref
		short, values := t.shortage(t.demands(nodes, func(f bdd.Ref) bool {
			more = append(more, f)
			return t.In(f)
		}))
		if short != nil {
			t.relieve(short, values)
			return
		}
		worlds = t.M.And(worlds, t.M.OrAll(slices.DeleteFunc(more, t.In)))
	}
}

func (t *Tableau) demands(nodes []*node, holds func(bdd.Ref) bool) []*demand {
	var demands []*demand
	for _, y := range nodes {
		if t.Spend(4); !holds(y.live) {
			continue
		}
		d := &demand{node: y}
		if y.value != nil {
			d.set = datatype.Of(*y.value)
		} else {
			for _, h := range y.concepts {
				if t.meaning(h.concept).Kind == normal.InRange && holds(t.Worlds(h.atom)) {
					d.ranges = append(d.ranges, h)
				}
			}
			d.set = t.intersection(d.ranges)
		}
		demands = append(demands, d)
	}
	return demands
}

func (t *Tableau) intersection(ranges []held) datatype.Set {
	set := datatype.All()
	for _, h := range ranges {
		set = set.And(*t.p.Concepts[h.concept].Set)
	}
	return set
}

// shortage returns demands that weigh more than the values that they have between them, and the number of
// those values. By Hall's theorem there are such demands unless all can be met.
func (t *Tableau) shortage(demands []*demand) (short []*demand, values int) {
	total := 0
	for _, d := range demands {
		if n := d.set.Count(d.weight); n < d.weight {
			return []*demand{d}, n
		}
		total += d.weight
	}
	// A node with a value for everyone can choose last.
	for before := 0; before != total; {
		before = total
		demands = slices.DeleteFunc(demands, func(d *demand) bool {
			rich := d.set.Count(total) == total
			if rich {
				total -= d.weight
			}
			return rich
		})
	}
	holder := map[datatype.Value]*demand{}
	var tried map[datatype.Value]bool
	var assign func(d *demand) bool
	assign = func(d *demand) bool {
		if slices.Contains(short, d) {
			return false
		}
		short = append(short, d)
		for ; d.next < len(d.values); d.next++ {
			if v := d.values[d.next]; holder[v] == nil {
				holder[v] = d
				return true
			}
		}
		for _, v := range d.values {
			if t.Spend(1); !tried[v] {
				if tried[v] = true; assign(holder[v]) {
					holder[v] = d
					return true
				}
			}
		}
		return false
	}
	for _, d := range demands {
		d.values = d.set.Values(min(total, mostValues+1))
		if t.Spend(len(d.values)); len(d.values) > mostValues {
			t.GiveUp(errManyValues)
		}
		for range d.weight {
			if short, tried = short[:0], map[datatype.Value]bool{}; !assign(d) {
				return short, len(tried)
			}
		}
	}
	return nil, 0
}

func (t *Tableau) relieve(short []*demand, values int) {
	if d := short[0]; len(short) == 1 {
		// Fewer premises make a clause that covers more worlds.
		for i := len(d.ranges) - 1; i >= 0; i-- {
			if rest := slices.Delete(slices.Clone(d.ranges), i, i+1); t.intersection(rest).Count(values+1) == values {
				d.ranges = rest
			}
		}
	}
	if len(short) <= values {
		var crowds []crowd
		for _, d := range short {
			crowds = t.addCrowd(crowds, d.node, func(y *node) (inside []atom) {
				for _, h := range d.ranges {
					inside = append(inside, t.has(y, h.concept))
				}
				return inside
			})
		}
		t.thinOut(nil, values, crowds)
		return
	}
	var premises []atom
	var nodes []*node
	for _, d := range short {
		premises, nodes = append(premises, d.exists), append(nodes, d.node)
		for _, h := range d.ranges {
			premises = append(premises, h.atom)
		}
	}
	t.requireMerge(premises, nodes)
}
