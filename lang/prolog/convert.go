package prolog

import (
	"strings"
	"unicode/utf8"

	"tornado/lang"
)

// A textForm makes a term of some text.
type textForm func(g *guard, text string) lang.Term

func asAtom(_ *guard, text string) lang.Term   { return lang.Atom(text) }
func asString(_ *guard, text string) lang.Term { return lang.String(text) }

func asCodes(g *guard, text string) lang.Term {
	return g.characters(text, func(r rune) lang.Term { return lang.Int(r) })
}

func asChars(g *guard, text string) lang.Term {
	return g.characters(text, func(r rune) lang.Term { return lang.Atom(r) })
}

func (g *guard) characters(text string, item func(rune) lang.Term) lang.Term {
	n := utf8.RuneCountInString(text)
	g.reserve(n, cellSize)
	items := make([]lang.Term, 0, n)
	for _, r := range text {
		items = append(items, item(r))
	}
	return lang.List(items...)
}

func asNumber(_ *guard, text string) lang.Term {
	n, ok := lang.ParseNumber(text)
	if !ok {
		throw(isoError("syntax_error", lang.Atom("illegal_number")))
	}
	return n
}

func asNumberOrAtom(_ *guard, text string) lang.Term {
	if n, ok := lang.ParseNumber(text); ok {
		return n
	}
	return lang.Atom(text)
}

func defineConversions(t table) {
	// Each of these relates two forms of one text, and works from whichever is given.
	relate := func(name lang.Atom, left, right textForm) {
		t.add(name, 2, func(q *Query, a []lang.Term) bool {
			if isVar(a[0]) {
				return q.unify(a[0], left(&q.guard, q.textOf(a[1])))
			}
			return q.unify(a[1], right(&q.guard, q.nameOrText(a[0])))
		})
	}
	relate("atom_chars", asAtom, asChars)
	relate("atom_codes", asAtom, asCodes)
	relate("atom_string", asAtom, asString)
	relate("number_chars", asNumber, asChars)
	relate("number_codes", asNumber, asCodes)
	relate("string_chars", asString, asChars)
	relate("string_codes", asString, asCodes)
	relate("string_to_atom", asString, asAtom)
	relate("name", asNumberOrAtom, asCodes)
	mapText := func(name lang.Atom, change func(string) string, form textForm) {
		t.add(name, 2, func(q *Query, a []lang.Term) bool { return q.unify(a[1], form(&q.guard, change(q.textOf(a[0])))) })
	}
	mapText("text_to_string", strings.Clone, asString)
	mapText("upcase_atom", strings.ToUpper, asAtom)
	mapText("downcase_atom", strings.ToLower, asAtom)
	mapText("string_upper", strings.ToUpper, asString)
	mapText("string_lower", strings.ToLower, asString)
	t.add("char_code", 2, func(q *Query, a []lang.Term) bool {
		if isVar(a[0]) {
			return q.unify(a[0], lang.Atom(characterOf(a[1])))
		}
		return q.unify(a[1], lang.Int(characterOf(a[0])))
	})
	t.add("atom_number", 2, func(q *Query, a []lang.Term) bool { return q.spellsNumber(a[0], a[1], asAtom) })
	t.add("number_string", 2, func(q *Query, a []lang.Term) bool { return q.spellsNumber(a[1], a[0], asString) })
	t.add("term_to_atom", 2, func(q *Query, a []lang.Term) bool { return q.spellsTerm(a[1], a[0], asAtom) })
	t.add("term_string", 2, func(q *Query, a []lang.Term) bool { return q.spellsTerm(a[1], a[0], asString) })
	t.add("atom_to_term", 3, func(q *Query, a []lang.Term) bool {
		c := q.parse(a[0])
		bindings := make([]lang.Term, len(c.Variables))
		for i, v := range c.Variables {
			bindings[i] = lang.NewCompound("=", lang.Atom(v.Name), v)
		}
		return q.unify(a[1], c.Term) && q.unify(a[2], lang.List(bindings...))
	})
}

// nameOrText is textOf for a place where [] is more likely the atom than no characters.
func (g *guard) nameOrText(t lang.Term) string {
	if t == lang.Nil {
		return string(lang.Nil)
	}
	return g.textOf(t)
}

func (q *Query) spellsNumber(text, n lang.Term, form textForm) bool {
	if isVar(text) {
		if !isNumber(n) {
			throw(typeError("number", n))
		}
		return q.unify(text, form(&q.guard, n.String()))
	}
	value, ok := lang.ParseNumber(strings.TrimSpace(q.textOf(text)))
	return ok && q.unify(n, value)
}

func (q *Query) spellsTerm(text, t lang.Term, form textForm) bool {
	if !isVar(text) {
		return q.unify(t, q.parse(text).Term)
	}
	style := writeq
	style.Names = letterNames(q.variables(t))
	return q.unify(text, form(&q.guard, q.show(t, style)))
}

func (q *Query) parse(text lang.Term) lang.Clause {
	c, err := lang.Parse("", q.nameOrText(text), q.m.Ops)
	if d, ok := err.(lang.Diagnostic); ok {
		throw(isoError("syntax_error", lang.Atom(strings.TrimPrefix(d.Message, "syntax error: "))))
	}
	return c
}
