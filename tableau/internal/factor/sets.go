package factor

import (
	"slices"

	"tornado/bdd"
)

// listSets returns the sets of a family, or nil if they are too many to be worth factoring. It also
// says how many members it went through.
func listSets(family *bdd.Family) (sets [][]bdd.Var, mentions int) {
	const mostMentions = 1 << 15
	for set := range family.All() {
		if mentions += len(set); mentions > mostMentions {
			return nil, mentions
		}
		sets = append(sets, set)
	}
	return sets, mentions
}

// factorSets returns the disjunction of some sets, none of which holds another. It takes out the commonest
// variable first. It uses up the sets.
func (b *table) factorSets(sets [][]bdd.Var) *Term {
	sum := b.units[or]
	for len(sets) > 0 {
		if len(sets[0]) == 0 {
			return b.units[and]
		}
		var commonest bdd.Var
		counts := map[bdd.Var]int{}
		for _, set := range sets {
			for _, v := range set {
				b.poll()
				if counts[v]++; counts[v] > counts[commonest] {
					commonest = v
				}
			}
		}
		var with, without [][]bdd.Var
		for _, set := range sets {
			if i, ok := slices.BinarySearch(set, commonest); ok {
				with = append(with, slices.Delete(set, i, i+1))
			} else {
				without = append(without, set)
			}
		}
		sum, sets = b.join(or, b.join(and, b.variable(commonest), b.factorSets(with)), sum), without
	}
	return sum
}
