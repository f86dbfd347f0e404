package engine

import (
	"context"
	"slices"

	"tornado/kb"
	"tornado/tableau/internal/normal"
)

// Types returns the named classes of an individual, without owl:Thing.
func (e *Engine) Types(ctx context.Context, individual kb.IRI, view View) ([]kb.IRI, error) {
	return e.classes(ctx, view, func() normal.Denial {
		name := kb.Named(individual)
		return normal.Denial{At: e.program.Individual(&name), Start: normal.Thing}
	})
}

// Superclasses returns the named classes that include a class, without owl:Thing.
func (e *Engine) Superclasses(ctx context.Context, class kb.Expr, view View) ([]kb.IRI, error) {
	return e.classes(ctx, view, func() normal.Denial { return e.program.Anyone(e.program.Start(&class)) })
}

func (e *Engine) classes(ctx context.Context, view View, of func() normal.Denial) (_ []kb.IRI, err error) {
	defer e.guard(&err)
	if ok, err := e.consistent(ctx, view); !ok {
		return e.kb.Classes(), err
	}
	jobs, err := e.prepare(ctx, of())
	if err != nil {
		return nil, err
	}
	classes, satisfiable, err := e.worker(0).classesOf(ctx, jobs[0], view)
	if !satisfiable {
		classes = e.kb.Classes()
	}
	return classes, err
}

// Subclasses returns the named classes that a class includes, without owl:Nothing.
func (e *Engine) Subclasses(ctx context.Context, class kb.Expr, view View) (subclasses []kb.IRI, err error) {
	defer e.guard(&err)
	all := e.kb.Classes()
	if ok, err := e.consistent(ctx, view); !ok {
		return all, err
	}
	qs := make([]kb.Expr, len(all))
	for i, name := range all {
		qs[i] = kb.Make(kb.SubClassOf, kb.Named(name), class)
	}
	parts, err := e.denyEach(ctx, qs)
	if err != nil {
		return nil, err
	}
	included := make([]bool, len(all))
	err = e.inParallel(len(all), func(w *worker, i int) (err error) {
		included[i], err = w.decideAll(ctx, parts[i], view)
		return err
	})
	for i, name := range all {
		if included[i] {
			subclasses = append(subclasses, name)
		}
	}
	return subclasses, err
}

// A Taxonomy holds all the inclusions between named classes, by their indexes.
type Taxonomy struct {
	Classes       []kb.IRI
	Supers        [][]int32 // without the class itself; none for one that is unsatisfiable
	Unsatisfiable []bool
	Top           []int32 // the classes that equal owl:Thing
}

// Classify returns the taxonomy of the axioms that are not absent. It uses all cores.
func (e *Engine) Classify(ctx context.Context, view View) (t Taxonomy, err error) {
	defer e.guard(&err)
	t.Classes = e.kb.Classes()
	n := len(t.Classes)
	t.Supers, t.Unsatisfiable = make([][]int32, n+1), slices.Repeat([]bool{true}, n+1)
	consistent, err := e.consistent(ctx, view)
	if consistent {
		index, denials := make(map[kb.IRI]int32, n), make([]normal.Denial, n+1)
		for i, name := range t.Classes {
			class := kb.Named(name)
			index[name], denials[i] = int32(i), e.program.Anyone(e.program.Start(&class))
		}
		denials[n] = e.program.Anyone(normal.Thing)
		var jobs []job
		if jobs, err = e.prepare(ctx, denials...); err != nil {
			return t, err
		}
		err = e.inParallel(n+1, func(w *worker, i int) error {
			supers, satisfiable, err := w.classesOf(ctx, jobs[i], view)
			for _, name := range supers {
				if k, ok := index[name]; ok && int(k) != i {
					t.Supers[i] = append(t.Supers[i], k)
				}
			}
			t.Unsatisfiable[i] = !satisfiable
			return err
		})
	}
	t.Top, t.Supers, t.Unsatisfiable = t.Supers[n], t.Supers[:n], t.Unsatisfiable[:n]
	return t, err
}
