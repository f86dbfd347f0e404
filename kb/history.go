package kb

import "slices"

// undoSteps is how many edits can always be undone. Older ones are let go, to keep memory level.
const undoSteps = 1000

// A Change counts the axioms that an edit added, removed, and gave other probabilities or annotations.
type Change struct{ Added, Removed, Changed int }

// The history is a trail of old values with marks in it. Appended axioms need no entry: a mark knows how
// many there were.
type history struct {
	trail []entry
	steps []mark // where each finished edit began
	open  []mark // the same for the edits in progress
}

type mark struct {
	trail, steps int
	axioms       ID
}

// An entry restores an axiom, or anything else if it has a function.
type entry struct {
	id      ID
	old     *Axiom
	restore func()
}

func (h *history) recordAxiom(id ID, old *Axiom) {
	if id < h.open[len(h.open)-1].axioms {
		h.trail = append(h.trail, entry{id: id, old: old})
	}
}

func (h *history) record(restore func()) { h.trail = append(h.trail, entry{restore: restore}) }

// Edit runs change as a transaction: if it returns an error or panics, the knowledge base is as it was.
// Otherwise all it did is one step for Undo. Edits nest.
func (k *KB) Edit(change func() error) error {
	h := &k.history
	start := mark{len(h.trail), len(h.steps), ID(len(k.axioms))}
	h.open = append(h.open, start)
	done := false
	defer func() {
		h.open, h.steps = h.open[:len(h.open)-1], h.steps[:start.steps]
		switch {
		case !done:
			k.rollBack(start)
		case len(h.trail) > start.trail || int(start.axioms) < len(k.axioms):
			h.steps = append(h.steps, start)
			h.forgetOldSteps()
			k.settle()
		}
	}()
	err := change()
	done = err == nil
	return err
}

// edit is Edit for a change that cannot fail.
func (k *KB) edit(change func()) {
	_ = k.Edit(func() error { change(); return nil })
}

// Undo takes back the last edit, and says what that had done. Inside an Edit it reaches only as far as
// that Edit's own start.
func (k *KB) Undo() (Change, bool) {
	h := &k.history
	last := len(h.steps) - 1
	if last < 0 || len(h.open) > 0 && last < h.open[len(h.open)-1].steps {
		return Change{}, false
	}
	start := h.steps[last]
	h.steps = h.steps[:last]
	return k.rollBack(start), true
}

func (k *KB) rollBack(to mark) (undone Change) {
	h := &k.history
	for id := to.axioms; int(id) < len(k.axioms); id++ {
		if k.axioms[id] != nil {
			k.put(id, nil)
			undone.Added++
		}
	}
	counted := map[ID]bool{}
	for _, e := range slices.Backward(h.trail[to.trail:]) {
		if e.restore != nil {
			e.restore()
			k.version++
			continue
		}
		if e.id >= to.axioms {
			continue
		}
		if k.axioms[e.id] == nil {
			undone.Removed++
		} else if !counted[e.id] {
			undone.Changed++
		}
		counted[e.id] = true
		k.put(e.id, e.old)
	}
	h.trail = slices.Delete(h.trail, to.trail, len(h.trail))
	k.settle()
	return undone
}

func (h *history) forgetOldSteps() {
	if len(h.open) > 0 || len(h.steps) < 2*undoSteps {
		return
	}
	h.steps = slices.Delete(h.steps, 0, undoSteps)
	cut := h.steps[0].trail
	h.trail = slices.Delete(h.trail, 0, cut)
	for i := range h.steps {
		h.steps[i].trail -= cut
	}
}
