package stdlib

import (
	"slices"

	"tornado/kb"
	"tornado/lang"
	"tornado/lang/prolog"
)

// defineLookup makes a predicate of each kind of axiom.
func (s *Session) defineLookup() {
	define := func(name lang.Atom, arity int) {
		s.generator(name, arity, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
			return s.lookUp(c, lang.NewCompound(name, args...), func(match) {}), nil
		})
	}
	define("::", 2)
	for _, constructor := range kb.Constructors() {
		if constructor.Axiom {
			define(lang.Atom(constructor.Name), len(constructor.Args))
		}
	}
	s.generator("axiom", 1, func(c *prolog.Call, args []lang.Term) (prolog.Next, error) {
		if _, unbound := args[0].(*lang.Var); !unbound && !kb.IsAxiomTerm(args[0]) {
			return nil, s.notAnAxiom(args[0])
		}
		return s.lookUp(c, args[0], func(match) {}), nil
	})
}

// A match is a stored axiom, or one of its annotations.
type match struct {
	id         kb.ID
	annotation kb.Expr
	term       lang.Term
}

// exactly finds what a ground term spells, taking operand lists as sets.
func (s *Session) exactly(t lang.Term) (match, bool) {
	id, annotation, ok := s.kb.Lookup(t)
	if _, whole := lang.Match(t, "::", 2); whole {
		annotation = kb.Expr{}
	}
	return match{id, annotation, t}, ok
}

// lookUp unifies t with each stored axiom in turn, and tells found. Axioms added meanwhile are not seen.
func (s *Session) lookUp(c *prolog.Call, t lang.Term, found func(match)) prolog.Next {
	if lang.Ground(t) {
		return single(func() (bool, error) {
			m, ok := s.exactly(t)
			if ok {
				found(m)
			}
			return ok, nil
		})
	}
	pattern := s.kb.Pattern(t)
	next := s.matcher(pattern)
	ahead, more := next()
	if !more {
		return nil
	}
	return func() (bool, bool, error) {
		m := ahead
		ahead, more = next()
		ok := s.kb.Axiom(m.id) != nil && c.Unify(pattern, m.term)
		if ok {
			found(m)
		}
		return ok, more, nil
	}
}

// matcher returns a function that gives, one a call, the stored terms that look like a pattern.
func (s *Session) matcher(pattern lang.Term) func() (match, bool) {
	k := s.kb
	ids, narrowed := s.mentions.narrowest(k, pattern)
	i, end := 0, k.Len()
	if narrowed {
		end = len(ids)
	}
	var pending []match
	return func() (match, bool) {
		for ; len(pending) == 0 && i < end; i++ {
			id := kb.ID(i)
			if narrowed {
				id = ids[i]
			}
			if a := k.Axiom(id); a != nil {
				pending = matchesOf(id, a, pattern)
			}
		}
		if len(pending) == 0 {
			return match{}, false
		}
		m := pending[0]
		pending = pending[1:]
		return m, true
	}
}

// matchesOf returns those of the terms for one axiom that look like a pattern.
func matchesOf(id kb.ID, a *kb.Axiom, pattern lang.Term) (matches []match) {
	name, _, bound := lang.Callable(pattern)
	if name == "::" {
		for _, p := range a.Probabilities {
			matches = append(matches, match{id: id, term: weighted(p, a.Expr.Term())})
		}
	} else if !bound || string(name) == a.Expr.Op.String() {
		matches = append(matches, match{id: id, term: a.Expr.Term()})
	}
	if !bound || name == "annotationAssertion" {
		annotations := a.AllAnnotations()
		for i, t := range a.AnnotationTerms() {
			matches = append(matches, match{id, annotations[i], t})
		}
	}
	return slices.DeleteFunc(matches, func(m match) bool { return !looksLike(pattern, m.term) })
}

// looksLike reports whether a ground term unifies with a pattern, if each variable there were a different one.
func looksLike(pattern, t lang.Term) bool {
	switch p := lang.Deref(pattern).(type) {
	case *lang.Var:
		return true
	case *lang.Compound:
		c, ok := t.(*lang.Compound)
		return ok && c.Functor == p.Functor && slices.EqualFunc(p.Args, c.Args, looksLike)
	default:
		return p == t
	}
}

// mentions indexes the axioms by the names in them, so that a join of look-ups is not quadratic.
// It is built on first use, since most sessions look nothing up.
type mentions struct {
	byName map[kb.IRI][]kb.ID // ascending, and with those since removed
	next   kb.ID              // the first that is not indexed yet
	holes  []kb.ID            // passed over, but an undo may fill them
	epoch  uint64
}

func (m *mentions) of(k *kb.KB, name kb.IRI) []kb.ID {
	if m.epoch != k.Epoch() && slices.ContainsFunc(m.holes, func(id kb.ID) bool { return k.Axiom(id) != nil }) {
		*m = mentions{}
	}
	if m.epoch = k.Epoch(); m.byName == nil {
		m.byName = map[kb.IRI][]kb.ID{}
	}
	for ; int(m.next) < k.Len(); m.next++ {
		a := k.Axiom(m.next)
		if a == nil {
			m.holes = append(m.holes, m.next)
			continue
		}
		a.Expr.Walk(func(e kb.Expr) {
			if e.Op != kb.Name {
				return
			}
			if ids := m.byName[e.IRI()]; len(ids) == 0 || ids[len(ids)-1] != m.next {
				m.byName[e.IRI()] = append(ids, m.next)
			}
		})
	}
	return m.byName[name]
}

// narrowest returns the axioms that mention the rarest name of a pattern, if it has any name.
func (m *mentions) narrowest(k *kb.KB, pattern lang.Term) (ids []kb.ID, ok bool) {
	switch t := lang.Deref(pattern).(type) {
	case lang.Atom:
		if t != lang.Nil {
			return m.of(k, kb.IRI(t)), true
		}
	case *lang.Compound:
		args := t.Args
		switch {
		case t.Functor == "literal":
			args = nil
		case t.Functor == "annotationAssertion" && len(args) == 3:
			args = args[1:2] // the annotations of an axiom are indexed under its names
		}
		for _, arg := range args {
			if some, has := m.narrowest(k, arg); has && (!ok || len(some) < len(ids)) {
				ids, ok = some, true
			}
		}
	}
	return ids, ok
}

// A store lets assertz/1 and retract/1 work on axioms and prefixes.
type store struct{ *Session }

func (store) Owns(fact lang.Term) bool { return isStatement(fact) }

func (s store) Assert(_ *prolog.Call, fact lang.Term) error {
	if args, ok := lang.Match(fact, "kb_prefix", 2); ok {
		return s.addPrefix(args[0], args[1])
	}
	return ball(s.addAxioms(fact))
}

func (s store) Retract(c *prolog.Call, pattern lang.Term) (prolog.Next, error) {
	if args, ok := lang.Match(pattern, "kb_prefix", 2); ok {
		return s.eachPrefix(c, args[0], args[1], func(p kb.Prefix) { s.kb.RemovePrefix(p.Name) }), nil
	}
	return s.lookUp(c, pattern, s.remove), nil
}

// Together makes the changes one step for undo/0.
func (s store) Together(changes func()) {
	_ = s.kb.Edit(func() error { changes(); return nil }) // it fails only if its function does
}
