package kb

import (
	"iter"
	"slices"
)

// An ID is an axiom's place in a knowledge base. IDs only grow: a removed axiom leaves a hole.
type ID int32

// A KB is an editable set of axioms, with the names they use. Any number of goroutines may read it while
// none edits it.
type KB struct {
	axioms  []*Axiom
	byHash  map[uint64]ID
	clashes map[uint64][]ID   // further axioms with a hash that byHash has
	waiting map[uint64][]note // notes on absent axioms, by the axiom's hash

	logical, probabilistic int
	epoch, version         uint64

	header   header
	sourceID map[string]sourceID
	blanks   blanks
	entities entities
	names    nameIndex
	history  history
}

// New returns an empty knowledge base.
func New() *KB {
	return &KB{
		byHash:   map[uint64]ID{},
		clashes:  map[uint64][]ID{},
		waiting:  map[uint64][]note{},
		sourceID: map[string]sourceID{"": typed},
		blanks:   blanks{owners: map[IRI]blank{}},
		entities: entities{byIRI: map[IRI]*entity{}, links: map[link]int32{}},
	}
}

// Len returns one more than the highest ID.
func (k *KB) Len() int { return len(k.axioms) }

// Axiom returns the axiom with an ID, or nil for a hole.
func (k *KB) Axiom(id ID) *Axiom {
	if id < 0 || int(id) >= len(k.axioms) {
		return nil
	}
	return k.axioms[id]
}

// All yields the axioms in the order in which they were added.
func (k *KB) All() iter.Seq2[ID, *Axiom] {
	return func(yield func(ID, *Axiom) bool) {
		for id := range ID(len(k.axioms)) {
			if a := k.axioms[id]; a != nil && !yield(id, a) {
				return
			}
		}
	}
}

// Version changes with every edit.
func (k *KB) Version() uint64 { return k.version }

// Epoch changes with every edit that may take a consequence away or change how earlier axioms are read.
// It stays while axioms are appended and while probabilities, annotations and prefixes change.
func (k *KB) Epoch() uint64 { return k.epoch + k.entities.revisions }

// Find returns the ID of the axiom that equals e.
func (k *KB) Find(e Expr) (ID, bool) {
	e = e.Rename(composed)
	if id, ok := k.find(&e, e.hash()); ok {
		return id, true
	}
	// The same annotation may have been stated in its other form.
	op := k.entities.effectiveOp(&e)
	for _, twins := range annotationTwins {
		if op != twins[1] {
			continue
		}
		for _, e.Op = range twins {
			if id, ok := k.find(&e, e.hash()); ok && k.axioms[id].Expr.Op == op {
				return id, true
			}
		}
	}
	return 0, false
}

// find goes by the axioms as they were stated, since what they count as changes with declarations.
func (k *KB) find(e *Expr, hash uint64) (ID, bool) {
	id, ok := k.byHash[hash]
	if !ok || k.axioms[id].stated().Equal(*e) {
		return id, ok
	}
	for _, id := range k.clashes[hash] {
		if k.axioms[id].stated().Equal(*e) {
			return id, true
		}
	}
	return 0, false
}

// Add validates an axiom and adds it. If an equal one is there, that keeps its written form and gains the
// annotations and probabilities of a.
func (k *KB) Add(a Axiom) (id ID, err error) {
	a.Probabilities = slices.Clone(a.Probabilities)
	if err := k.admit(&a, typed); err != nil {
		return 0, err
	}
	k.edit(func() { id, _ = k.state(&a) })
	return id, nil
}

// Remove takes out an axiom with all its annotations, whichever sources gave it, and reports whether it was there.
func (k *KB) Remove(id ID) bool {
	if k.Axiom(id) == nil {
		return false
	}
	k.edit(func() { k.replace(id, nil) })
	return true
}

// Clear removes all axioms, prefixes and sources. It can be undone like any other edit.
func (k *KB) Clear() {
	k.edit(func() {
		for id := range k.All() {
			k.replace(id, nil)
		}
		for hash := range k.waiting {
			k.setWaiting(hash, nil)
		}
		if len(k.header.prefixes)+len(k.header.sources) > 0 {
			k.setHeader(header{})
		}
	})
}

// state stores an admitted axiom, which it keeps, or merges it into its equal. It returns that equal
// as it was before, or nil.
func (k *KB) state(a *Axiom) (id ID, old *Axiom) {
	hash := a.Expr.hash()
	if id, ok := k.find(&a.Expr, hash); ok {
		return id, k.merge(id, a.claims()[0])
	}
	k.entities.classify(a)
	id = ID(len(k.axioms))
	k.axioms = append(k.axioms, a)
	k.index(id, hash)
	k.tally(a, +1)
	k.version++
	if len(k.waiting) > 0 {
		k.attachWaiting(id, hash)
	}
	return id, nil
}

// merge adds a claim to an axiom, and returns that as it was before.
func (k *KB) merge(id ID, c claim) *Axiom {
	a := k.axioms[id]
	if claims, changed := addClaim(a.claims(), c); changed {
		k.replace(id, a.withClaims(claims))
	}
	return a
}

// replace puts a, which is nil or equal to the axiom there, at id, in a way that can be undone.
func (k *KB) replace(id ID, a *Axiom) {
	k.history.recordAxiom(id, k.axioms[id])
	k.put(id, a)
}

// put is the one place where a stored axiom changes, goes or comes back.
func (k *KB) put(id ID, a *Axiom) {
	old := k.axioms[id]
	if a != nil && k.entities.effectiveOp(a.stated()) != a.Expr.Op {
		fresh := *a
		a = &fresh
		k.entities.classify(a)
	}
	if old == a {
		return
	}
	k.version++
	k.tally(old, -1)
	k.tally(a, +1)
	if old != nil && a != nil && old.Expr.Op == a.Expr.Op {
		k.axioms[id] = a
		return
	}
	k.epoch++
	if old != nil {
		k.unindex(id)
	}
	if k.axioms[id] = a; a != nil {
		k.index(id, a.stated().hash())
	}
}

func (k *KB) tally(a *Axiom, delta int) {
	if a != nil && a.Expr.Op.IsLogical() {
		k.logical += delta
		if len(a.Probabilities) > 0 {
			k.probabilistic += delta
		}
	}
}

func (k *KB) index(id ID, hash uint64) {
	if _, taken := k.byHash[hash]; taken {
		k.clashes[hash] = append(k.clashes[hash], id)
	} else {
		k.byHash[hash] = id
	}
	e := &k.axioms[id].Expr
	k.entities.countAxiom(e, +1)
	k.names.changed(id, e)
}

func (k *KB) unindex(id ID) {
	e := &k.axioms[id].Expr
	hash := k.axioms[id].stated().hash()
	if others := k.clashes[hash]; others == nil {
		delete(k.byHash, hash)
	} else {
		all := without(append(others, k.byHash[hash]), func(other ID) bool { return other == id })
		k.byHash[hash], k.clashes[hash] = all[0], all[1:]
		if len(all) == 1 {
			delete(k.clashes, hash)
		}
	}
	k.entities.countAxiom(e, -1)
	k.names.changed(id, e)
}

// settle brings what is inferred about names up to date. Every edit ends with it, so that reading changes nothing.
func (k *KB) settle() {
	if k.entities.annotationsMoved {
		k.entities.annotationsMoved = false
		for id, a := range k.All() {
			k.put(id, a)
		}
	}
	k.entities.infer()
}
