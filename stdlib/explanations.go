package stdlib

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
	"tornado/stdlib/internal/report"
	"tornado/tableau"
)

// A search is a stream of explanations or repairs that can look one ahead, and be taken up again.
type search struct {
	cursor  *tableau.Cursor
	version uint64             // of the knowledge base when it began
	seen    []tableau.AxiomSet // those handed out
	ahead   *tableau.AxiomSet  // found, but not yet handed out
	done    bool
}

func (s *Session) newSearch(cursor *tableau.Cursor) *search {
	return &search{cursor: cursor, version: s.kb.Version()}
}

// advance fills in ahead, unless there are no more.
func (x *search) advance(ctx context.Context) error {
	if x.ahead != nil || x.done {
		return nil
	}
	set, found, err := x.cursor.Next(ctx)
	if found && err == nil {
		x.ahead = &set
	}
	x.done = !found && err == nil
	return err
}

// next hands out one more, spending no more than is left of the time limit, if there is one.
func (x *search) next(ctx context.Context, left *time.Duration) (set tableau.AxiomSet, found bool, err error) {
	if left != nil {
		defer func(start time.Time) { *left -= time.Since(start) }(time.Now())
		if *left <= 0 && !x.done {
			return set, false, errTimeLimit
		}
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, *left, errTimeLimit)
		defer cancel()
	}
	if err := x.advance(ctx); err != nil || x.done {
		return set, false, err
	}
	set, x.ahead = *x.ahead, nil
	x.seen = append(x.seen, set)
	return set, true, nil
}

var errTimeLimit = fmt.Errorf("time_limit ran out before any explanation was found, so the answer is unknown%.0w", context.DeadlineExceeded)

// peek spends a moment on finding out whether there is another. An error here is met again by next.
func (x *search) peek(ctx context.Context) {
	const moment = 100 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, moment)
	defer cancel()
	_ = x.advance(ctx)
}

func (s *Session) defineSearch() {
	s.generator("resume_query", 1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		if !s.searching() {
			return nil, nil
		}
		return s.stream(c, "resume_query", s.search, args[0], searchOptions{}), nil
	})
	s.predicate("compute_query_prob", 1, func(c *prolog.Call, args []lang.Term) (bool, error) {
		if !s.searching() {
			return false, nil
		}
		p, err := s.reasoner.ProbabilityOfAny(c.Context(), s.search.seen)
		return err == nil && c.Unify(args[0], lang.Float(p)), err
	})
	s.command("reset_query", 0, func(*prolog.Call, []lang.Term) error {
		s.search, s.abox = nil, nil
		return nil
	})
	s.predicate("final_abox", 1, func(c *prolog.Call, args []lang.Term) (bool, error) {
		return s.abox != nil && c.Unify(args[0], s.abox), nil
	})
}

// searching reports whether a query for explanations is open, and warns if not.
func (s *Session) searching() bool {
	if s.search != nil && s.search.version == s.kb.Version() {
		return true
	}
	s.warn("no query is open; ask for an explanation first, as in instanceOf(Class, Individual, E)")
	return false
}

// explain unifies result with what the mode and the options ask for. The caller is named for stream.
func (s *Session) explain(c *prolog.Call, caller lang.Atom, query, result lang.Term, o searchOptions) (prolog.Next, error) {
	return s.forEachQuery(c, query, func(q kb.Expr) (prolog.Next, error) {
		if o.keepABox {
			if err := s.keepABox(c.Context(), q); err != nil {
				return nil, err
			}
		}
		x := s.newSearch(s.reasoner.Explanations(q))
		s.search = x
		var next prolog.Next
		switch {
		case s.formulas:
			next = single(func() (bool, error) { return s.explainByFormula(c, q, result, o) })
		case o.list:
			next = single(func() (bool, error) { return s.explainByList(c, x, result, o) })
		default:
			next = s.stream(c, caller, x, result, o)
		}
		return func() (ok, more bool, err error) {
			if ok, more, err = next(); ok && !isInconsistency(q) {
				s.warnOfConflict(c.Context())
			}
			return ok, more, err
		}, nil
	})
}

