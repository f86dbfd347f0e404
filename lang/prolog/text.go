package prolog

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"tornado/lang"
)

func defineText(t table) {
	length := func(q *Query, a []lang.Term) bool {
		n := utf8.RuneCountInString(q.nameOrText(a[0]))
		return (isVar(a[1]) || naturalOf(a[1]) == n) && q.unify(a[1], lang.Int(n))
	}
	t.add("atom_length", 2, length)
	t.add("string_length", 2, length)
	t.add("atom_concat", 3, func(q *Query, a []lang.Term) bool { return q.concat(a, asAtom) })
	t.add("string_concat", 3, func(q *Query, a []lang.Term) bool { return q.concat(a, asString) })
	t.add("sub_atom", 5, func(q *Query, a []lang.Term) bool { return q.subText(a, asAtom) })
	t.add("sub_string", 5, func(q *Query, a []lang.Term) bool { return q.subText(a, asString) })
	t.add("atomic_list_concat", 2, func(q *Query, a []lang.Term) bool { return q.spells(a[1], q.join(a[0], ""), asAtom) })
	t.add("atomic_list_concat", 3, (*Query).joinOrSplit)
	t.add("split_string", 4, (*Query).splitString)
	t.add("normalize_space", 2, func(q *Query, a []lang.Term) bool {
		return q.emit(a[0], strings.Join(strings.Fields(q.textOf(a[1])), " "))
	})
	t.add("char_type", 2, func(q *Query, a []lang.Term) bool {
		return q.characterType(a, func(r rune) lang.Term { return lang.Atom(r) })
	})
	t.add("code_type", 2, func(q *Query, a []lang.Term) bool {
		return q.characterType(a, func(r rune) lang.Term { return lang.Int(r) })
	})
}

// spells binds a variable to text, or compares any other atomic term with it.
func (q *Query) spells(t lang.Term, text string, form textForm) bool {
	if t = lang.Deref(t); isVar(t) {
		return q.unify(t, form(&q.guard, text))
	}
	return atomicText(t) == text
}

func (q *Query) concat(a []lang.Term, form textForm) bool {
	if !isVar(a[0]) && !isVar(a[1]) {
		return q.spells(a[2], q.join(lang.List(a[0], a[1]), ""), form)
	}
	whole := atomicText(a[2])
	splitAt := func(i int) bool {
		return 0 <= i && i <= len(whole) && q.spells(a[0], whole[:i], form) && q.spells(a[1], whole[i:], form)
	}
	switch {
	case !isVar(a[0]):
		return splitAt(len(atomicText(a[0])))
	case !isVar(a[1]):
		return splitAt(len(whole) - len(atomicText(a[1])))
	}
	return among(q, q.boundaries(whole), splitAt)
}

// boundaries returns the offset of each character, and of the end.
func (g *guard) boundaries(text string) []int {
	g.reserve(len(text), 8)
	offsets := make([]int, 0, len(text)+1)
	for i := range text {
		offsets = append(offsets, i)
	}
	return append(offsets, len(text))
}

// subText is sub_atom(Text, Before, Length, After, Part).
func (q *Query) subText(a []lang.Term, form textForm) bool {
	text := atomicText(a[0])
	offsets := q.boundaries(text)
	n := len(offsets) - 1
	const unknown = -1
	counts := [3]int{unknown, unknown, unknown}
	for i := range counts {
		if !isVar(a[i+1]) {
			if counts[i] = integerOf(a[i+1]); counts[i] < 0 || counts[i] > n {
				return false
			}
		}
	}
	before, length, after := counts[0], counts[1], counts[2]
	span := func(start, end int) bool {
		return 0 <= start && start <= end && end <= n && q.unify(a[1], lang.Int(start)) && q.unify(a[2], lang.Int(end-start)) &&
			q.unify(a[3], lang.Int(n-end)) && q.spells(a[4], text[offsets[start]:offsets[end]], form)
	}
	part := ""
	if !isVar(a[4]) {
		part = atomicText(a[4])
		length = utf8.RuneCountInString(part)
	}
	first, last := 0, n-max(length, after, 0) // the starts to try
	if before != unknown {
		first, last = before, before
	} else if length != unknown && after != unknown {
		first, last = n-length-after, n-length-after
	}
	var starts []int
	for i := max(first, 0); i <= last; i++ {
		if strings.HasPrefix(text[offsets[i]:], part) {
			starts = append(starts, i)
		}
	}
	switch {
	case length != unknown:
		return among(q, starts, func(start int) bool { return span(start, start+length) })
	case after != unknown:
		return among(q, starts, func(start int) bool { return span(start, n-after) })
	}
	start, end := first, first
	return q.retry(func() (bool, bool) {
		ok := span(start, end)
		if end++; end > n {
			start++
			end = start
		}
		return ok, start <= last
	})
}

