package tableau

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"tornado/bdd"
	"tornado/kb"
	"tornado/tableau/internal/engine"
)

// Variable returns what stands for a name or a value in an open query. Variables are numbered from 0,
// without gaps, and may be repeated.
func Variable(i int) kb.Expr {
	return kb.Expr{Op: kb.Name, N: uint32(i + 1), Text: "\x00?" + strconv.Itoa(i)}
}

// variable returns the number of the variable that e is, or -1.
func variable(e kb.Expr) int {
	if e.Op != kb.Name {
		return -1
	}
	return int(e.N) - 1
}

// An Answer fills in the variables of an open query.
type Answer struct {
	Values     []kb.Expr // by the numbers of the variables
	Chance     Chance
	Impossible bool // it follows only with axioms of probability 0
}

// Answers returns the named entities and the literals with which a pattern follows from all the axioms: the
// likeliest first, and ties by name. OWL's own names, such as owl:Thing, are never among them.
func (r *Reasoner) Answers(ctx context.Context, pattern kb.Expr) ([]Answer, error) {
	found, err := r.openEntry(ctx, pattern)
	if err != nil || len(found.values) == 0 {
		return nil, err
	}
	inconsistent, err := r.inconsistentShare(ctx)
	if err != nil {
		return nil, err
	}
	rows := make([]ranked[[]kb.Expr], len(found.values))
	for i, values := range found.values {
		rows[i] = ranked[[]kb.Expr]{values, found.worlds[i].Probability(r.state.p)}
	}
	sortRanked(rows, func(a, b []kb.Expr) int { return slices.CompareFunc(a, b, compareValues) })
	answers := make([]Answer, len(rows))
	for i, row := range rows {
		p := min(1, row.score.Float())
		answers[i] = Answer{slices.Clone(row.item), Chance{p, min(p, inconsistent)}, row.score.IsZero()}
	}
	return answers, nil
}

// compareValues orders names before literals, and each by their text.
func compareValues(a, b kb.Expr) int {
	if order := cmp.Or(cmp.Compare(a.Op, b.Op), cmp.Compare(a.Text, b.Text)); order != 0 {
		return order
	}
	return slices.CompareFunc(a.Args, b.Args, compareValues)
}

// openEntry returns the answers to a pattern, in no order, with their worlds.
func (r *Reasoner) openEntry(ctx context.Context, pattern kb.Expr) (*entry, error) {
	in, domains := r.weighing(), r.domains(pattern)
	if len(domains) == 0 { // the cache holds a query without variables in another form
		in.cache = new(cache)
	}
	if e := r.find(in, pattern); e != nil {
		return e, nil
	}
	m := matcher{r: r, pattern: pattern, domains: domains, values: make([]kb.Expr, len(domains))}
	m.chooseRetrieval()
	if err := m.bind(ctx, 0); err != nil {
		return nil, err
	}
	if err := m.sift(ctx); err != nil {
		return nil, err
	}
	worlds, err := r.worldsOfEntailed(ctx, m.queries(m.matches))
	if err != nil {
		return nil, err
	}
	e := &entry{query: pattern, worlds: worlds, values: m.matches}
	r.keep(in, e)
	return e, nil
}

// A matcher finds the values with which a pattern follows. Where it can, it leaves one variable to the
// engine, which reads the candidates off a model. It tries each possible value of the others.
type matcher struct {
	r       *Reasoner
	pattern kb.Expr
	domains []domain
	values  []kb.Expr // zero for a variable that is not bound

	retrieved int // the argument of the pattern that is left to the engine, or -1
	matches   [][]kb.Expr
	untested  [][]kb.Expr
}

func (m *matcher) chooseRetrieval() {
	args := m.pattern.Args
	var places []int
	switch m.pattern.Op {
	case kb.ClassAssertion, kb.SubClassOf:
		places = []int{1, 0}
	case kb.PropertyAssertion:
		if places = []int{2, 1}; args[2].Op == kb.Literal || variable(args[2]) >= 0 {
			places = places[:1] // a data property has no inverse
		}
	}
	m.retrieved = -1
	for _, place := range places {
		if v := variable(args[place]); v >= 0 && m.domains[v].uses == 1 {
			m.retrieved = place
			return
		}
	}
}