// stream gives the sets of a search, one a solution. When they go straight to the user it looks ahead,
// so that the last ends in a full stop instead of a "false". A program pays for no more than it takes.
func (s *Session) stream(c *prolog.Call, caller lang.Atom, x *search, result lang.Term, o searchOptions) prolog.Next {
	shown := s.watch.shows(caller)
	return func() (bool, bool, error) {
		set, found, err := x.next(c.Context(), o.time)
		s.warnOfCaveats()
		if errors.Is(err, errTimeLimit) && len(x.seen) > 0 {
			s.warnOfCut(x, "time_limit")
			return false, false, nil
		}
		if !found {
			return false, false, err
		}
		list, err := s.axiomList(set.Axioms)
		if err != nil {
			return false, false, err
		}
		if shown {
			x.peek(c.Context())
		}
		return c.Unify(result, list) && unifyAll(c, o.ofEach, lang.Float(set.P)), !x.done, nil
	}
}

func (s *Session) explainByList(c *prolog.Call, x *search, result lang.Term, o searchOptions) (bool, error) {
	ctx := c.Context()
	defer s.warnOfCaveats()
	var lists, chances []lang.Term
	for !x.done {
		if o.most > 0 && len(lists) == o.most {
			if x.peek(ctx); !x.done {
				s.warnOfCut(x, "max_expl")
			}
			break
		}
		set, found, err := x.next(ctx, o.time)
		if errors.Is(err, errTimeLimit) && len(lists) > 0 {
			s.warnOfCut(x, "time_limit")
			break
		}
		if found {
			var list lang.Term
			list, err = s.axiomList(set.Axioms)
			lists, chances = append(lists, list), append(chances, lang.Float(set.P))
		}
		if err != nil {
			return false, err
		}
	}
	if len(lists) == 0 {
		return false, nil
	}
	if o.ofQuery != nil {
		p, err := s.reasoner.ProbabilityOfAny(ctx, x.seen)
		if err != nil || !unifyAll(c, o.ofQuery, lang.Float(p)) {
			return false, err
		}
	}
	return c.Unify(result, lang.List(lists...)) && (o.ofEach == nil || unifyAll(c, o.ofEach, lang.List(chances...))), nil
}

func (s *Session) explainByFormula(c *prolog.Call, q kb.Expr, result lang.Term, o searchOptions) (bool, error) {
	ctx := c.Context()
	if o.time != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, *o.time, timeLimit(*o.time))
		defer cancel()
	}
	formula, entailed, err := s.formula(ctx, q)
	if !entailed {
		return false, err
	}
	if wanted := slices.Concat(o.ofQuery, o.ofEach); len(wanted) > 0 {
		p, err := s.probability(ctx, q)
		if err != nil || !unifyAll(c, wanted, lang.Float(p)) {
			return false, err
		}
	}
	return c.Unify(result, formula), nil
}

func (s *Session) warnOfCut(x *search, limit string) {
	rest := "there may be more"
	if x.ahead != nil {
		rest = "there are more"
	}
	if s.firstTime(limit) {
		s.warn("%s cut the search short at %s; %s, which resume_query/1 gives", limit, report.Count(len(x.seen), "explanation"), rest)
	}
}

func unifyAll(c *prolog.Call, targets []lang.Term, value lang.Term) bool {
	return !slices.ContainsFunc(targets, func(t lang.Term) bool { return !c.Unify(t, value) })
}

// keepABox stores the assertions of a query's finished tableau for final_abox/1.
func (s *Session) keepABox(ctx context.Context, q kb.Expr) error {
	model, _, err := s.reasoner.Model(ctx, q)
	if err != nil {
		return err
	}
	var assertions []lang.Term
	element := s.printer().Element
	for _, node := range model.Nodes {
		for _, class := range node.Classes {
			assertions = append(assertions, kb.Make(kb.ClassAssertion, class, element(node.Name)).Term())
		}
	}
	for _, edge := range model.Edges {
		assertions = append(assertions, kb.Make(kb.PropertyAssertion, edge.Property, element(model.Nodes[edge.From].Name), element(model.Nodes[edge.To].Name)).Term())
	}
	s.abox = lang.List(assertions...)
	return nil
}
