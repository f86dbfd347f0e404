package lang

import "slices"

// Participle reads about 4 MB a second, and a knowledge base can have 200,000 facts. So clauses that
// use next to no operators take a short cut, which a property test holds equal to the grammar:
//
//	clause  = [ number "::" | ":-" ] plain "."
//	plain   = primary [ ":" primary ]
//	primary = word | "-" number | functor plain { "," plain } ")" | "[" [ plain { "," plain } ] "]"

// plainClause returns the term of such a clause, and nil for any other.
func (b *builder) plainClause() Term {
	if b.ops != nil && b.ops.changed != nil {
		return nil
	}
	b.next, b.arguments = 0, b.arguments[:0]
	var wrapper *Compound
	if b.tokens[0].Kind == TokenNumber && b.isSymbol(1, "::") {
		wrapper, b.next = NewCompound("::", b.tokens[0].number), 2
	} else if b.isSymbol(0, ":-") && !b.ops.isOperator(Atom(b.tokens[1].Text)) {
		wrapper, b.next = NewCompound(":-"), 1
	}
	t := b.plain()
	if t == nil || b.next != len(b.tokens)-1 {
		return nil
	}
	if wrapper == nil {
		return t
	}
	wrapper.Args = append(wrapper.Args, t)
	return wrapper
}

func (b *builder) isSymbol(i int, name string) bool {
	t := &b.tokens[i]
	return t.Kind == TokenName && !t.quoted && t.Text == name
}

func (b *builder) plain() Term {
	t := b.primary()
	if t == nil || !b.isSymbol(b.next, ":") {
		return t
	}
	b.next++
	if local := b.primary(); local != nil {
		return NewCompound(":", t, local)
	}
	return nil
}

func (b *builder) primary() Term {
	if b.isSign(b.next) {
		b.next += 2
		return negate(b.tokens[b.next-1].number)
	}
	t := &b.tokens[b.next]
	b.next++
	switch t.Kind {
	case TokenFunctor:
		if args := b.plainItems(TokenClose); args != nil {
			return &Compound{Atom(t.Text), slices.Clone(args)}
		}
	case TokenOpenList:
		if b.tokens[b.next].Kind == TokenCloseList {
			b.next++
			return Nil
		}
		if items := b.plainItems(TokenCloseList); items != nil {
			return List(items...)
		}
	}
	return b.word(t)
}

// plainItems reads terms up to a closing bracket. The result is valid until the next call.
func (b *builder) plainItems(closing TokenKind) []Term {
	base := len(b.arguments)
	for {
		t := b.plain()
		if t == nil {
			return nil
		}
		b.arguments = append(b.arguments, t)
		b.next++
		switch b.tokens[b.next-1].Kind {
		case TokenComma:
		case closing:
			items := b.arguments[base:]
			b.arguments = b.arguments[:base]
			return items
		default:
			return nil
		}
	}
}
