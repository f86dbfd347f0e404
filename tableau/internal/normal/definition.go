package normal

import "tornado/kb"

// A definition A ≡ C is two inclusions, but a node that is in A because it is in C gains nothing from unfolding
// A again, and would grow needless successors. So A gets a twin, which other axioms conclude and which alone is
// unfolded:
//
//	twin → A      twin → C      C → A
//
// In a model, A holds of what has the twin or is in C. That is well defined, as a least fixed point, unless A
// depends on itself through a negation.

// definitionOf returns the name and the expression that an axiom equates, if it is of that form.
func definitionOf(e *kb.Expr) (name, class *kb.Expr) {
	if e.Op != kb.EquivalentClasses || len(e.Args) != 2 || (e.Args[0].Op == kb.Name) == (e.Args[1].Op == kb.Name) {
		return nil, nil
	}
	if name, class = &e.Args[0], &e.Args[1]; class.Op == kb.Name {
		name, class = class, name
	}
	if name.IRI() == kb.Thing || name.IRI() == kb.Nothing {
		return nil, nil
	}
	return name, class
}

// findDefinitions gives a twin to each name with a definition that allows one. Further definitions of a
// name are compiled like any other axiom.
func (p *Program) findDefinitions() {
	type definition struct {
		axiom kb.ID
		class term
	}
	var names []term
	definitions := map[term]definition{}
	for id, a := range p.kb.All() {
		if name, class := definitionOf(&a.Expr); name != nil {
			p.current = id
			t := p.class(name)
			if _, ok := definitions[t]; !ok {
				names, definitions[t] = append(names, t), definition{id, p.class(class)}
			}
		}
	}
	var mentions func(t, name term, seen map[term]bool) bool
	mentions = func(t, name term, seen map[term]bool) bool {
		if t &^= 1; t == name || seen[t] {
			return t == name
		}
		seen[t] = true
		n := p.node(t)
		if d, ok := definitions[t]; ok {
			return mentions(d.class, name, seen)
		}
		for _, arg := range n.args {
			if mentions(arg, name, seen) {
				return true
			}
		}
		return n.op == opAtLeast && mentions(n.filler, name, seen)
	}
	p.defining = map[kb.ID]bool{}
	for _, name := range names {
		if d := definitions[name]; p.horn(d.class) || !mentions(d.class, name, map[term]bool{}) {
			twin, plain := p.newConcept(Meaning{term: name}), p.body(name)
			p.implies(twin, plain, NoAxiom)
			p.node(name).head[0], p.defining[d.axiom] = twin, true
			p.Concepts[plain].Loose = !p.horn(d.class)
		}
	}
}

func (p *Program) define(e *kb.Expr) {
	name, class := definitionOf(e)
	a, c := p.class(name), p.class(class)
	p.clause([]Concept{p.head(a)}, p.current, c)
	p.clause(nil, p.current, c.not(), p.atom(p.body(a)))
}
