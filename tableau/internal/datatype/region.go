package datatype

import (
	"iter"
	"sort"
)

// A cut is the place just before, or just after, a point of an axis. On an axis of
// integers every cut is written as the one before an integer.
type cut struct {
	at    number
	after bool
}

func (c cut) compare(d cut) int {
	if order := c.at.compare(d.at); order != 0 || c.after == d.after {
		return order
	}
	if c.after {
		return 1
	}
	return -1
}

// whole returns the cut before an integer that divides the integers as c does.
func (c cut) whole() cut {
	if c.at.isInteger() && !c.after {
		return c
	}
	return cut{at: c.at.floor().plus(1)}
}

// A region is a set of values of one kind. The zero region is empty.
type region struct {
	first language // up to the first step
	steps []step   // in ascending order
}

// A step gives the language from one cut to the next.
type step struct {
	from cut
	language
}

// below returns everything that comes before c.
func below(c cut) region { return region{everything, []step{{from: c}}} }

// constant reports whether r is l all along the axis.
func (r region) constant(l language) bool { return len(r.steps) == 0 && r.first == l }

func (r region) contains(v Value) bool {
	l := r.first
	if len(r.steps) > 0 {
		at := cut{v.position(), v.kind == kindIrrational}
		if i := sort.Search(len(r.steps), func(i int) bool { return r.steps[i].from.compare(at) > 0 }); i > 0 {
			l = r.steps[i-1].language
		}
	}
	return l.accepts(v.text)
}

func (r region) not() region {
	out := region{r.first.not(), make([]step, len(r.steps))}
	for i, s := range r.steps {
		out.steps[i] = step{s.from, s.not()}
	}
	return out
}

func (r region) and(s region) region {
	switch {
	case r.constant(nothing) || s.constant(everything):
		return r
	case s.constant(nothing) || r.constant(everything):
		return s
	}
	out := region{first: r.first.and(s.first)}
	for last := out.first; len(r.steps)+len(s.steps) > 0; {
		var from cut
		if len(s.steps) == 0 || len(r.steps) > 0 && r.steps[0].from.compare(s.steps[0].from) < 0 {
			from = r.steps[0].from
		} else {
			from = s.steps[0].from
		}
		r, s = r.past(from), s.past(from)
		if l := r.first.and(s.first); l != last {
			out.steps, last = append(out.steps, step{from, l}), l
		}
	}
	return out
}

// past drops the first step of r if it is at c.
func (r region) past(c cut) region {
	if len(r.steps) > 0 && r.steps[0].from.compare(c) == 0 {
		return region{r.steps[0].language, r.steps[1:]}
	}
	return r
}

// A span is the part of a region between two cuts.
type span struct {
	from, to *cut // nil for no end
	language
}

// spans yields the spans of r whose language is not empty, within the given ends.
func (r region) spans(from, to *cut) iter.Seq[span] {
	return func(yield func(span) bool) {
		for i := 0; i <= len(r.steps); i++ {
			s := span{from, to, r.first}
			if i > 0 {
				if s.language = r.steps[i-1].language; from == nil || from.compare(r.steps[i-1].from) < 0 {
					s.from = &r.steps[i-1].from
				}
			}
			if i < len(r.steps) && (to == nil || r.steps[i].from.compare(*to) < 0) {
				s.to = &r.steps[i].from
			}
			if s.language != nothing && (s.endless() || s.from.compare(*s.to) < 0) && !yield(s) {
				return
			}
		}
	}
}

func (s span) endless() bool { return s.from == nil || s.to == nil }
