package graph

import (
	"tornado/tableau/internal/normal"
)

// Wake applies the rules whose last premise to wake is a.
func (t *Tableau) Wake(a atom) {
	switch as := t.assertions[a]; {
	case as.x == nil:
	case as.y == nil:
		t.conceptRules(as.x, as.concept, a)
	case as.role == normal.Same:
		t.mergeRule(as.x, as.y, a)
	default:
		t.edgeRules(as.x, as.y, as.role, a)
	}
}

func (t *Tableau) conceptRules(x *node, c normal.Concept, a atom) {
	x.concepts = append(x.concepts, held{c, a})
	x.present[c>>6&3] |= 1 << (c & 63)
	for _, flow := range x.flows {
		t.copyConcept(held{c, a}, flow)
	}
	if a == x.exists && x.individual != normal.Nobody {
		t.load(x.individual)
	}
	if t.goal != normal.Nothing && (c == denied || c == t.goal) {
		if goal, denial := t.woken(x, t.goal), t.woken(x, denied); goal != noAtom && denial != noAtom {
			t.Add(normal.NoAxiom, []atom{goal, denial}, nil)
		}
	}
	if c < 0 {
		t.distinctRule(x, c, a)
		return
	}
	m := &t.p.Concepts[c]
	t.Spend(len(m.Rules))
	for _, rule := range m.Rules {
		t.inclusionRule(x, &t.p.Rules[rule])
	}
	for _, group := range m.Groups {
		t.disjointRule(x, group, a)
	}
	for _, i := range m.Passes {
		pass := &t.p.Passes[i]
		for _, e := range x.over(pass.Role) {
			t.forallRule(x, pass, e, a, e.atom)
		}
	}
	switch m.Kind {
	case normal.AtMost:
		x.limits = append(x.limits, held{c, a})
		for i := range x.over(m.Role) {
			t.functionalRule(x, held{c, a}, x.over(m.Role)[:i+1])
		}
	case normal.Equals:
		t.equate(normal.NoAxiom, x, t.root(m.Individual), a)
	case normal.HasValue:
		t.Add(normal.NoAxiom, []atom{a}, []atom{t.edge(x, t.root(m.Individual), m.Role)})
	case normal.HasSelf:
		t.Add(normal.NoAxiom, []atom{a}, []atom{t.edge(x, x, m.Role)})
	case normal.InRange:
		if x.value != nil && !m.Set.Contains(*x.value) {
			t.Add(normal.NoAxiom, []atom{a}, nil)
		}
	}
}

// inclusionRule is the ⊓ rule, the ⊔ rule and unfolding in one.
//
//	A₁(x) : ψ₁  …  Aₙ(x) : ψₙ
//	─────────────────────────────────────  A₁ ⊓ … ⊓ Aₙ ⊑ B₁ ⊔ … ⊔ Bₘ : α
//	B₁(x) ∨ … ∨ Bₘ(x) : ψ₁ ∧ … ∧ ψₙ ∧ α
func (t *Tableau) inclusionRule(x *node, rule *normal.Rule) {
	if !t.relevant.Applies(rule) {
		return
	}
	premises, conclusions := t.scratch[0][:0], t.scratch[1][:0]
	for _, c := range rule.Body {
		a := t.woken(x, c)
		if a == noAtom {
			return
		}
		premises = append(premises, a)
	}
	if t.view.Of(rule.Axiom) == normal.Absent {
		return
	}
	for _, c := range rule.Head {
		if set := t.p.Concepts[c].Set; set == nil || x.value == nil {
			conclusions = append(conclusions, t.has(x, c))
		} else if set.Contains(*x.value) {
			return
		}
	}
	t.Add(rule.Axiom, premises, conclusions)
	t.scratch = [2][]atom{premises, conclusions}
}

func (t *Tableau) disjointRule(x *node, group int32, a atom) {
	axiom, key := t.p.Groups[group], [2]int32{x.id, group}
	if t.view.Of(axiom) == normal.Absent {
		return
	}
	if t.members == nil {
		t.members = map[[2]int32][]atom{}
	}
	for _, other := range t.members[key] {
		t.Add(axiom, []atom{a, other}, nil)
	}
	t.members[key] = append(t.members[key], a)
}

