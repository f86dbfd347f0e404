package kb

// An aspect is a name seen as a property, or as a class or datatype, with the evidence for its sort.
//
// Where neither a declaration nor a use decides, the sort comes along links: a property shares it with its
// subproperties and its fillers. It does not flow through a name that has evidence of its own, so that one
// misplaced datatype does not turn a whole hierarchy into data. With no evidence at all, a name is an object.
type aspect struct {
	declared, used [3]int32 // by sort
	links          int32
	fixed          sort // by OWL itself
	data           bool // the conclusion
}

// A link joins two aspects that have the same sort.
type link struct{ a, b *aspect }

func (a *aspect) fix(s sort) { a.fixed, a.data = s, s == dataSort }

func (a *aspect) inUse() bool { return a.declared != [3]int32{} || a.used != [3]int32{} }

func (a *aspect) kind(object, data Kind) Kind {
	switch {
	case !a.inUse():
		return 0
	case a.data:
		return data
	}
	return object
}

// evidence returns the sort that a has without looking along links.
func (a *aspect) evidence() sort {
	switch object, data := a.declared[objectSort] > 0, a.declared[dataSort] > 0; {
	case a.fixed != eitherSort:
		return a.fixed
	case data && !object:
		return dataSort
	case object && !data, a.used[objectSort] > 0:
		return objectSort
	case a.used[dataSort] > 0:
		return dataSort
	}
	return eitherSort
}

func (x *entities) declare(a *aspect, s sort, delta int32) { x.weigh(a, &a.declared[s], delta) }

func (x *entities) use(a *aspect, s sort, delta int32) { x.weigh(a, &a.used[s], delta) }

// weigh changes one of a's counters, and draws the conclusion at once if it concerns a alone.
func (x *entities) weigh(a *aspect, counter *int32, delta int32) {
	if min(*counter, *counter+delta) > 0 {
		*counter += delta
		return
	}
	before, wasInUse := a.evidence(), a.inUse()
	*counter += delta
	switch after := a.evidence(); {
	case after == before:
	case a.links == 0:
		x.conclude(a, after == dataSort, wasInUse)
	case a.data != (after == dataSort), after == eitherSort && x.anyData:
		x.stale = true
	}
}

func (x *entities) conclude(a *aspect, data, wasInUse bool) {
	if a.data != data && wasInUse {
		x.revisions++
	}
	a.data = data
}

func (x *entities) link(a, b *aspect, delta int32) {
	l := link{a, b}
	n := x.links[l] + delta
	if x.links[l] = n; n == 0 {
		delete(x.links, l)
	} else if n > 1 || delta < 0 {
		return
	}
	a.links += delta
	b.links += delta
	for _, end := range [...]*aspect{a, b} {
		if end.links == 0 && end.evidence() != eitherSort { // infer will not come by, and may have had work here
			x.conclude(end, end.evidence() == dataSort, true)
		}
	}
	if !a.data && !b.data {
		return
	}
	x.anyData = true
	for _, end := range [...]*aspect{a, b} {
		switch {
		case end.evidence() != eitherSort || end.data == (delta > 0):
		case end.links == max(delta, 0): // this link is, or was, its only one
			x.conclude(end, delta > 0, end.used[eitherSort] > 1)
		default:
			x.stale = true
		}
	}
}

// infer spreads the data sort along the links, if an edit may have changed where it reaches.
func (x *entities) infer() {
	if !x.stale {
		return
	}
	neighbours := map[*aspect][]*aspect{}
	for l := range x.links {
		neighbours[l.a] = append(neighbours[l.a], l.b)
		neighbours[l.b] = append(neighbours[l.b], l.a)
	}
	data := map[*aspect]bool{}
	var queue []*aspect
	for a := range neighbours {
		if a.evidence() == dataSort {
			data[a], queue = true, append(queue, a)
		}
	}
	for i := 0; i < len(queue); i++ {
		for _, b := range neighbours[queue[i]] {
			if !data[b] && b.evidence() == eitherSort {
				data[b], queue = true, append(queue, b)
			}
		}
	}
	for a := range neighbours {
		x.conclude(a, data[a], true)
	}
	x.stale, x.anyData, x.sorted = false, len(queue) > 0, nil
}
