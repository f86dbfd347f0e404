package stdlib

import (
	"tornado/kb"
	"tornado/lang"
)

// Shorten returns t with each name in the shortest form that a query would read back. An entity with an
// opaque IRI goes by its label.
func (s *Session) Shorten(t lang.Term) lang.Term {
	// The loop follows last arguments, so that a long list needs no stack.
	var result lang.Term
	for slot := &result; ; {
		switch x := lang.Deref(t).(type) {
		case lang.Atom:
			*slot = lang.Atom(s.kb.Short(kb.IRI(x)))
			return result
		case *lang.Compound:
			if x.Functor == "literal" && len(x.Args) == 1 {
				*slot = s.shortenLiteral(x)
				return result
			}
			last := len(x.Args) - 1
			args := make([]lang.Term, last+1)
			for i, arg := range x.Args[:last] {
				args[i] = s.Shorten(arg)
			}
			*slot = &lang.Compound{Functor: x.Functor, Args: args}
			slot, t = &args[last], x.Args[last]
		default:
			*slot = x
			return result
		}
	}
}

// shortenLiteral leaves the text of a literal alone, even if it spells an IRI.
func (s *Session) shortenLiteral(literal *lang.Compound) lang.Term {
	if typed, ok := lang.Match(literal.Args[0], "type", 2); ok {
		return lang.NewCompound("literal", lang.NewCompound("type", s.Shorten(typed[0]), typed[1]))
	}
	return literal
}