// bind tries all values of the variables from v on.
func (m *matcher) bind(ctx context.Context, v int) error {
	switch {
	case ctx.Err() != nil:
		return context.Cause(ctx)
	case v == len(m.values):
		return m.try(ctx)
	case m.retrieved >= 0 && v == variable(m.pattern.Args[m.retrieved]):
		return m.bind(ctx, v+1)
	}
	candidates, err := m.candidates(ctx, v)
	for i := 0; i < len(candidates) && err == nil; i++ {
		m.values[v] = candidates[i]
		err = m.bind(ctx, v+1)
	}
	m.values[v] = kb.Expr{}
	return err
}

// candidates returns the values worth trying for v. The subject of a property must have some value for it.
func (m *matcher) candidates(ctx context.Context, v int) ([]kb.Expr, error) {
	if args := m.pattern.Args; m.pattern.Op == kb.PropertyAssertion && variable(args[1]) == v && m.domains[v].kinds == kb.Individual {
		property, open := fill(args[0], m.values), false
		if property.Walk(func(e kb.Expr) { open = open || variable(e) >= 0 }); !open {
			names, err := m.r.engine.Instances(ctx, kb.Expr{Op: kb.MinCardinality, N: 1, Args: []kb.Expr{property}}, nil)
			return named(names), err
		}
	}
	return m.domains[v].members(m.r.kb), nil
}

func (m *matcher) try(ctx context.Context) error {
	const batch = 4096
	q := fill(m.pattern, m.values)
	if !wellTyped(m.r.kb, m.pattern, q) {
		return nil
	}
	if m.retrieved < 0 {
		if m.untested = append(m.untested, slices.Clone(m.values)); len(m.untested) < batch {
			return nil
		}
		return m.sift(ctx)
	}
	found, err := m.retrieve(ctx, q)
	for _, value := range found {
		if !value.IRI().IsAnonymous() {
			values := slices.Clone(m.values)
			values[variable(q.Args[m.retrieved])] = value
			m.matches = append(m.matches, values)
		}
	}
	return err
}

// retrieve returns the values of the one variable in q.
func (m *matcher) retrieve(ctx context.Context, q kb.Expr) ([]kb.Expr, error) {
	var names []kb.IRI
	var err error
	switch e, args := m.r.engine, q.Args; {
	case q.Op == kb.PropertyAssertion && m.retrieved == 2:
		return e.Values(ctx, args[0], args[1].IRI(), nil)
	case q.Op == kb.PropertyAssertion && args[0].Op == kb.InverseOf:
		return e.Values(ctx, args[0].Args[0], args[2].IRI(), nil)
	case q.Op == kb.PropertyAssertion:
		return e.Values(ctx, kb.Make(kb.InverseOf, args[0]), args[2].IRI(), nil)
	case q.Op == kb.ClassAssertion && m.retrieved == 1:
		names, err = e.Instances(ctx, args[0], nil)
	case q.Op == kb.ClassAssertion:
		names, err = e.Types(ctx, args[1].IRI(), nil)
	case m.retrieved == 1:
		names, err = e.Superclasses(ctx, args[0], nil)
	default:
		names, err = e.Subclasses(ctx, args[1], nil)
	}
	return named(names), err
}

func named(names []kb.IRI) []kb.Expr {
	exprs := make([]kb.Expr, len(names))
	for i, name := range names {
		exprs[i] = kb.Named(name)
	}
	return exprs
}

// sift moves the untested values with which the pattern follows to the matches.
func (m *matcher) sift(ctx context.Context) error {
	rows := m.untested
	if m.untested = nil; len(rows) == 0 {
		return nil
	}
	return m.r.engine.WorldsOfEach(ctx, m.queries(rows), nil, func(i int, w engine.Worlds) error {
		if w.F == bdd.True {
			m.matches = append(m.matches, rows[i])
		}
		return nil
	})
}

func (m *matcher) queries(rows [][]kb.Expr) []kb.Expr {
	queries := make([]kb.Expr, len(rows))
	for i, values := range rows {
		queries[i] = fill(m.pattern, values)
	}
	return queries
}

// fill replaces the variables that have values.
func fill(e kb.Expr, values []kb.Expr) kb.Expr {
	if v := variable(e); v >= 0 && values[v].Op != 0 {
		return values[v]
	}
	e.Args = slices.Clone(e.Args)
	for i, arg := range e.Args {
		e.Args[i] = fill(arg, values)
	}
	return e
}
