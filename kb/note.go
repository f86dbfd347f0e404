package kb

import (
	"cmp"
	"slices"

	"tornado/lang"
)

// A note is a claim about an axiom that is absent. It waits for it, so that the order in which files are
// loaded, or loaded again, cannot make an uncertain axiom certain.
type note struct {
	about Expr
	claim
}

// annotate gives the annotations of a to its equal, and returns that as it was before, or nil if there is none.
func (k *KB) annotate(a *Axiom) (id ID, old *Axiom) {
	c := a.claims()[0]
	c.states = false
	if id, ok := k.find(&a.Expr, a.Expr.hash()); ok {
		return id, k.merge(id, c)
	}
	k.postpone(note{a.Expr, c})
	return 0, nil
}

func (k *KB) postpone(n note) {
	hash := n.about.hash()
	k.setWaiting(hash, append(slices.Clip(k.waiting[hash]), n))
}

func (k *KB) attachWaiting(id ID, hash uint64) {
	var rest []note
	for _, n := range k.waiting[hash] {
		if n.about.Equal(*k.axioms[id].stated()) {
			k.merge(id, n.claim)
		} else {
			rest = append(rest, n)
		}
	}
	if len(rest) < len(k.waiting[hash]) {
		k.setWaiting(hash, rest)
	}
}

func (k *KB) setWaiting(hash uint64, notes []note) {
	set := func(notes []note) {
		if k.waiting[hash] = notes; len(notes) == 0 {
			delete(k.waiting, hash)
		}
	}
	old := k.waiting[hash]
	k.history.record(func() { set(old) })
	set(notes)
}

// Unattached returns a warning for each annotation that a source gives to an axiom that is absent.
// Such an annotation takes effect if the axiom is added later.
func (k *KB) Unattached(source string) []lang.Diagnostic {
	from, known := k.sourceID[source]
	var warnings []lang.Diagnostic
	for _, notes := range k.waiting {
		for _, n := range notes {
			if !known || n.source != from {
				continue
			}
			what := "annotation"
			if len(n.probabilities) > 0 {
				what = "probability"
			}
			warnings = append(warnings, warning(n.place, "this %s is for an axiom that is not in the knowledge base, and does not add it: %s",
				what, abridge(k.show(n.about))))
		}
	}
	slices.SortFunc(warnings, func(a, b lang.Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Place.Line, b.Place.Line), cmp.Compare(a.Place.Column, b.Place.Column), cmp.Compare(a.Message, b.Message))
	})
	return warnings
}

// show writes e with its names shortened.
func (k *KB) show(e Expr) string {
	return e.Rename(func(iri IRI) IRI { return IRI(k.Short(iri)) }).String()
}
