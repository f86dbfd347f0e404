package datatype

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
)

// chars is a set of characters, as ascending ranges that do not touch.
type chars []charRange

type charRange struct{ lo, hi rune } // inclusive

// The productions Char, NameStartChar and the rest of NameChar, from XML 1.1.
var (
	textChars = chars{{1, 0xD7FF}, {0xE000, 0xFFFD}, {0x10000, unicode.MaxRune}}

	nameStartChars = chars{{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6},
		{0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF}, {0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF},
		{0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF}}

	nameLaterChars = chars{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}
)

// union also accepts ranges in any order.
func union(sets ...chars) chars {
	all := slices.Concat(sets...)
	slices.SortFunc(all, func(a, b charRange) int { return cmp.Compare(a.lo, b.lo) })
	out := all[:0]
	for _, r := range all {
		if last := len(out) - 1; last >= 0 && r.lo <= out[last].hi+1 {
			out[last].hi = max(out[last].hi, r.hi)
		} else {
			out = append(out, r)
		}
	}
	return out
}

func (c chars) not() (out chars) {
	next := rune(0)
	for _, r := range c {
		if r.lo > next {
			out = append(out, charRange{next, r.lo - 1})
		}
		next = r.hi + 1
	}
	if next <= unicode.MaxRune {
		out = append(out, charRange{next, unicode.MaxRune})
	}
	return out
}

func (c chars) minus(d chars) chars { return union(c.not(), d).not() }

// partition puts the members of c in class 1 and other characters in class 0.
func (c chars) partition() *partition {
	p := &partition{classes: 2}
	if len(c) == 0 || c[0].lo > 0 {
		p.starts, p.class = []rune{0}, []int32{0}
	}
	for _, r := range c {
		if p.starts, p.class = append(p.starts, r.lo), append(p.class, 1); r.hi < unicode.MaxRune {
			p.starts, p.class = append(p.starts, r.hi+1), append(p.class, 0)
		}
	}
	return p
}

func tableChars(t *unicode.RangeTable) (c chars) {
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			c = append(c, charRange{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			c = append(c, charRange{r, r})
		}
	}
	for _, r := range t.R16 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	for _, r := range t.R32 {
		add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
	}
	return union(c)
}

// property returns the characters of \p{name}.
func property(name string) (chars, bool) {
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		return blockChars(block)
	}
	if t, ok := unicode.Categories[name]; ok {
		return tableChars(t), true
	}
	return nil, false
}

// shorthand returns the characters of an escape such as \d or \D.
func shorthand(letter rune) (c chars, ok bool) {
	switch letter {
	case 's', 'S':
		c = chars{{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}
	case 'i', 'I':
		c = nameStartChars
	case 'c', 'C':
		c = union(nameStartChars, nameLaterChars)
	case 'd', 'D':
		c = tableChars(unicode.Nd)
	case 'w', 'W':
		c = union(tableChars(unicode.L), tableChars(unicode.M), tableChars(unicode.N), tableChars(unicode.S))
	default:
		return nil, false
	}
	if unicode.IsUpper(letter) {
		c = c.not()
	}
	return c, true
}