func (g *guard) join(list lang.Term, separator string) string {
	items := g.listOf(list)
	texts, size := make([]string, len(items)), 0
	for i, item := range items {
		texts[i] = atomicText(item)
		size += len(texts[i]) + len(separator)
	}
	g.reserve(size, 1)
	return strings.Join(texts, separator)
}

// joinOrSplit is atomic_list_concat/3.
func (q *Query) joinOrSplit(a []lang.Term) bool {
	separator := atomicText(a[1])
	if len(q.variables(a[0])) == 0 || separator == "" {
		return q.spells(a[2], q.join(a[0], separator), asAtom)
	}
	text := atomicText(a[2])
	q.reserve(strings.Count(text, separator), cellSize)
	var parts []lang.Term
	for part := range strings.SplitSeq(text, separator) {
		parts = append(parts, lang.Atom(part))
	}
	return q.unify(a[0], lang.List(parts...))
}

// splitString is split_string(Text, Separators, Padding, Parts). Padding is skipped before a separator
// is looked for, so a run of characters that are both counts as one separator.
func (q *Query) splitString(a []lang.Term) bool {
	separators, padding := q.textOf(a[1]), q.textOf(a[2])
	var parts []lang.Term
	for text := strings.Trim(q.textOf(a[0]), padding); ; {
		q.tick()
		text = strings.TrimLeft(text, padding)
		end := strings.IndexAny(text, separators)
		if end < 0 {
			return q.unify(a[3], lang.List(append(parts, lang.String(text))...))
		}
		parts = append(parts, lang.String(strings.TrimRight(text[:end], padding)))
		_, size := utf8.DecodeRuneInString(text[end:])
		text = text[end+size:]
	}
}

// characterType is char_type/2. A variable ranges over the first 256 characters.
func (q *Query) characterType(a []lang.Term, form func(rune) lang.Term) bool {
	name, args := callable(a[1])
	related := func(other rune) bool {
		if t := lang.Deref(args[0]); !isVar(t) {
			return characterOf(t) == other
		}
		return q.unify(args[0], form(other))
	}
	holds := func(r rune) bool {
		switch (Indicator{name, len(args)}) {
		case Indicator{"digit", 1}:
			return '0' <= r && r <= '9' && q.unify(args[0], lang.Int(r-'0'))
		case Indicator{"upper", 1}:
			return unicode.IsUpper(r) && related(unicode.ToLower(r))
		case Indicator{"lower", 1}:
			return unicode.IsLower(r) && related(unicode.ToUpper(r))
		case Indicator{"to_lower", 1}:
			return related(unicode.ToLower(r))
		case Indicator{"to_upper", 1}:
			return related(unicode.ToUpper(r))
		}
		return inClass(r, atomOf(a[1]))
	}
	if !isVar(a[0]) {
		return holds(characterOf(a[0]))
	}
	r := rune(-1)
	return q.retry(func() (bool, bool) {
		r++
		return holds(r) && q.unify(a[0], form(r)), r < unicode.MaxLatin1
	})
}

func inClass(r rune, class lang.Atom) bool {
	switch class {
	case "alnum":
		return unicode.IsLetter(r) || unicode.IsDigit(r)
	case "alpha", "csymf":
		return unicode.IsLetter(r) || r == '_'
	case "csym":
		return inClass(r, "alnum") || r == '_'
	case "digit":
		return unicode.IsDigit(r)
	case "upper":
		return unicode.IsUpper(r)
	case "lower":
		return unicode.IsLower(r)
	case "space":
		return unicode.IsSpace(r)
	case "white":
		return r == ' ' || r == '\t'
	case "punct":
		return unicode.IsPunct(r) || unicode.IsSymbol(r)
	case "graph":
		return unicode.IsGraphic(r) && !unicode.IsSpace(r)
	case "cntrl":
		return unicode.IsControl(r)
	case "ascii":
		return r <= unicode.MaxASCII
	case "end_of_line":
		return r == '\n' || r == '\r'
	}
	panic(thrown{domainError("char_type", class)})
}
