package stdlib

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/tableau"
)

// A form is one of TRILL's five queries. It asks about an axiom, whose arguments are its own and then rest.
type form struct {
	name  lang.Atom
	arity int
	axiom lang.Atom
	rest  []lang.Term
}

var forms = [...]form{
	{"instanceOf", 2, "classAssertion", nil},
	{"property_value", 3, "propertyAssertion", nil},
	{"sub_class", 2, "subClassOf", nil},
	{"unsat", 1, "subClassOf", []lang.Term{lang.Atom(kb.Nothing)}},
	{"inconsistent_theory", 0, "subClassOf", []lang.Term{lang.Atom(kb.Thing), lang.Atom(kb.Nothing)}},
}

func formNamed(name lang.Atom) (form, bool) {
	for _, f := range forms {
		if f.name == name {
			return f, true
		}
	}
	return form{}, false
}

// formOfPredicate returns the query behind a predicate such as prob_instanceOf.
func formOfPredicate(name string) (form, bool) {
	return formNamed(lang.Atom(strings.TrimPrefix(strings.TrimPrefix(name, "prob_"), "all_")))
}

func axiomNames() (names []string) {
	for _, constructor := range kb.Constructors() {
		if constructor.Axiom {
			names = append(names, constructor.Name)
		}
	}
	return names
}

// queryNames returns the functors that a Query argument may have.
func queryNames() (names []string) {
	for _, f := range forms {
		names = append(names, string(f.name))
	}
	return append(names, axiomNames()...)
}

// ask returns the axiom that the first arguments of a call ask about.
func (f form) ask(args []lang.Term) lang.Term {
	return &lang.Compound{Functor: f.axiom, Args: slices.Concat(args[:f.arity], f.rest)}
}

// asAxiom returns the axiom that a Query argument asks about.
func (s *Session) asAxiom(query lang.Term) (lang.Term, error) {
	name, args, callable := lang.Callable(query)
	if f, ok := formNamed(name); ok && len(args) == f.arity {
		return f.ask(args), nil
	}
	if name != "::" && kb.IsAxiomTerm(query) {
		return query, nil
	}
	err := s.badArgument("query", query, "a query, such as instanceOf(Class, Individual), or a logical axiom")
	if f, ok := formNamed(name); ok && len(args) > f.arity {
		return nil, s.plainQueryWanted(query, f)
	}
	for _, prefix := range []string{"prob_", "all_"} {
		rest, cut := strings.CutPrefix(string(name), prefix)
		if f, ok := formNamed(lang.Atom(rest)); cut && ok && len(args) >= f.arity {
			return nil, s.plainQueryWanted(query, f)
		}
	}
	if callable {
		known := queryNames()
		if hint := suggestion(string(name), known); !slices.Contains(known, string(name)) {
			err = isoError(fmt.Errorf("%v%s", err, hint), "domain_error", lang.Atom("query"), query)
		}
	}
	return nil, err
}

// groundQuery reads a Query argument that may have no variables.
func (s *Session) groundQuery(query lang.Term) (kb.Expr, error) {
	axiom, err := s.asAxiom(query)
	if err != nil {
		return kb.Expr{}, err
	}
	if !lang.Ground(axiom) {
		return kb.Expr{}, s.unbound(query)
	}
	q, err := s.kb.Query(axiom)
	if _, unknown := errors.AsType[*kb.NameError](err); unknown && s.kb.Len() == 0 {
		err = fmt.Errorf("%w; no axioms are loaded yet (see help(consult))", err)
	}
	if err == nil && !q.Op.IsLogical() {
		err = s.badArgument("query", query, "a logical axiom (axiom/1 looks up the others)")
	}
	return q, err
}

// A candidate is a way to fill in the variables of an open query so that it can hold.
type candidate struct {
	variables, values []lang.Term
	chance            tableau.Chance
	impossible        bool // it holds only with axioms of probability 0
}

// bind gives the variables their values. They are distinct and unbound, so this cannot fail.
func (a candidate) bind(c *prolog.Call) {
	for i, v := range a.variables {
		c.Unify(v, a.values[i])
	}
}

