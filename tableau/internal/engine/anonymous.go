package engine

import (
	"context"
	"fmt"

	"tornado/kb"
)

// EntailsAll reports whether all the logical axioms follow. An anonymous individual among them stands for
// some individual or other, the same throughout.
func (e *Engine) EntailsAll(ctx context.Context, axioms []kb.Expr, view View) (bool, error) {
	queries, err := rollUp(axioms)
	if err != nil {
		return false, err
	}
	for _, q := range queries {
		if ok, err := e.Entails(ctx, q, view); !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

// A forest holds the assertions about anonymous individuals, which OWL 2 DL requires to form trees.
type forest struct {
	assertions []kb.Expr
	about      map[kb.IRI][]int
	used       []bool
	entered    map[kb.IRI]bool
}

// rollUp replaces each tree of assertions about anonymous individuals by one axiom without any.
func rollUp(axioms []kb.Expr) (queries []kb.Expr, err error) {
	f := forest{assertions: axioms, about: map[kb.IRI][]int{}, used: make([]bool, len(axioms)), entered: map[kb.IRI]bool{}}
	var anonymous []kb.IRI
	for i, a := range axioms {
		mentions, allowed := 0, 0
		a.Walk(func(part kb.Expr) {
			if part.IRI().IsAnonymous() {
				mentions++
			}
		})
		for _, arg := range a.Args[1:] {
			if name := arg.IRI(); name.IsAnonymous() && (a.Op == kb.ClassAssertion || a.Op == kb.PropertyAssertion) {
				f.about[name], anonymous = append(f.about[name], i), append(anonymous, name)
				allowed++
			}
		}
		if mentions > allowed {
			return nil, fmt.Errorf("whether %s follows cannot be decided: in OWL 2 DL a conclusion may have anonymous individuals only as the subjects and values of assertions", a)
		} else if mentions == 0 {
			queries = append(queries, a)
		}
	}
	// A tree that hangs from a named individual is described from there, which spares the universal property.
	for i, a := range axioms {
		for side := 1; side <= 2 && a.Op == kb.PropertyAssertion && !f.used[i]; side++ {
			if from := a.Args[side]; from.Op == kb.Name && !from.IRI().IsAnonymous() && a.Args[3-side].IRI().IsAnonymous() {
				class, err := f.cross(i, side)
				if err != nil {
					return nil, err
				}
				queries = append(queries, kb.Make(kb.ClassAssertion, class, from))
			}
		}
	}
	for _, name := range anonymous {
		if !f.entered[name] {
			class, err := f.describe(name)
			if err != nil {
				return nil, err
			}
			somewhere := kb.Make(kb.SomeValuesFrom, kb.Named(kb.TopObjectProperty), class)
			queries = append(queries, kb.Make(kb.SubClassOf, kb.Named(kb.Thing), somewhere))
		}
	}
	return queries, nil
}

// describe returns the class that the unused assertions give an anonymous individual.
func (f *forest) describe(name kb.IRI) (kb.Expr, error) {
	class := kb.Make(kb.IntersectionOf, kb.Named(kb.Thing))
	if f.entered[name] {
		return class, fmt.Errorf("the anonymous individuals around %s form a cycle, which OWL 2 DL forbids", name)
	}
	f.entered[name] = true
	for _, i := range f.about[name] {
		a := f.assertions[i]
		if f.used[i] {
			continue
		}
		part, side := a.Args[0], 1
		if a.Args[1].IRI() != name {
			side = 2
		}
		if a.Op == kb.PropertyAssertion {
			var err error
			if part, err = f.cross(i, side); err != nil {
				return class, err
			}
		}
		class.Args = append(class.Args, part)
	}
	return class, nil
}

// cross returns the class that a property assertion gives to one of its sides.
func (f *forest) cross(i, side int) (kb.Expr, error) {
	f.used[i] = true
	property, other := f.assertions[i].Args[0], f.assertions[i].Args[3-side]
	if side == 2 {
		property = kb.Make(kb.InverseOf, property)
	}
	if !other.IRI().IsAnonymous() {
		return kb.Make(kb.HasValue, property, other), nil
	}
	class, err := f.describe(other.IRI())
	return kb.Make(kb.SomeValuesFrom, property, class), err
}
