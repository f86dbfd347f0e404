package stdlib

import (
	"tornado/kb"
	"tornado/lang"
)

// Shorten returns t with each name in the shortest form that a query would read back. An entity with an
// opaque IRI goes by its label.
func (s *Session) Shorten(t lang.Term) lang.Term { return (&shortener{kb: s.kb}).shorten(t) }

type shortener struct {
	kb     *kb.KB
	axioms map[*lang.Compound]lang.Term // those met in lists, since explanations share them
}

func (s *shortener) shorten(t lang.Term) lang.Term {
	// The loop follows last arguments, so that a long list needs no stack.
	var result lang.Term
	for slot := &result; ; {
		switch x := lang.Deref(t).(type) {
		case lang.Atom:
			if *slot = lang.Atom(s.kb.Short(kb.IRI(x))); kb.IRI(x) == kb.ProbabilityProperty {
				*slot = lang.Atom("disponte:probability") // which reads back whatever the prefixes are
			}
			return result
		case *lang.Compound:
			if x.Functor == "literal" && len(x.Args) == 1 {
				*slot = s.literal(x)
				return result
			}
			last := len(x.Args) - 1
			args := make([]lang.Term, last+1)
			for i, arg := range x.Args[:last] {
				if item, ok := lang.Deref(arg).(*lang.Compound); ok && x.Functor == lang.Cons && item.Functor != lang.Cons {
					args[i] = s.item(item)
				} else {
					args[i] = s.shorten(arg)
				}
			}
			*slot = &lang.Compound{Functor: x.Functor, Args: args}
			slot, t = &args[last], x.Args[last]
		default:
			*slot = x
			return result
		}
	}
}

func (s *shortener) item(t *lang.Compound) lang.Term {
	short, known := s.axioms[t]
	if !known {
		if short = s.shorten(t); s.axioms == nil {
			s.axioms = map[*lang.Compound]lang.Term{}
		}
		s.axioms[t] = short
	}
	return short
}

// literal leaves the text of a literal alone, even if it spells an IRI.
func (s *shortener) literal(literal *lang.Compound) lang.Term {
	if typed, ok := lang.Match(literal.Args[0], "type", 2); ok {
		return lang.NewCompound("literal", lang.NewCompound("type", s.shorten(typed[0]), typed[1]))
	}
	return literal
}