// forallRule hands a concept along an edge.
//
//	A(x) : ψ   r(x,y) : φ
//	─────────────────────  A ⊑ ∀r.B : α
//	  B(y) : ψ ∧ φ ∧ α
func (t *Tableau) forallRule(x *node, pass *normal.Pass, e edge, premises ...atom) {
	if !t.relevant.Matters(pass.To) || t.view.Of(pass.Axiom) == normal.Absent {
		return
	}
	t.conclude(pass.Axiom, e.to, pass.To, premises...)
	if y := e.to; y.parent == x && pass.To != normal.Nothing {
		y.handed = append(y.handed, held{pass.To, t.has(y, pass.To)})
	}
}

func (t *Tableau) edgeRules(x, y *node, r normal.Role, a atom) {
	info := &t.p.Roles[r]
	for _, super := range info.Supers {
		if t.view.Of(super.Axiom) != normal.Absent {
			t.Add(super.Axiom, []atom{a}, []atom{t.edge(x, y, super.Role)})
		}
	}
	for _, other := range info.Disjoint {
		if b, ok := t.edges[keyOf(x, y, other.Role)]; ok && t.Awake(b) && t.view.Of(other.Axiom) != normal.Absent {
			t.Add(other.Axiom, []atom{a, b}, nil)
		}
	}
	if x == y && info.Loop != normal.Nothing {
		t.conclude(normal.NoAxiom, x, info.Loop, a)
	}
	t.neighbourRules(x, r, edge{y, a})
	t.neighbourRules(y, r.Inverse(), edge{x, a})
}

// neighbourRules applies the rules for one end of an edge.
func (t *Tableau) neighbourRules(x *node, r normal.Role, e edge) {
	i := 0
	for i < len(x.edges) && x.edges[i].role != r {
		i++
	}
	if i == len(x.edges) {
		x.edges = append(x.edges, bundle{role: r})
	}
	x.edges[i].edges = append(x.edges[i].edges, e)

	info := &t.p.Roles[r]
	for _, pass := range info.Always {
		t.forallRule(x, &t.p.Passes[pass], e, e.atom)
	}
	if len(info.Passes) <= 4*len(x.concepts) {
		for _, pass := range info.Passes {
			if from := t.woken(x, t.p.Passes[pass].From); from != noAtom {
				t.forallRule(x, &t.p.Passes[pass], e, from, e.atom)
			}
		}
	} else {
		for _, h := range x.concepts {
			for _, pass := range t.meaning(h.concept).Passes {
				if t.p.Passes[pass].Role == r {
					t.forallRule(x, &t.p.Passes[pass], e, h.atom, e.atom)
				}
			}
		}
	}
	for _, limit := range x.limits {
		if t.p.Concepts[limit.concept].Role == r {
			t.functionalRule(x, limit, x.edges[i].edges)
		}
	}
	for _, merge := range x.merges {
		t.copyEdge(x, r, e, merge)
	}
}

var unremarkable normal.Meaning

// meaning describes a concept, which may be one of the graph's own.
func (t *Tableau) meaning(c normal.Concept) *normal.Meaning {
	if c < 0 {
		return &unremarkable
	}
	return &t.p.Concepts[c]
}

// Burden counts the existentials that follow from a concept alone, up to a few.
func (t *Tableau) Burden(kind int32) int32 {
	const most = 8
	c := normal.Concept(kind)
	burden, ok := t.burdens[c]
	if ok || c <= normal.Datum {
		return burden
	}
	if t.burdens == nil {
		t.burdens = map[normal.Concept]int32{}
	}
	m := &t.p.Concepts[c]
	if t.burdens[c] = 0; m.Kind == normal.AtLeast && !t.p.Roles[m.Role].IsData {
		burden = 1 + t.Burden(int32(m.Filler))
	}
	for i := 0; i < len(m.Rules) && burden < most; i++ {
		if rule := &t.p.Rules[m.Rules[i]]; len(rule.Body) == 1 && len(rule.Head) > 0 && t.relevant.Applies(rule) {
			least := int32(most)
			for _, head := range rule.Head {
				least = min(least, t.Burden(int32(head)))
			}
			burden += least
		}
	}
	t.burdens[c] = min(burden, most)
	return t.burdens[c]
}
