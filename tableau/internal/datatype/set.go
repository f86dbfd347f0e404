package datatype

import (
	"math"
	"slices"
)

// A Set is a set of data values. It is immutable and safe for concurrent use. The
// zero Set is empty.
type Set struct {
	parts  *parts  // nil if empty
	except []Value // sorted; each is in the set exactly if it is not in parts
}

// parts holds a subset of each kind.
type parts struct {
	regions [kindTagged]region
	tagged  []tagged // empty, or every language tag is in exactly one
}

// tagged holds the strings that go with some language tags.
type tagged struct {
	tags  language
	texts region
}

// ofKinds returns the set that has r as its region for each of the kinds.
func ofKinds(r region, kinds ...kind) Set {
	p := new(parts)
	for _, k := range kinds {
		if k == kindTagged {
			p.tagged = []tagged{{everything, r}}
		} else {
			p.regions[k] = r
		}
	}
	return Set{parts: p}
}

var allParts = new(parts).complement()

// All returns every data value: rdfs:Literal.
func All() Set { return Set{parts: allParts} }

// Of returns the set of the given values.
func Of(vs ...Value) Set { return Set{except: distinct(slices.Clone(vs))} }

func distinct(vs []Value) []Value {
	slices.SortFunc(vs, compareValues)
	return slices.Compact(vs)
}

// Contains reports whether v is in s.
func (s Set) Contains(v Value) bool {
	_, excepted := slices.BinarySearchFunc(s.except, v, compareValues)
	return s.parts.contains(v) != excepted
}

// Not returns the data values that are not in s.
func (s Set) Not() Set { return Set{s.parts.not(), s.except} }

// And returns the intersection of s and t.
func (s Set) And(t Set) Set {
	// The members of a plain enumeration are the only candidates.
	if t.parts == nil && (s.parts != nil || len(t.except) < len(s.except)) {
		s, t = t, s
	}
	candidates := s.except
	if s.parts != nil && len(t.except) > 0 {
		candidates = distinct(slices.Concat(s.except, t.except))
	}
	out := Set{parts: s.parts.and(t.parts)}
	for _, v := range candidates {
		if (s.Contains(v) && t.Contains(v)) != out.parts.contains(v) {
			out.except = append(out.except, v)
		}
	}
	return out
}

// Empty reports whether s has no members.
func (s Set) Empty() bool { return s.Count(1) == 0 }

// Count returns the number of members of s, or limit if that is less.
func (s Set) Count(limit int) int {
	if limit <= 0 {
		return 0
	}
	removed := s.removed()
	most := sum(limit, removed, math.MaxInt)
	n := s.parts.count(most)
	if n == most {
		return limit
	}
	return sum(n-removed, len(s.except)-removed, limit)
}

// Values returns Count(limit) distinct members of s, the same on every run.
func (s Set) Values(limit int) []Value {
	var members []Value
	add := func(v Value) bool {
		if len(members) < limit && s.Contains(v) {
			members = append(members, v)
		}
		return len(members) < limit
	}
	for _, v := range s.except {
		add(v)
	}
	if len(members) < limit {
		s.parts.list(sum(limit-len(members), s.removed(), math.MaxInt), add)
	}
	return members
}

// removed returns how many exceptions take a value out of the parts.
func (s Set) removed() (n int) {
	if s.parts == nil {
		return 0
	}
	for _, v := range s.except {
		if s.parts.contains(v) {
			n++
		}
	}
	return n
}

func (p *parts) contains(v Value) bool {
	if p == nil {
		return false
	}
	if v.kind != kindTagged {
		return p.regions[v.kind].contains(v)
	}
	for _, t := range p.tagged {
		if t.tags.accepts(v.tag) {
			return t.texts.contains(v)
		}
	}
	return false
}

func (p *parts) not() *parts {
	switch p {
	case nil:
		return allParts
	case allParts:
		return nil
	}
	return p.complement()
}

func (p *parts) complement() *parts {
	out := new(parts)
	for k, r := range &p.regions {
		out.regions[k] = r.not()
	}
	for _, t := range p.tagged {
		out.tagged = append(out.tagged, tagged{t.tags, t.texts.not()})
	}
	if len(p.tagged) == 0 {
		out.tagged = []tagged{{everything, region{first: everything}}}
	}
	return out
}

func (p *parts) and(q *parts) *parts {
	switch {
	case p == nil || q == allParts || p == q:
		return p
	case q == nil || p == allParts:
		return q
	}
	out := new(parts)
	for k := range out.regions {
		out.regions[k] = p.regions[k].and(q.regions[k])
	}
	var work effort
	for _, t := range p.tagged {
		for _, u := range q.tagged {
			work.spend(tagEffort)
			if tags := t.tags.and(u.tags); tags != nothing {
				out.tagged = append(out.tagged, tagged{tags, t.texts.and(u.texts)})
			}
		}
	}
	return out
}

// tagEffort is the rough cost of intersecting two classes of language tags.
const tagEffort = 64 * stateEffort
