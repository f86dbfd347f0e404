package prolog

import (
	"math"
	"strings"
	"unicode/utf8"

	"tornado/lang"
)

// The functions here read the arguments of built-in predicates, and throw if they are of the wrong type.

func isVar(t lang.Term) bool {
	_, ok := t.(*lang.Var)
	return ok
}

func is[T lang.Term](t lang.Term) bool {
	_, ok := t.(T)
	return ok
}

func isInteger(t lang.Term) bool { return is[lang.Int](t) || is[*lang.BigInt](t) }
func isNumber(t lang.Term) bool  { return isInteger(t) || is[lang.Float](t) }
func isAtomic(t lang.Term) bool  { return !isVar(t) && !is[*lang.Compound](t) }

// apply is lang.NewCompound, but for no arguments gives the atom.
func apply(name lang.Atom, args []lang.Term) lang.Term {
	if len(args) == 0 {
		return name
	}
	return lang.NewCompound(name, args...)
}

func callable(t lang.Term) (lang.Atom, []lang.Term) {
	name, args, ok := lang.Callable(t)
	if !ok {
		throw(typeError("callable", t))
	}
	return name, args
}

func atomOf(t lang.Term) lang.Atom {
	a, ok := lang.Deref(t).(lang.Atom)
	if !ok {
		throw(typeError("atom", t))
	}
	return a
}

// integerOf clamps a big integer, which is out of range for every use.
func integerOf(t lang.Term) int {
	switch n := lang.Deref(t).(type) {
	case lang.Int:
		return int(max(min(n, math.MaxInt), math.MinInt))
	case *lang.BigInt:
		return n.Value().Sign() * math.MaxInt
	}
	panic(thrown{typeError("integer", t)})
}

func naturalOf(t lang.Term) int {
	n := integerOf(t)
	if n < 0 {
		throw(domainError("not_less_than_zero", t))
	}
	return n
}

func (g *guard) listOf(t lang.Term) []lang.Term {
	n, tail := g.skipList(t)
	if isVar(tail) {
		throw(instantiationError())
	} else if tail != lang.Nil {
		throw(typeError("list", t))
	}
	items := make([]lang.Term, n)
	for i := range items {
		g.tick()
		cell := lang.Deref(t).(*lang.Compound).Args
		items[i], t = lang.Deref(cell[0]), cell[1]
	}
	return items
}

// characterOf reads an atom or a string of one character, or its code.
func characterOf(t lang.Term) rune {
	if n, ok := lang.Deref(t).(lang.Int); ok {
		if n > utf8.MaxRune || n < 0 || !utf8.ValidRune(rune(n)) {
			throw(isoError("representation_error", lang.Atom("character_code")))
		}
		return rune(n)
	}
	text, _ := lang.Text(t)
	r, size := utf8.DecodeRuneInString(text)
	if size == 0 || size < len(text) {
		throw(typeError("character", t))
	}
	return r
}

// atomicText reads an atom, a string or a number as text.
func atomicText(t lang.Term) string {
	if text, ok := lang.Text(t); ok {
		return text
	}
	if t = lang.Deref(t); !isAtomic(t) {
		throw(typeError("atomic", t))
	}
	return t.String()
}

// textOf also reads a list of characters or codes.
func (g *guard) textOf(t lang.Term) string {
	if _, isList := lang.Match(t, lang.Cons, 2); !isList && lang.Deref(t) != lang.Nil {
		text := atomicText(t)
		g.steps += len(text) / cellSize
		return text
	}
	var text strings.Builder
	for _, item := range g.listOf(t) {
		text.WriteRune(characterOf(item))
	}
	return text.String()
}

func terms[T lang.Term](items []T) []lang.Term {
	result := make([]lang.Term, len(items))
	for i, item := range items {
		result[i] = item
	}
	return result
}

func (g *guard) freshVariables(n int) []lang.Term {
	g.reserve(n, cellSize)
	variables := make([]lang.Term, n)
	for i := range variables {
		g.tick()
		variables[i] = lang.NewVar("")
	}
	return variables
}
