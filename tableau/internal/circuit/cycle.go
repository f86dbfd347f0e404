package circuit

import (
	"context"
	"math/bits"
	"slices"
)

// mostReturns is how often one sweep over a cycle may go back to a gate.
const mostReturns = 6

// settle brings the gates of one block to their least fixed point. A sweep goes back at once to a gate that is
// out of date, so a label is mostly complete before the rest of a long cycle hears of it. Doing so without
// limit could follow every path separately.
func (e *Evaluation) settle(block []Gate) error {
	if len(block) == 1 {
		e.update(block[0])
		return nil
	}
	block, users := e.c.byDistance(block)
	stale, postponed := make([]uint64, (len(block)+63)/64), make([]int, len(block))
	for i := range postponed {
		postponed[i] = i
	}
	for steps := 0; len(postponed) > 0; {
		for _, i := range postponed {
			stale[i/64] |= 1 << (i % 64)
		}
		postponed = postponed[:0]
		visits := make([]uint8, len(block))
		for word := 0; word < len(stale); steps++ {
			if steps%1024 == 0 && e.ctx.Err() != nil {
				return context.Cause(e.ctx)
			}
			if stale[word] == 0 {
				word++
				continue
			}
			i := word*64 + bits.TrailingZeros64(stale[word])
			stale[word] &= stale[word] - 1
			if visits[i] > mostReturns {
				postponed = append(postponed, i)
			} else if visits[i]++; e.update(block[i]) {
				for _, k := range users[i] {
					stale[k/64] |= 1 << (k % 64)
					word = min(word, k/64)
				}
			}
		}
	}
	return nil
}

// byDistance orders the gates of a cycle by the length of their shortest derivation within it, and leaves out
// those that have none. It also returns, for each, the places of the gates that use it.
func (c *Circuit) byDistance(block []Gate) (order []Gate, users [][]int) {
	const unplaced = -1
	place, usedBy := make(map[Gate]int, len(block)), make(map[Gate][]Gate, len(block))
	for _, g := range block {
		place[g] = unplaced
	}
	ready := func(g Gate) bool {
		return slices.ContainsFunc(c.termsOf(g), func(t term) bool {
			inputs := c.inputsOf(&t)
			if c.gates[g].substitutes {
				inputs = inputs[:1] // it may do without its fillers
			}
			return !slices.ContainsFunc(inputs, func(in Gate) bool { return place[in] == unplaced })
		})
	}
	consider := func(g Gate) {
		if place[g] == unplaced && ready(g) {
			place[g], order = len(order), append(order, g)
		}
	}
	for _, g := range block {
		for _, t := range c.termsOf(g) {
			for _, in := range c.inputsOf(&t) {
				if _, inside := place[in]; inside {
					usedBy[in] = append(usedBy[in], g)
				}
			}
		}
	}
	// The entries are found first, or the order of the block would count as distance.
	for _, g := range slices.DeleteFunc(slices.Clone(block), func(g Gate) bool { return !ready(g) }) {
		consider(g)
	}
	for i := 0; i < len(order); i++ {
		for _, g := range usedBy[order[i]] {
			consider(g)
		}
	}
	users = make([][]int, len(order))
	for i, in := range order {
		for _, g := range usedBy[in] {
			if place[g] != unplaced {
				users[i] = append(users[i], place[g])
			}
		}
	}
	return order, users
}