// fill returns a copy of t with the values in place of the variables.
func (a candidate) fill(t lang.Term) lang.Term {
	compound, ok := t.(*lang.Compound)
	if !ok {
		if i := slices.Index(a.variables, t); i >= 0 {
			return a.values[i]
		}
		return t
	}
	args := make([]lang.Term, len(compound.Args))
	for i, arg := range compound.Args {
		args[i] = a.fill(arg)
	}
	return lang.NewCompound(compound.Functor, args...)
}

// candidates answers an open query, the likeliest first.
func (s *Session) candidates(ctx context.Context, query lang.Term) ([]candidate, error) {
	axiom, err := s.asAxiom(query)
	if err != nil {
		return nil, err
	}
	var variables []lang.Term
	pattern, err := s.kb.OpenQuery(axiom, func(v *lang.Var) kb.Expr {
		if !slices.Contains(variables, lang.Term(v)) {
			variables = append(variables, v)
		}
		return tableau.Variable(slices.Index(variables, lang.Term(v)))
	})
	if err != nil {
		return nil, err
	}
	if !pattern.Op.IsLogical() {
		return nil, s.badArgument("query", query, "a logical axiom (axiom/1 looks up the others)")
	}
	answers, err := s.reasoner.Answers(ctx, pattern)
	s.warnOfCaveats()
	if err != nil {
		return nil, err
	}
	result := make([]candidate, len(answers))
	for i, answer := range answers {
		values := make([]lang.Term, len(variables))
		for j, value := range answer.Values {
			values[j] = value.Term()
		}
		result[i] = candidate{variables, values, answer.Chance, answer.Impossible}
	}
	return result, nil
}

// forEachQuery gives the solutions of start on a query, or on each candidate of an open query in turn.
func (s *Session) forEachQuery(c *prolog.Call, query lang.Term, start func(q kb.Expr) (prolog.Next, error)) (prolog.Next, error) {
	begin := func(query lang.Term) (prolog.Next, error) {
		q, err := s.groundQuery(query)
		if err != nil {
			return nil, err
		}
		return start(q)
	}
	if lang.Ground(query) {
		return begin(query)
	}
	candidates, err := s.candidates(c.Context(), query)
	if len(candidates) == 0 {
		return nil, err
	}
	var next prolog.Next
	return func() (ok, more bool, err error) {
		candidates[0].bind(c)
		if next == nil {
			next, err = begin(candidates[0].fill(query))
		}
		if next != nil && err == nil {
			ok, more, err = next()
		}
		if !more {
			next, candidates = nil, candidates[1:]
		}
		return ok, len(candidates) > 0, err
	}, nil
}

// axiomTerms gives axioms as they were written.
func (s *Session) axiomTerms(ids []kb.ID) ([]lang.Term, error) {
	terms := make([]lang.Term, len(ids))
	for i, id := range ids {
		a := s.kb.Axiom(id)
		if a == nil {
			return nil, errors.New("this answer holds an axiom that was removed while the query ran; collect the answers with findall/3 before editing")
		}
		terms[i] = s.termOf(a)
	}
	return terms, nil
}

// termOf returns the term of an axiom. Thousands of explanations may hold it, so they share one.
func (s *Session) termOf(a *kb.Axiom) lang.Term {
	w := s.watch
	if w.terms[a] == nil {
		if w.terms == nil {
			w.terms = map[*kb.Axiom]lang.Term{}
		}
		w.terms[a] = a.Expr.Term()
	}
	return w.terms[a]
}

func (s *Session) axiomList(ids []kb.ID) (lang.Term, error) {
	terms, err := s.axiomTerms(ids)
	return lang.List(terms...), err
}

// plainQueryWanted is the error for a call with a result argument that stands where a Query should.
func (s *Session) plainQueryWanted(call lang.Term, f form) error {
	_, args, _ := lang.Callable(call)
	var plain lang.Term = f.name
	if f.arity > 0 {
		plain = lang.NewCompound(f.name, args[:f.arity]...)
	}
	return isoError(fmt.Errorf("expected a query without its result, found %s; write %s", s.show(call), s.show(plain)), "domain_error", lang.Atom("query"), call)
}
