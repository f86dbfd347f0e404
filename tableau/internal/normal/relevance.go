package normal

// A concept is harmless if it could be true of every node without leading to a clash, to a goal or to anything
// that shapes the graph. A rule with a harmless conclusion is then satisfied for free. Leaving such rules out
// does for definitions what lazy unfolding does, and is right in every world.

// A source is a rule or, complemented, a pass that can derive a concept.
type source int32

// Relevance tells the concepts that matter to one goal from the harmless ones.
type Relevance struct {
	p    *Program
	more map[Concept]bool // beyond those that matter to every goal
	all  bool
}

// RelevantTo returns what matters to a goal.
func (p *Program) RelevantTo(goal Concept) Relevance {
	r := Relevance{p: p}
	if !r.Matters(goal) {
		r.more = map[Concept]bool{}
		r.spread(goal, func(c Concept) { r.more[c] = true })
	}
	return r
}

// Everything returns the relevance in which every concept matters.
func Everything() Relevance { return Relevance{all: true} }

// Matters reports whether c must be derived wherever it follows.
func (r Relevance) Matters(c Concept) bool { return r.all || r.p.Concepts[c].matters || r.more[c] }

// Applies reports whether a rule has no harmless conclusion.
func (r Relevance) Applies(rule *Rule) bool {
	for _, c := range rule.Head {
		if !r.Matters(c) {
			return false
		}
	}
	return true
}

// spread marks c, and the premises of all that then applies.
func (r Relevance) spread(c Concept, mark func(Concept)) {
	for todo := []Concept{c}; len(todo) > 0; {
		c, todo = todo[len(todo)-1], todo[:len(todo)-1]
		if r.Matters(c) {
			continue
		}
		sources := r.p.Concepts[c].sources
		mark(c)
		for _, s := range sources {
			if s < 0 {
				todo = append(todo, r.p.Passes[^s].From)
			} else if rule := &r.p.Rules[s]; r.Applies(rule) {
				todo = append(todo, rule.Body...)
			}
		}
	}
}

// matter makes concepts matter to every goal.
func (p *Program) matter(cs ...Concept) {
	for _, c := range cs {
		Relevance{p: p}.spread(c, func(c Concept) { p.Concepts[c].matters, p.Concepts[c].sources = true, nil })
	}
}

// derives records a source of some concepts.
func (p *Program) derives(s source, premises, conclusions []Concept) {
	applies := true
	for _, c := range conclusions {
		if m := &p.Concepts[c]; !m.matters {
			m.sources, applies = append(m.sources, s), false
		}
	}
	if applies {
		p.matter(premises...)
	}
}
