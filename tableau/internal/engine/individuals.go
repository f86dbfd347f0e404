package engine

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// named returns the sorted names of the individuals of which a concept follows.
func (e *Engine) named(ctx context.Context, goal normal.Concept, view View) ([]kb.IRI, error) {
	holders, err := e.holders(ctx, goal, view)
	var names []kb.IRI
	for _, a := range holders {
		if name := e.program.Individuals[a].Name; !name.IsAnonymous() && e.kb.Kind(name)&kb.Individual != 0 {
			names = append(names, name)
		}
	}
	slices.Sort(names)
	return names, err
}

// Instances returns the individuals that are in a class, given all the axioms that are not absent.
// Like the other lists of names, it is sorted, and has them all if those axioms are inconsistent.
func (e *Engine) Instances(ctx context.Context, class kb.Expr, view View) (_ []kb.IRI, err error) {
	defer e.guard(&err)
	if ok, err := e.consistent(ctx, view); !ok {
		return e.kb.Individuals(), err
	}
	goal := e.program.Goal(&class)
	if goal == normal.Thing {
		return e.kb.Individuals(), nil
	}
	return e.named(ctx, goal, view)
}

// Values returns the individuals or literals that are values of a property for a subject.
func (e *Engine) Values(ctx context.Context, property kb.Expr, subject kb.IRI, view View) (values []kb.Expr, err error) {
	defer e.guard(&err)
	consistent, err := e.consistent(ctx, view)
	if err != nil {
		return nil, err
	}
	name := kb.Named(subject)
	a, r := e.program.Individual(&name), e.program.Role(&property)
	var names []kb.IRI
	switch {
	case e.program.Roles[r].IsData:
		return e.dataValues(ctx, property, a, view, consistent)
	case consistent:
		names, err = e.named(ctx, e.program.Reached(a, r), view)
	default:
		names = e.kb.Individuals()
	}
	for _, name := range names {
		values = append(values, kb.Named(name))
	}
	return values, err
}

func (e *Engine) dataValues(ctx context.Context, property kb.Expr, a normal.Individual, view View, consistent bool) (values []kb.Expr, err error) {
	if !consistent || property.IRI() == kb.TopDataProperty {
		for b, info := range e.program.Individuals {
			if info.IsData && !info.Fresh {
				values = append(values, e.program.IndividualExpr(normal.Individual(b)))
			}
		}
		return values, nil
	}
	literals, err := e.literalsNear(ctx, a, view)
	for i := 0; i < len(literals) && err == nil; i++ {
		q := kb.Make(kb.PropertyAssertion, property, e.program.IndividualExpr(a), literals[i])
		var jobs []job
		if jobs, err = e.prepare(ctx, e.program.Deny(&q)...); err == nil && !slices.ContainsFunc(values, literals[i].Equal) {
			var ok bool
			if ok, err = e.worker(0).decideAll(ctx, jobs, view); ok {
				values = append(values, literals[i])
			}
		}
	}
	return values, err
}

// literalsNear returns the data values that an individual has in one model, and so all that it must have.
func (e *Engine) literalsNear(ctx context.Context, a normal.Individual, view View) (literals []kb.Expr, err error) {
	mark := e.program.Mark(a)
	jobs, err := e.prepare(ctx, normal.Denial{At: a, Start: normal.Thing})
	if err != nil {
		return nil, err
	}
	w, j := e.worker(0), jobs[0]
	if enough := j.saturation != nil && len(w.clashes(&j)) == 0; enough {
		for alias := range e.saturation.Holders(mark) {
			near, all := e.saturation.Literals(alias)
			for _, b := range near {
				literals = append(literals, e.program.IndividualExpr(b))
			}
			enough = enough && all
		}
		if enough {
			return literals, nil
		}
	}
	model, err := w.model(ctx, j, view)
	if model == nil {
		return nil, err
	}
	return model.Literals(a), nil
}
