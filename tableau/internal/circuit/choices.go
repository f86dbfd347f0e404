package circuit

import (
	"tornado/bdd"
	"tornado/kb"
)

// variable returns the leaf that owns the variable of another, and whether that one is its negation.
func (c *Circuit) variable(leaf kb.ID) (owner kb.ID, negated bool) {
	if c.isChoice(leaf) && (leaf-c.FirstChoice)%2 == 1 {
		return leaf - 1, true
	}
	return leaf, false
}

func (c *Circuit) isChoice(leaf kb.ID) bool { return c.FirstChoice > 0 && leaf >= c.FirstChoice }

// ForAllChoices returns the worlds in which f is true however the choices are made.
func (e *Evaluation) ForAllChoices(f bdd.Ref) bdd.Ref {
	v, lo, hi := e.M.Top(f)
	if v < 0 {
		return f
	}
	result, ok := e.universal[f]
	if !ok {
		if lo, hi = e.ForAllChoices(lo), e.ForAllChoices(hi); int(v) < e.axioms && e.c.isChoice(e.c.axioms[v]) {
			result = e.M.And(lo, hi)
		} else {
			result = e.M.Ite(e.M.Var(v), hi, lo)
		}
		if e.universal == nil {
			e.universal = map[bdd.Ref]bdd.Ref{}
		}
		e.universal[f] = result
	}
	return result
}
