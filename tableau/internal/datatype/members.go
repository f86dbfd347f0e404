package datatype

import (
	"math/big"
	"math/bits"
	"strconv"
	"sync"
)

// sum and product saturate at limit. Their operands are not negative.
func sum(a, b, limit int) int { return int(min(uint(a)+uint(b), uint(limit))) }

func product(a, b, limit int) int {
	if high, low := bits.Mul(uint(a), uint(b)); high == 0 && low < uint(limit) {
		return int(low)
	}
	return limit
}

// An axis describes the values of a kind.
type axis struct {
	from, to *cut // nil for no end
	shape    shape
	alphabet chars // of words
}

type shape uint8

const (
	discrete  shape = iota // a value at each integer
	dense                  // endless values between any two points
	worded                 // the words of each length
	unordered              // endless values, and never a cut
)

func before(n int64) *cut { return &cut{at: number{small: n}} }

var axes = [...]axis{
	kindInteger:    {shape: discrete},
	kindDecimal:    {shape: dense},
	kindFraction:   {shape: dense},
	kindIrrational: {shape: dense},
	kindFloat:      {from: before(^single.infinity), to: before(single.nan() + 1)},
	kindDouble:     {from: before(^double.infinity), to: before(double.nan() + 1)},
	kindBoolean:    {from: before(0), to: before(2)},
	kindZoned:      {shape: dense},
	kindLocal:      {shape: dense},
	kindString:     {from: before(0), shape: worded, alphabet: textChars},
	kindURI:        {from: before(0), shape: worded, alphabet: textChars},
	kindHex:        {from: before(0), shape: worded, alphabet: chars{{0, 0xFF}}},
	kindBase64:     {from: before(0), shape: worded, alphabet: chars{{0, 0xFF}}},
	kindXML:        {shape: unordered},
	kindOpaque:     {shape: unordered},
}

// count returns the size of p, or limit if that is less.
func (p *parts) count(limit int) (n int) {
	if p == nil {
		return 0
	}
	for k := range p.regions {
		if n += p.regions[k].count(kind(k), limit-n); n == limit {
			return n
		}
	}
	for _, t := range p.tagged {
		// A tag stays in its class if a subtag that no range names is appended, so every
		// class is infinite.
		if t.tags != nothing && t.texts.count(kindString, 1) > 0 {
			return limit
		}
	}
	return n
}

func (r region) count(k kind, limit int) (n int) {
	if r.constant(nothing) {
		return 0
	}
	for s := range r.spans(axes[k].from, axes[k].to) {
		if n += s.count(k, limit-n); n == limit {
			break
		}
	}
	return n
}

func (s span) count(k kind, limit int) int {
	switch a := &axes[k]; {
	case a.shape == worded:
		return countWords(s, a.alphabet, limit)
	case s.endless():
		return limit
	case a.shape == discrete:
		return distance(s.from.at, s.to.at, limit)
	case s.from.at.compare(s.to.at) != 0:
		return limit
	case k == kindZoned:
		return min(zones, limit)
	case k == kindLocal || k == s.from.at.value().kind:
		return 1
	}
	return 0
}

var wellFormedTags = sync.OnceValue(func() language { return mustCompile(firstSubtag + moreSubtags) })

// list yields distinct members of p until it has none left or yield returns false,
// which must happen within limit values.
func (p *parts) list(limit int, yield func(Value) bool) {
	if p == nil {
		return
	}
	for k, r := range &p.regions {
		if !r.list(kind(k), limit, yield) {
			return
		}
	}
	for _, t := range p.tagged {
		tags := region{first: t.tags.and(wellFormedTags())}
		if !t.texts.list(kindString, 1, func(text Value) bool {
			return tags.list(kindString, limit, func(tag Value) bool {
				return yield(Value{kind: kindTagged, text: text.text, tag: tag.text})
			})
		}) {
			return
		}
	}
}

// list yields up to limit members from each span of r, and reports whether yield
// wants more.
func (r region) list(k kind, limit int, yield func(Value) bool) bool {
	for s := range r.spans(axes[k].from, axes[k].to) {
		n := s.count(k, limit)
		if n == 0 {
			continue
		}
		member := s.members(k, n)
		for i := range n {
			if !yield(member(i)) {
				return false
			}
		}
	}
	return true
}

// members numbers n of the values in s, which has that many.
func (s span) members(k kind, n int) func(i int) Value {
	switch a := &axes[k]; {
	case a.shape == worded:
		words := listWords(s, a.alphabet, n)
		return func(i int) Value { return Value{kind: k, text: spell(k, words[i])} }
	case k == kindXML:
		return func(i int) Value { return Value{kind: k, text: strconv.Itoa(i)} }
	case k == kindOpaque:
		return func(i int) Value { return Opaque("value "+strconv.Itoa(i+1), rdfs+"Literal") }
	case a.shape == discrete:
		start := s.start(n)
		return func(i int) Value {
			v := start.plus(int64(i)).value()
			v.kind = k
			return v
		}
	case !s.endless() && s.from.at.compare(s.to.at) == 0:
		// Zones go 0, 1, -1, 2, -2 and so on. Other kinds have one value at a point.
		return func(i int) Value { return valueAt(k, s.from.at, int64((i+1)/2*(i%2*2-1))) }
	}
	return s.interior(k, n)
}

// start returns an integer that, with the n that follow it, lies in s or at its edge.
// It is near zero if s leaves the choice.
func (s span) start(n int) number {
	start := number{}
	if s.to != nil && s.to.at.compare(start.plus(int64(n))) < 0 {
		start = s.to.at.floor().plus(-int64(n))
	}
	if s.from != nil && s.from.at.compare(start) > 0 {
		start = cut{at: s.from.at}.whole().at
	}
	return start
}

// interior numbers n values strictly inside s. It magnifies the axis by a power of
// ten until s holds n whole units, and takes a point of the right kind in each.
func (s span) interior(k kind, n int) func(i int) Value {
	scale := big.NewRat(1, 1)
	if !s.endless() {
		room := new(big.Rat).Sub(s.to.at.rat(), s.from.at.rat())
		short := numberOf(room.Quo(number{small: int64(n)}.plus(2).rat(), room)).floor()
		if short.compare(number{}) > 0 {
			scale.SetInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(len(short.decimal()))), nil))
		}
		magnify := func(c *cut) *cut { return &cut{at: numberOf(new(big.Rat).Mul(c.at.rat(), scale))} }
		s.from, s.to = magnify(s.from), magnify(s.to)
	}
	start, offset := s.start(n), big.NewRat(1, 2)
	if k == kindFraction {
		offset = big.NewRat(1, 3)
	}
	return func(i int) Value {
		x := new(big.Rat).Add(start.plus(int64(i)).rat(), offset)
		return valueAt(k, numberOf(x.Quo(x, scale)), 0)
	}
}

// valueAt returns the value of a dense kind at x.
func valueAt(k kind, x number, zone int64) Value {
	if k == kindDecimal || k == kindFraction {
		return x.value()
	}
	return Value{kind: k, n: zone, text: x.decimal()}
}

func spell(k kind, word []rune) string {
	if k != kindHex && k != kindBase64 {
		return string(word)
	}
	octets := make([]byte, len(word))
	for i, r := range word {
		octets[i] = byte(r)
	}
	return string(octets)
}
